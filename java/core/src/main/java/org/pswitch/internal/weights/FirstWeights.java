package org.pswitch.internal.weights;

import java.util.Arrays;

/**
 * {@link AdamsWeights#firstDeficit} for a window of steps, at a small share of a step's cost. The deficit is
 * q(q+1) times the integral of (1-u) (n+1+u)^(q-1) over [0, 1], which is expanded about the middle of each piece.
 */
public final class FirstWeights {
    /** The length of a window, as in {@code pswitch.h}. */
    public static final int WINDOW = 1024;

    private static final int PIECE = 128;
    private static final int TERMS = 26;

    /** The integral of (1-u) (i - PIECE/2 + u)^k, by k and i. */
    private static final double[][] MOMENTS = moments();

    /** So that a streamed run of any length makes no garbage. */
    private static final ThreadLocal<double[]> SCRATCH = ThreadLocal.withInitial(() -> new double[PIECE]);

    private static final ThreadLocal<double[]> SERIES = ThreadLocal.withInitial(() -> new double[TERMS]);

    private FirstWeights() {}

    /** Fills a window, at an offset, with scale times the deficits of the steps from {@code first} on, up to the last needed. */
    public static void fill(double q, double scale, long first, long last, double[] window, int offset) {
        double[] piece = SCRATCH.get();
        for (int start = 0; start < WINDOW && first + start <= last; start += PIECE) {
            long step = first + start;
            if (step < 2 * PIECE) {
                Arrays.setAll(piece, i -> scale * AdamsWeights.firstDeficit(q, step + i));
            } else {
                expand(q, scale, step + 1.0 + PIECE / 2.0, piece);
            }
            System.arraycopy(piece, 0, window, offset + start, PIECE);
        }
    }

    private static void expand(double q, double scale, double middle, double[] piece) {
        double[] series = SERIES.get();
        Arrays.fill(piece, 0);
        double coefficient = scale * q * (q + 1) * Math.pow(middle, q) / middle;
        double size = 1;
        int count = 0;
        for (; size > 1e-17; count++) {
            series[count] = coefficient;
            coefficient *= (q - (count + 1)) / ((count + 1) * middle);
            size *= PIECE / 2.0 / middle;
        }
        int k = 0;
        for (; k + 4 <= count; k += 4) {
            addFour(series, k, piece);
        }
        for (; k < count; k++) {
            double factor = series[k];
            double[] moment = MOMENTS[k];
            for (int i = 0; i < PIECE; i++) {
                piece[i] += factor * moment[i];
            }
        }
    }

    /** So short a loop costs mostly its start and its end, which four terms here share. */
    private static void addFour(double[] series, int k, double[] piece) {
        double c0 = series[k];
        double c1 = series[k + 1];
        double c2 = series[k + 2];
        double c3 = series[k + 3];
        double[] m0 = MOMENTS[k];
        double[] m1 = MOMENTS[k + 1];
        double[] m2 = MOMENTS[k + 2];
        double[] m3 = MOMENTS[k + 3];
        for (int i = 0; i < PIECE; i++) {
            piece[i] = piece[i] + c0 * m0[i] + c1 * m1[i] + c2 * m2[i] + c3 * m3[i];
        }
    }

    private static double[][] moments() {
        double[][] moments = new double[TERMS][PIECE];
        for (int i = 0; i < PIECE; i++) {
            double x = i - PIECE / 2.0;
            // The integral is the second divided difference of x^(k+2) at x, x, x+1, over (k+1)(k+2).
            double power = 1;
            double sum = 0;
            for (int k = 0; k < TERMS; k++) {
                sum = (x + 1) * sum + (k + 1) * power;
                moments[k][i] = sum / ((k + 1) * (k + 2));
                power *= x;
            }
        }
        return moments;
    }
}
