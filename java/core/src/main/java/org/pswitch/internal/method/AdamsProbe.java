package org.pswitch.internal.method;

import static org.pswitch.internal.method.Linearisation.norm;
import static org.pswitch.internal.method.Linearisation.plus;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pswitch.internal.expr.Op;
import org.pswitch.internal.jvm.PointField;
import org.pswitch.internal.kernel.Notes;
import org.pswitch.internal.kernel.Problem;
import org.pswitch.internal.text.Numerals;
import org.pswitch.internal.weights.Horizon;

/**
 * Checks the Adams scheme, whose steps cannot be taken again without their history. Its corrector gives the newest rate
 * the weight W = h^q / Γ(q + 2). So it is one turn of an iteration that contracts by W J, and is unstable once the
 * spectral radius θ of W J is about 1.
 */
final class AdamsProbe implements StepProbe {
    private static final double MOST_THETA = 0.8;
    private static final double ADVISED_THETA = 0.2;

    /** The most error of one step, as a share of each state's scale, at order 1. Lower orders forget it sooner. */
    private static final double MOST_ERROR = 0.012;

    private static final double ADVISED_ERROR = 1e-3;
    private static final int STEPS_IN_A_ROW = 4;

    /** The most that a sigmoid's argument may move in a step, in widths ε. */
    private static final double MOST_WIDTHS = 50;

    private static final double ADVISED_WIDTHS = 5;

    /** The scheme is of order 1 + q. */
    private static final double SMALL_ORDER = 0.5;

    /** What is allowed for the system's own magnification of errors. */
    private static final double GROWTH_OF_ERRORS = 10;

    private final Problem problem;
    private final double[] orders;
    private final double[] weights;
    private final double leastOrder;

    AdamsProbe(Problem problem, double[] orders) {
        this.problem = problem;
        this.orders = orders;
        weights = new double[orders.length];
        Arrays.setAll(weights, e -> Math.pow(problem.step(), orders[e]) / Op.GAMMA.apply(orders[e] + 2, 0, 0));
        leastOrder = Arrays.stream(orders).min().orElseThrow();
    }

    @Override
    public Method onGrid(double step, long steps) {
        Problem other = new Problem(problem.dynamics(), problem.start(), step, steps, problem.seed());
        return new AdamsMethod(other, orders, new Horizon(steps, 0), false);
    }

    /** The weights of n steps sum to (q + 1) n^q W. */
    @Override
    public boolean mayAddUpTo(double share, long steps, Notes notes, PointField field) {
        if (!hasLowOrder()) {
            return false;
        }
        double q = Arrays.stream(orders).max().orElseThrow();
        double most = share / (GROWTH_OF_ERRORS * (q + 1) * Math.pow((double) steps, q));
        double[] scales = notes.scales();
        List<Notes.Moment> moments = notes.moments();
        return moments.isEmpty() || !moments.stream().allMatch(moment -> error(moment, field, scales) < most);
    }

    private boolean hasLowOrder() {
        return leastOrder < SMALL_ORDER;
    }

    @Override
    public @Nullable Coarseness examine(Notes notes, PointField field, double[] parameters) {
        double[] scales = notes.scales();
        List<Notes.Moment> moments = notes.moments();
        double theta = 0;
        double error = 0;
        for (Notes.Moment moment : moments) {
            double here = error(moment, field, scales);
            double radius = Linearisation.spectralRadius(field, problem, moment, weights, scales);
            theta = radius > theta ? radius : theta;
            error = here > error ? here : error;
        }
        double widths = field.dynamics().discontinuous()
                ? new Sigmoids(problem, field, notes, parameters).widthsInAStep(MOST_WIDTHS)
                : 0;
        if (widths > 0) {
            String epsilon = Numerals.text(problem.dynamics().translation().epsilon());
            return new Coarseness("jumps over the sigmoid of width epsilon = " + epsilon, ADVISED_WIDTHS / widths);
        }
        if (theta <= MOST_THETA && error <= MOST_ERROR / Math.sqrt(leastOrder)) {
            return null;
        }
        // θ goes as h^q, and the error as h^(1 + 2q).
        double share = Math.min(
                Math.pow((hasLowOrder() ? 3 : 1) * ADVISED_THETA / theta, 1 / leastOrder),
                Math.pow(ADVISED_ERROR / Math.min(1, error), 1 / (1 + 2 * leastOrder)));
        return new Coarseness(theta >= 1 ? Coarseness.UNSTABLE : Coarseness.INACCURATE, share);
    }

    /** Leaves the field held at the moment. */
    private double error(Notes.Moment moment, PointField field, double[] scales) {
        field.holdAt(moment);
        return Math.max(correctorError(moment, field, scales), driveError(moment, field, scales));
    }

    /**
     * The predictor misses by about W J Δx, and the corrector passes W J times that on. The lesser of the values at the
     * step's two ends counts, as in {@link Linearisation#spectralRadius}.
     */
    private double correctorError(Notes.Moment moment, PointField field, double[] scales) {
        double[] move = plus(moment.after(), -1, moment.before());
        Linearisation start = new Linearisation(field, problem.time(moment.step()), moment.before(), weights, scales);
        Linearisation end = new Linearisation(field, problem.time(moment.step() + 1), moment.after(), weights, scales);
        return Math.min(norm(start.times(start.times(move)), scales), norm(end.times(end.times(move)), scales));
    }

    /** The trapezoid misses by about W times the bend of the rate in time. One bad step alone is a jump. */
    private double driveError(Notes.Moment moment, PointField field, double[] scales) {
        double worst = 0;
        double second = 0;
        for (int k = 0; k < STEPS_IN_A_ROW; k++) {
            double t = problem.time(moment.step() + k);
            double[] start = field.rates(t, moment.before());
            double[] bend = field.rates(t + problem.step() / 2, moment.before());
            double[] end = field.rates(t + problem.step(), moment.before());
            for (int e = 0; e < bend.length; e++) {
                bend[e] = weights[e] * (bend[e] - (start[e] + end[e]) / 2);
            }
            double error = norm(bend, scales);
            second = Math.max(second, Math.min(worst, error));
            worst = Math.max(worst, error);
        }
        return Double.isNaN(second) ? 0 : second;
    }
}
