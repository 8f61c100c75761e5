package org.pswitch.internal.weights;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The Gauss quadrature of a discrete measure on [0, 1]: a few terms with the same low moments as many. */
final class GaussRule {
    private final double[] diagonal;
    private final double[] offDiagonal;
    private final double mass;

    /** Finds the recurrence of the measure's orthonormal polynomials, by Stieltjes' procedure. */
    private GaussRule(double[] rates, double[] weights, int count) {
        diagonal = new double[count];
        offDiagonal = new double[count + 1];
        double total = 0;
        for (int i = weights.length - 1; i >= 0; i--) {
            total += weights[i];
        }
        mass = total;
        double[] previous = new double[rates.length];
        double[] current = new double[rates.length];
        Arrays.setAll(current, i -> Math.sqrt(weights[i] / mass));
        for (int k = 0; k < count; k++) {
            double mean = 0;
            for (int i = current.length - 1; i >= 0; i--) {
                mean += rates[i] * current[i] * current[i];
            }
            diagonal[k] = mean;
            double coupling = offDiagonal[k];
            double square = 0;
            for (int i = current.length - 1; i >= 0; i--) {
                double next = (rates[i] - mean) * current[i] - coupling * previous[i];
                previous[i] = current[i];
                current[i] = next;
                square += next * next;
            }
            double norm = Math.sqrt(square);
            offDiagonal[k + 1] = norm;
            for (int i = 0; i < current.length; i++) {
                current[i] /= norm;
            }
        }
    }

    /** The measure's terms come largest rate first. */
    static List<Term> of(double[] rates, double[] weights, int count) {
        GaussRule rule = new GaussRule(rates, weights, count);
        List<Term> terms = new ArrayList<>();
        double[] nodes = rule.nodes();
        for (int k = count - 1; k >= 0; k--) {
            terms.add(new Term(nodes[k], rule.weight(nodes[k])));
        }
        return terms;
    }

    /** The eigenvalues of the recurrence, by bisection on Sturm's count. Side by side, their divisions overlap. */
    private double[] nodes() {
        int count = diagonal.length;
        double[] low = new double[count];
        double[] high = new double[count];
        double[] middle = new double[count];
        double[] pivot = new double[count];
        int[] below = new int[count];
        Arrays.fill(high, 1);
        for (int halving = 0; halving < 58; halving++) {
            for (int k = 0; k < count; k++) {
                middle[k] = 0.5 * (low[k] + high[k]);
                pivot[k] = 1;
                below[k] = 0;
            }
            for (int j = 0; j < count; j++) {
                double centre = diagonal[j];
                double square = offDiagonal[j] * offDiagonal[j];
                for (int k = 0; k < count; k++) {
                    pivot[k] = centre - middle[k] - square / pivot[k];
                    below[k] += pivot[k] < 0 ? 1 : 0;
                }
            }
            for (int k = 0; k < count; k++) {
                (below[k] > k ? high : low)[k] = middle[k];
            }
        }
        return high;
    }

    private double weight(double node) {
        double previous = 0;
        double current = 1;
        double squares = 0;
        for (int k = 0; k < diagonal.length; k++) {
            squares += current * current;
            double next = ((node - diagonal[k]) * current - offDiagonal[k] * previous) / offDiagonal[k + 1];
            previous = current;
            current = next;
        }
        return mass / squares;
    }
}
