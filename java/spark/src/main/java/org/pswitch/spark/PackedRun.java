package org.pswitch.spark;

import java.io.Serializable;
import java.util.Locale;
import java.util.OptionalDouble;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.pswitch.analysis.Regime;
import org.pswitch.analysis.SweepRun;

/** A run on its way to the driver. Rows box every point, and a million of them would not fit in its default heap. */
final class PackedRun implements Serializable {
    private static final long serialVersionUID = 1;

    private final int index;
    private final Regime.Kind kind;
    private final int loops;
    private final double period;
    private final double[] points;
    private final @Nullable Double exponent;
    private final String backend;
    private final boolean coarse;

    PackedRun(Row row) {
        index = row.getInt(row.fieldIndex(SweepSchema.INDEX));
        kind = Regime.Kind.valueOf(
                row.getString(row.fieldIndex(SweepSchema.REGIME)).toUpperCase(Locale.ROOT));
        loops = row.getInt(row.fieldIndex(SweepSchema.LOOPS));
        period = row.getDouble(row.fieldIndex(SweepSchema.PERIOD));
        points = row.<Double>getList(row.fieldIndex(SweepSchema.POINTS)).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        exponent = row.getAs(SweepSchema.EXPONENT);
        // One shared string is serialised once for each task.
        backend = row.getString(row.fieldIndex(SweepSchema.BACKEND)).intern();
        coarse = row.schema().getFieldIndex(SweepSchema.COARSE).isDefined()
                && Boolean.TRUE.equals(row.getAs(SweepSchema.COARSE));
    }

    SweepRun unpack() {
        return new SweepRun(
                index,
                new Regime(kind, loops, period),
                points,
                exponent == null ? OptionalDouble.empty() : OptionalDouble.of(exponent));
    }

    int index() {
        return index;
    }

    boolean isCoarse() {
        return coarse;
    }

    String backend() {
        return backend;
    }
}
