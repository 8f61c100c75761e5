package org.pswitch.internal.weights;

import static org.pswitch.internal.weights.RadauNodes.STAGES;
import static org.pswitch.internal.weights.RadauTables.RUNGS;
import static org.pswitch.internal.weights.RadauTables.SLOW_NODES;
import static org.pswitch.internal.weights.RadauTables.TERMS;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.Gamma;

/** The adaptive method's tables for an order 0 < q <= 1, as {@code caputo_tables} in collocation.h describes them. */
public final class CaputoTables {
    public static final int INTEGRAL = 0;
    public static final int WEIGHTS = INTEGRAL + STAGES * STAGES;
    public static final int ORDER = WEIGHTS + TERMS;
    public static final int PLAIN_WEIGHT = ORDER + 1;
    public static final int DEFECT_SCALE = ORDER + 2;
    public static final int SIZE = ORDER + STAGES;

    /** The terms below the window that still add to its weights. */
    private static final int TAIL = 140;

    /** For each slow node, its Lagrange polynomial at the rate of each of those terms. */
    private static final double[][] TAIL_SHARES = tailShares();

    private CaputoTables() {}

    /** The tables of some orders, one after the other. */
    public static double[] of(double[] orders) {
        double[] values = new double[orders.length * SIZE];
        for (int k = 0; k < orders.length; k++) {
            double q = orders[k];
            System.arraycopy(integral(q), 0, values, k * SIZE + INTEGRAL, STAGES * STAGES);
            values[k * SIZE + ORDER] = q;
            // A defect at the start falls to zero at the first node, which is at 0.02 of the step.
            values[k * SIZE + DEFECT_SCALE] = Math.pow(0.02, q);
            if (q < 1) {
                fillWeights(q, values, k * SIZE);
            }
        }
        return values;
    }

    /** A_ij = (I^q L_j)(c_i), by columns, from I^q P_n (u) = n! / Gamma(n + q + 1) u^q P_n^(-q, q)(2u - 1). */
    static double[] integral(double q) {
        double[] columns = new double[STAGES * STAGES];
        double[][] legendre = new double[STAGES][];
        Arrays.setAll(legendre, RadauNodes::legendreCoefficients);
        for (int i = 0; i < STAGES; i++) {
            double[] jacobi = RadauNodes.jacobi(q, RadauNodes.node(i));
            double factor = Math.pow(RadauNodes.node(i), q) / Gamma.value(q + 1);
            for (int n = 0; n < STAGES; n++) {
                for (int j = 0; j < STAGES; j++) {
                    columns[j * STAGES + i] += legendre[j][n] * factor * jacobi[n];
                }
                factor *= (n + 1) / (n + q + 1);
            }
        }
        return columns;
    }

    /**
     * The trapezoid rule in log lambda for t^(q-1) / Gamma(q) = sin(pi q) / pi times the integral of exp(-lambda t)
     * lambda^-q. Its endless slow tail is shared out among the slow nodes, and what they do not take goes to lambda = 0.
     */
    private static void fillWeights(double q, double[] values, int first) {
        double spacing = 2 * Math.log(2) / RUNGS;
        double slowest = spacing * Math.sin(Math.PI * Math.min(q, 1 - q)) / Math.PI;
        double plain = slowest / Math.expm1(spacing * (1 - q));
        for (int l = 0; l < TERMS; l++) {
            values[first + WEIGHTS + l] = slowest * Math.pow(RadauTables.spanOfRung(2 * l), 1 - q);
        }
        double[] tail = new double[TAIL];
        Arrays.setAll(tail, i -> slowest * Math.exp(-spacing * (1 - q) * (i + 1)));
        for (int l = 0; l < SLOW_NODES; l++) {
            double share = 0;
            for (int i = TAIL - 1; i >= 0; i--) {
                share += tail[i] * TAIL_SHARES[l][i];
            }
            values[first + WEIGHTS + l] += share;
            plain -= share;
        }
        values[first + PLAIN_WEIGHT] = plain;
    }

    private static double[][] tailShares() {
        double[] nodes = RadauTables.slowNodes();
        double[][] shares = new double[SLOW_NODES][TAIL];
        for (int l = 0; l < SLOW_NODES; l++) {
            for (int i = 0; i < TAIL; i++) {
                shares[l][i] = RadauNodes.lagrange(nodes, l + 1, RadauTables.spanOfRung(-2 * (i + 1)));
            }
        }
        return shares;
    }
}
