package org.pswitch.internal.adaptive;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.pswitch.internal.jvm.Arithmetic.fma;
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
    private final double[] one = new double[1];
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
        double u = 1 + ((time - entry[0]) - entry[1]) / entry[2];
        return u < 1 && entry[2] > 0 ? u : 1;
    }

    /** The value at {@link #point} j. */
    double atPoint(int column, int j) {
        return entry[size(column) + j];
    }

    double at(int column, double u) {
        one[0] = u;
        sample(column, one, 1, one, 0);
        return one[0];
    }

    /** Writes a column's values at some shares of the step into rows of all the columns, from a first place on. */
    void sample(int column, double[] shares, int count, double[] rows, int first) {
        expand();
        int i = column * STAGES;
        double q0 = powers[i];
        double q1 = powers[i + 1];
        double q2 = powers[i + 2];
        double q3 = powers[i + 3];
        double q4 = powers[i + 4];
        double q5 = powers[i + 5];
        double q6 = powers[i + 6];
        double q7 = powers[i + 7];
        double end = atPoint(column, STAGES);
        for (int k = 0; k < count; k++) {
            double s = shares[k] - 0.5;
            double sum = fma(s, fma(s, fma(s, fma(s, fma(s, fma(s, fma(s, q7, q6), q5), q4), q3), q2), q1), q0);
            rows[first + k * columns] = fma(shares[k] - 1, sum, end);
        }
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
            for (int j = 0; j < STAGES; j++) {
                powers[c * STAGES + j] = entry[first + j] - entry[first + STAGES];
            }
            Trial.multiply(TO_POWERS, 0, powers, c * STAGES, powers, c * STAGES);
        }
        expanded = true;
    }
}
