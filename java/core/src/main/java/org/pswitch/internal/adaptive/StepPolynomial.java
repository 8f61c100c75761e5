package org.pswitch.internal.adaptive;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.pswitch.internal.weights.RadauNodes.STAGES;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.pswitch.internal.weights.RadauNodes;

/**
 * Some states within one step, as polynomials of degree 8 in the share u of the step, through its start and its stages.
 * Each is kept as y(1) + (u - 1) Q(u - 1/2), so that it is exact at the end, and a constant has no round-off.
 */
final class StepPolynomial {
    /** The end time in two parts, and the span. */
    private static final int HEAD = 3;

    /** Row j holds the coefficients of Q for a unit value at point j. */
    private static final double[] TO_POWERS = toPowers();

    private final int columns;
    private final double[] entry;
    private final double[] powers;
    private boolean expanded;

    StepPolynomial(int columns) {
        this.columns = columns;
        entry = new double[size(columns)];
        powers = new double[columns * STAGES];
    }

    /** The numbers of one step in a log. */
    static int size(int columns) {
        return HEAD + (1 + STAGES) * columns;
    }

    /** The start, and then the nodes. */
    static double point(int j) {
        return j == 0 ? 0 : RadauNodes.node(j - 1);
    }

    private static double[] toPowers() {
        double[] points = new double[STAGES];
        Arrays.setAll(points, StepPolynomial::point);
        double[] matrix = new double[STAGES * STAGES];
        for (int j = 0; j < STAGES; j++) {
            double[] taylor = RadauNodes.taylor(points, j, 0.5);
            for (int d = 0; d < STAGES; d++) {
                matrix[j * STAGES + d] = taylor[d] / (points[j] - 1);
            }
        }
        return matrix;
    }

    void read(double[] log, int index) {
        System.arraycopy(log, index * entry.length, entry, 0, entry.length);
        expanded = false;
    }

    /** Takes some states of the last step from the array that {@link Progress} describes. */
    void read(MemorySegment state, int[] states) {
        entry[0] = state.getAtIndex(JAVA_DOUBLE, Progress.TIME);
        entry[1] = state.getAtIndex(JAVA_DOUBLE, Progress.TIME_LOW);
        entry[2] = state.getAtIndex(JAVA_DOUBLE, Progress.LAST_SPAN);
        for (int c = 0; c < columns; c++) {
            long equation = Progress.equation(states[c]);
            entry[size(c)] = state.getAtIndex(JAVA_DOUBLE, equation + Progress.BEGIN);
            MemorySegment.copy(state, JAVA_DOUBLE, equation * Double.BYTES, entry, size(c) + 1, STAGES);
        }
        expanded = false;
    }

    double end() {
        return entry[0];
    }

    double span() {
        return entry[2];
    }

    double timeAt(double u) {
        return entry[0] + (entry[1] - (1 - u) * entry[2]);
    }

    double shareAt(double time) {
        return entry[2] == 0 ? 1 : Math.min(1, 1 + ((time - entry[0]) - entry[1]) / entry[2]);
    }

    /** The value at {@link #point} j. */
    double atPoint(int column, int j) {
        return entry[size(column) + j];
    }

    double at(int column, double u) {
        expand();
        double s = u - 0.5;
        double square = s * s;
        double[] q = powers;
        int i = column * STAGES;
        double sum = (q[i] + s * q[i + 1])
                + square * (q[i + 2] + s * q[i + 3])
                + square * square * ((q[i + 4] + s * q[i + 5]) + square * (q[i + 6] + s * q[i + 7]));
        return atPoint(column, STAGES) + (u - 1) * sum;
    }

    /** Adds a multiple of a column, less its value at the end, to nine coefficients of the powers of u - 1/2. */
    void addTo(double[] coefficients, int column, double factor) {
        expand();
        for (int d = 0; d < STAGES; d++) {
            double term = factor * powers[column * STAGES + d];
            coefficients[d] -= 0.5 * term;
            coefficients[d + 1] += term;
        }
    }

    private void expand() {
        for (int c = 0; c < columns && !expanded; c++) {
            int first = size(c);
            for (int d = 0; d < STAGES; d++) {
                double sum = 0;
                for (int j = 0; j < STAGES; j++) {
                    sum += TO_POWERS[j * STAGES + d] * (entry[first + j] - entry[first + STAGES]);
                }
                powers[c * STAGES + d] = sum;
            }
        }
        expanded = true;
    }
}
