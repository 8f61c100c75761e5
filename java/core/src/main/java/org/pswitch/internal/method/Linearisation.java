package org.pswitch.internal.method;

import java.util.SplittableRandom;
import org.pswitch.internal.jvm.PointField;
import org.pswitch.internal.kernel.Notes;
import org.pswitch.internal.kernel.Problem;

/** The matrix W J at one point, by differences: J is the field's Jacobian, and W holds a weight for each equation. */
final class Linearisation {
    private static final double DIFFERENCE_STEP = 1e-6;
    private static final int ITERATIONS = 24;

    /** No method is near its limit below this, so a lesser value need not be sought. */
    private static final double HARMLESS_RADIUS = 0.4;

    private final PointField field;
    private final double t;
    private final double[] x;
    private final double[] rates;
    private final double[] weights;
    private final double[] scales;

    Linearisation(PointField field, double t, double[] x, double[] weights, double[] scales) {
        this.field = field;
        this.t = t;
        this.x = x;
        this.weights = weights;
        this.scales = scales;
        rates = field.rates(t, x);
    }

    /** The largest component of a vector, each as a share of its scale. */
    static double norm(double[] vector, double[] scales) {
        double norm = 0;
        for (int e = 0; e < vector.length; e++) {
            norm = Math.max(norm, Math.abs(vector[e]) / scales[e]);
        }
        return norm;
    }

    /** x + factor y. */
    static double[] plus(double[] x, double factor, double[] y) {
        double[] sum = new double[x.length];
        for (int e = 0; e < sum.length; e++) {
            sum[e] = x[e] + factor * y[e];
        }
        return sum;
    }

    double[] times(double[] vector) {
        double length = norm(vector, scales);
        if (length == 0) {
            return vector;
        }
        double reach = DIFFERENCE_STEP / length;
        double[] product = field.rates(t, x, reach, vector, new double[x.length]);
        for (int e = 0; e < product.length; e++) {
            product[e] = weights[e] * (product[e] - rates[e]) / reach;
        }
        return product;
    }

    /** The lesser of the spectral radii at a step's two ends, since one end may lie on a jump or a singularity. */
    static double spectralRadius(
            PointField field, Problem problem, Notes.Moment moment, double[] weights, double[] scales) {
        long n = moment.step();
        double first = new Linearisation(field, problem.time(n), moment.before(), weights, scales).byPowerIteration();
        return first < HARMLESS_RADIUS
                ? first
                : Math.min(
                        first,
                        new Linearisation(field, problem.time(n + 1), moment.after(), weights, scales)
                                .byPowerIteration());
    }

    /** The mean growth over the second half of the iteration also serves for a complex pair. */
    private double byPowerIteration() {
        SplittableRandom random = new SplittableRandom(0);
        double[] vector = new double[x.length];
        for (int e = 0; e < vector.length; e++) {
            vector[e] = scales[e] * random.nextDouble(-1, 1);
        }
        double halfway = 0;
        for (int k = 1; k <= ITERATIONS; k++) {
            vector = times(vector);
            halfway = 2 * k == ITERATIONS ? norm(vector, scales) : halfway;
        }
        return halfway > 0 ? Math.pow(norm(vector, scales) / halfway, 2.0 / ITERATIONS) : 0;
    }
}
