package org.pswitch.internal.weights;

import static org.pswitch.internal.weights.RadauNodes.STAGES;

import java.util.Arrays;

/** The tables of the adaptive method that no order changes, as {@code radau_tables} in collocation.h describes them. */
public final class RadauTables {
    /** The step on rung m is 2^(m/5), and term l of the memory decays at the rate 2^(2l/5). */
    public static final int RUNGS = 5;

    public static final int TERMS = 256;
    public static final int SLOW_NODES = 12;
    public static final int LADDER = 272;
    public static final int LOWEST_RUNG = -448;

    public static final int NODES = 0;
    public static final int QUADRATURE = NODES + STAGES;
    public static final int AT_START = QUADRATURE + STAGES;
    public static final int SLOPE_AT_START = AT_START + STAGES;
    public static final int SLOPE_AT_END = SLOPE_AT_START + STAGES;
    public static final int TOP = SLOPE_AT_END + STAGES;
    public static final int SEVENTH = TOP + STAGES;
    public static final int EIGHTH = SEVENTH + STAGES;
    private static final int FIFTH_ROOTS = EIGHTH + STAGES;
    private static final int RISING = FIFTH_ROOTS + STAGES;
    public static final int TAYLOR = RISING + STAGES;
    private static final int GAUSS_POINTS = 24;
    private static final int GAUSS_LAG = TAYLOR + STAGES * STAGES;
    private static final int GAUSS_WEIGHT = GAUSS_LAG + GAUSS_POINTS;
    public static final int SLOWER = GAUSS_WEIGHT + GAUSS_POINTS * STAGES;
    public static final int EVEN_RUNGS = SLOWER + 2 * STAGES;

    /** Within a {@code step_table}, which starts with the decays. */
    public static final int ABSORB = LADDER * STAGES;

    public static final int STEP_TABLE = ABSORB + (STAGES + 1) * LADDER;

    /** From here on, exp(-mu) is below round-off. */
    private static final double ASYMPTOTIC_MU = 34;

    private static final double[] WITHOUT_MEMORY = polynomials();

    private RadauTables() {}

    /** The shared array, which must not be changed. The tables of the memory come last, and only if they are needed. */
    public static double[] values(boolean fractional) {
        return fractional ? WithMemory.VALUES : WITHOUT_MEMORY;
    }

    public static double spanOfRung(int rung) {
        return Math.scalb(WITHOUT_MEMORY[FIFTH_ROOTS + Math.floorMod(rung, RUNGS)], Math.floorDiv(rung, RUNGS));
    }

    private static double[] polynomials() {
        double[] values = new double[GAUSS_LAG];
        double[] nodes = RadauNodes.nodes();
        double[] withZero = Arrays.copyOf(nodes, STAGES + 1);
        for (int j = 0; j < STAGES; j++) {
            double[] atStart = RadauNodes.taylor(nodes, j, 0);
            double[] atEnd = RadauNodes.taylor(nodes, j, 1);
            double[] legendre = RadauNodes.legendreCoefficients(j);
            // About the middle, P_8 = 12870 s^8 + (even powers) and P_7 = 3432 s^7 + (odd powers).
            double[] centred = RadauNodes.taylor(withZero, j, 0.5);
            values[NODES + j] = nodes[j];
            values[QUADRATURE + j] = legendre[0];
            values[AT_START + j] = atStart[0];
            values[SLOPE_AT_START + j] = atStart[1];
            values[SLOPE_AT_END + j] = atEnd[1];
            values[TOP + j] = legendre[STAGES - 1];
            values[SEVENTH + j] = centred[STAGES - 1] / 3432;
            values[EIGHTH + j] = centred[STAGES] / 12870;
            values[FIFTH_ROOTS + j] = StrictMath.pow(2, (double) j / RUNGS);
            values[RISING + j] = StrictMath.pow(2, 2.0 * j / RUNGS);
            System.arraycopy(atEnd, 0, values, TAYLOR + j * STAGES, STAGES);
        }
        return values;
    }

    /** The rates from which slower terms are interpolated, over that of the slowest term: 0, 1, 2^(2/5), ... */
    static double[] slowNodes() {
        double[] nodes = new double[1 + SLOW_NODES];
        Arrays.setAll(nodes, l -> l == 0 ? 0 : spanOfRung(2 * (l - 1)));
        return nodes;
    }

    /** Fills one entry of the {@code step_table} at some place in an array, for a term with lambda k = mu. */
    public static void tabulate(double[] tables, double mu, double[] to, int table, int entry) {
        double[] absorb = new double[STAGES];
        for (int g = 0; g < GAUSS_POINTS && mu < ASYMPTOTIC_MU; g++) {
            double decay = Math.exp(-mu * tables[GAUSS_LAG + g]);
            for (int j = 0; j < STAGES; j++) {
                absorb[j] += decay * tables[GAUSS_WEIGHT + g * STAGES + j];
            }
        }
        double sum = 0;
        for (int j = 0; j < STAGES; j++) {
            double weight = mu < ASYMPTOTIC_MU ? absorb[j] : byParts(tables, TAYLOR + j * STAGES, 1 / mu);
            to[table + entry * STAGES + j] = Math.exp(-mu * tables[NODES + j]);
            to[table + ABSORB + j * LADDER + entry] = weight;
            sum += weight;
        }
        to[table + ABSORB + STAGES * LADDER + entry] = mu * sum;
    }

    /** For a large mu, the integral of exp(-mu (1 - u)) p(u) is sum (-1)^d d! taylor_d / mu^(d+1), by parts. */
    public static double byParts(double[] taylor, int first, double inverseMu) {
        double sum = taylor[first + STAGES - 1];
        for (int d = STAGES - 1; d > 0; d--) {
            sum = taylor[first + d - 1] - d * inverseMu * sum;
        }
        return sum * inverseMu;
    }

    /**
     * A node and weight of Gauss's rule on [0, 1], by Newton's iteration on the Legendre polynomial. Hipparchus has the
     * rule, but takes half a second to make it.
     */
    private static Term gaussPoint(int g) {
        double x = Math.cos(Math.PI * (g + 0.75) / (GAUSS_POINTS + 0.5));
        double slope = 0;
        for (int round = 0; round < 6; round++) {
            double lower = 1;
            double p = x;
            for (int n = 2; n <= GAUSS_POINTS; n++) {
                double next = ((2 * n - 1) * x * p - (n - 1) * lower) / n;
                lower = p;
                p = next;
            }
            slope = GAUSS_POINTS * (lower - x * p) / ((1 - x) * (1 + x));
            x -= p / slope;
        }
        return new Term((1 - x) / 2, 1 / ((1 - x) * (1 + x) * slope * slope));
    }

    private static final class WithMemory {
        static final double[] VALUES = all();

        private static double[] all() {
            double[] values = Arrays.copyOf(WITHOUT_MEMORY, EVEN_RUNGS + 2 * STEP_TABLE);
            double[] nodes = RadauNodes.nodes();
            for (int g = 0; g < GAUSS_POINTS; g++) {
                Term gauss = gaussPoint(g);
                values[GAUSS_LAG + g] = gauss.rate();
                for (int j = 0; j < STAGES; j++) {
                    values[GAUSS_WEIGHT + g * STAGES + j] =
                            gauss.weight() * RadauNodes.lagrange(nodes, j, 1 - gauss.rate());
                }
            }
            for (int l = 0; l <= SLOW_NODES; l++) {
                values[SLOWER + l] = RadauNodes.lagrange(slowNodes(), l, spanOfRung(-2));
            }
            for (int i = 0; i < 2 * LADDER; i++) {
                tabulate(values, spanOfRung(LOWEST_RUNG + i), values, EVEN_RUNGS + i % 2 * STEP_TABLE, i / 2);
            }
            return values;
        }
    }
}
