package org.pswitch.internal.jvm;

import static org.pswitch.internal.jvm.Arithmetic.fma;

/**
 * Sums of rows that hold one number for each lane. HotSpot vectorises a loop over several arrays only if it is small
 * and all of them have the same index, so each row is an array of its own.
 */
final class Rows {
    private Rows() {}

    /** result = a x + y. */
    static void scaleAndAdd(double a, double[] x, double[] y, double[] result) {
        for (int i = 0; i < result.length; i++) {
            result[i] = fma(a, x[i], y[i]);
        }
    }

    /** result = a x. */
    static void scale(double a, double[] x, double[] result) {
        for (int i = 0; i < result.length; i++) {
            result[i] = a * x[i];
        }
    }

    static void add(double[] x, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += x[i];
        }
    }

    /**
     * Adds some rows, first to last, to two sums. Row {@code from + k} has its two weights side by side at
     * {@code origin + k pitch}.
     */
    static void accumulate(
            double[][] rows, int from, int depth, double[] weights, int origin, int pitch, double[] a, double[] b) {
        int k = 0;
        for (; k + 4 <= depth; k += 4) {
            addFour(rows, from + k, weights, origin + k * pitch, pitch, a, b);
        }
        if (k + 2 <= depth) {
            addTwo(rows[from + k], rows[from + k + 1], weights, origin + k * pitch, pitch, a, b);
            k += 2;
        }
        if (k < depth) {
            addOne(rows[from + k], weights[origin + k * pitch], weights[origin + k * pitch + 1], a, b);
        }
    }

    private static void addFour(
            double[][] rows, int from, double[] weights, int at, int pitch, double[] a, double[] b) {
        double[] x0 = rows[from];
        double[] x1 = rows[from + 1];
        double[] x2 = rows[from + 2];
        double[] x3 = rows[from + 3];
        double a0 = weights[at];
        double b0 = weights[at + 1];
        double a1 = weights[at + pitch];
        double b1 = weights[at + pitch + 1];
        double a2 = weights[at + 2 * pitch];
        double b2 = weights[at + 2 * pitch + 1];
        double a3 = weights[at + 3 * pitch];
        double b3 = weights[at + 3 * pitch + 1];
        for (int i = 0; i < a.length; i++) {
            double g0 = x0[i];
            double g1 = x1[i];
            double g2 = x2[i];
            double g3 = x3[i];
            double first = fma(g3, a3, fma(g2, a2, fma(g1, a1, fma(g0, a0, a[i]))));
            double second = fma(g3, b3, fma(g2, b2, fma(g1, b1, fma(g0, b0, b[i]))));
            a[i] = first;
            b[i] = second;
        }
    }

    private static void addTwo(double[] x0, double[] x1, double[] weights, int at, int pitch, double[] a, double[] b) {
        double a0 = weights[at];
        double b0 = weights[at + 1];
        double a1 = weights[at + pitch];
        double b1 = weights[at + pitch + 1];
        for (int i = 0; i < a.length; i++) {
            double g0 = x0[i];
            double g1 = x1[i];
            double first = fma(g1, a1, fma(g0, a0, a[i]));
            double second = fma(g1, b1, fma(g0, b0, b[i]));
            a[i] = first;
            b[i] = second;
        }
    }

    private static void addOne(double[] x, double a0, double b0, double[] a, double[] b) {
        for (int i = 0; i < a.length; i++) {
            double g = x[i];
            double first = fma(g, a0, a[i]);
            double second = fma(g, b0, b[i]);
            a[i] = first;
            b[i] = second;
        }
    }
}
