package org.pswitch.internal.kernel;

import java.util.PrimitiveIterator;
import org.pswitch.internal.Interruption;
import org.pswitch.model.Scheme;

/** A scheme's values from some place on. */
public final class SchemeCursor {
    private SchemeCursor() {}

    public static PrimitiveIterator.OfDouble from(Scheme scheme, long first) {
        PrimitiveIterator.OfDouble values = scheme.values();
        long skipped = scheme.isPeriodic() ? first % scheme.period() : first;
        for (long n = 0; n < skipped; n++) {
            values.nextDouble();
            Interruption.checkSometimes(n);
        }
        return values;
    }
}
