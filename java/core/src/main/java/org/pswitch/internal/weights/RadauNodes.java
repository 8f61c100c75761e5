package org.pswitch.internal.weights;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The eight Radau nodes c of (0, 1], and their Lagrange polynomials L in terms of the shifted Legendre polynomials P. */
public final class RadauNodes {
    public static final int STAGES = 8;

    /** The roots of P_8 - P_7. */
    private static final double[] NODES =
            IntStream.range(0, STAGES).mapToDouble(RadauNodes::root).toArray();

    private RadauNodes() {}

    public static double node(int j) {
        return NODES[j];
    }

    /** Newton's iteration from the Chebyshev-Radau node, with (P_8 - P_7)'(x) = 8 (P_8 + P_7) / (x + 1). */
    private static double root(int j) {
        double x = Math.cos(2 * Math.PI * (STAGES - 1 - j) / (2 * STAGES - 1));
        for (int round = 0; round < 20 && j < STAGES - 1; round++) {
            double[] p = jacobi(0, (x + 1) / 2);
            double slope = STAGES * (p[STAGES] + p[STAGES - 1]) / (x + 1);
            x -= (p[STAGES] - p[STAGES - 1]) / slope;
        }
        return (x + 1) / 2;
    }

    /** The Jacobi polynomials P_n^(-q, q)(2u - 1) up to degree 8, which for q = 0 are Legendre's. */
    static double[] jacobi(double q, double u) {
        double x = 2 * u - 1;
        double[] p = new double[STAGES + 1];
        p[0] = 1;
        p[1] = x - q;
        for (int n = 2; n <= STAGES; n++) {
            p[n] = ((2 * n - 1) * (n - 1) * x * p[n - 1] - (n - 1 - q) * (n - 1 + q) * p[n - 2]) / (n * (n - 1));
        }
        return p;
    }

    /** The quadrature is exact to degree 14, so L_j = sum (2n + 1) b_j P_n(c_j) P_n, with b_j = c_j / (8 P_7(c_j))^2. */
    static double[] legendreCoefficients(int j) {
        double[] p = jacobi(0, NODES[j]);
        double weight = NODES[j] / Math.pow(STAGES * p[STAGES - 1], 2);
        double[] coefficients = new double[STAGES];
        Arrays.setAll(coefficients, n -> (2 * n + 1) * weight * p[n]);
        return coefficients;
    }

    /** The Lagrange polynomial of the j-th of any nodes, at a point. */
    static double lagrange(double[] nodes, int j, double u) {
        double value = 1;
        for (int i = 0; i < nodes.length; i++) {
            value *= i == j ? 1 : (u - nodes[i]) / (nodes[j] - nodes[i]);
        }
        return value;
    }

    /** Its Taylor coefficients about a point. */
    public static double[] taylor(double[] nodes, int j, double u) {
        double[] coefficients = new double[nodes.length];
        coefficients[0] = 1;
        for (int i = 0; i < nodes.length; i++) {
            for (int d = nodes.length - 1; d >= 0 && i != j; d--) {
                coefficients[d] =
                        (coefficients[d] * (u - nodes[i]) + (d > 0 ? coefficients[d - 1] : 0)) / (nodes[j] - nodes[i]);
            }
        }
        return coefficients;
    }

    public static double[] nodes() {
        return NODES.clone();
    }
}
