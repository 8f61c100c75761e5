package org.pswitch.internal.weights;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Gamma;

/**
 * s^(-alpha) as a sum of exponentials, for 0 &lt; alpha &lt; 1 and s from one block to a horizon.
 *
 * <p>The power is the integral of exp(-rate s) rate^(alpha-1) / Gamma(alpha). The trapezoid rule in log(rate) gives
 * it to 1e-14 with 8 terms a decade. Its endless tail of slow terms is smooth over the whole run, so a Gauss rule
 * replaces that tail. Checkpoints store one sum for each term: a change to the rates needs a new format version.
 */
final class ExponentialSum {
    private static final double SPACING = 0.28;

    /** The next term would have decayed by exp(-37) at the nearest lag. */
    private static final double FASTEST = 37.0 / (OrderTable.BLOCK + 1) / Math.exp(SPACING);

    private static final double TAIL_DECAY = 6;
    private static final int TAIL_TERMS = 10;

    /** Past these, the rates are below round-off of the tail's first. */
    private static final int TAIL_NODES = 140;

    private static final double[] TAIL_RATES = IntStream.rangeClosed(0, TAIL_NODES)
            .mapToDouble(j -> j < TAIL_NODES ? Math.exp(-SPACING * j) : 0)
            .toArray();

    private ExponentialSum() {}

    static List<Term> of(double alpha, long horizon) {
        List<Term> terms = new ArrayList<>();
        double scale = SPACING / Gamma.value(alpha);
        while (rate(terms.size()) * (horizon + 2.0 * OrderTable.BLOCK) > TAIL_DECAY) {
            double rate = rate(terms.size());
            terms.add(new Term(rate, scale * Math.pow(rate, alpha)));
        }
        double top = rate(terms.size());
        double[] tail = new double[TAIL_NODES + 1];
        for (int j = 0; j < TAIL_NODES; j++) {
            tail[j] = Math.exp(-SPACING * j * alpha);
        }
        tail[TAIL_NODES] = Math.exp(-SPACING * TAIL_NODES * alpha) / -Math.expm1(-SPACING * alpha);
        double topScale = scale * Math.pow(top, alpha);
        for (Term term : GaussRule.of(TAIL_RATES, tail, TAIL_TERMS)) {
            terms.add(new Term(top * term.rate(), topScale * term.weight()));
        }
        return terms;
    }

    private static double rate(int index) {
        return FASTEST * Math.exp(-SPACING * index);
    }
}
