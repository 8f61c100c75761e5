package org.pswitch.internal.adaptive;

import java.util.Arrays;
import org.pswitch.internal.Interruption;
import org.pswitch.internal.kernel.Problem;
import org.pswitch.internal.program.Dynamics;
import org.pswitch.model.VectorField;

/**
 * The jumps in time of a model in Java, whose code cannot be read. Its field at one fixed state is sampled on the grid,
 * and a sudden change is followed down to its moment. A pulse that falls between two samples is missed.
 */
final class SampledJumps implements TimeJumps {
    /** How much greater than that of the cell before a second difference must be to be worth a search. */
    private static final double SUDDEN = 4;

    /** A run with fewer cells than this is sampled more finely than its grid. */
    private static final long LEAST_SAMPLES = 4096;

    private final VectorField field;
    private final Problem problem;
    private final boolean switched;
    private final double[] x;
    private double parameter;

    SampledJumps(Dynamics.Coded dynamics, Problem problem, double parameter, double[] start) {
        field = dynamics.equations().smooth();
        switched = dynamics.translation().switched() >= 0;
        this.problem = problem;
        this.parameter = parameter;
        // Off zero, so that a pulse that multiplies a state shows too.
        x = new double[problem.layout().states()];
        Arrays.setAll(x, e -> start[e] + 1e-3 * dynamics.translation().scale() / (e + 2));
    }

    @Override
    public double next(double from, double to, double value) {
        parameter = switched ? value : parameter;
        double last = Math.min(to, problem.time(problem.steps()));
        double[] before = rates(from);
        double[] after = new double[x.length];
        double[] slope = new double[x.length];
        double[] bend = new double[x.length];
        double spacing = problem.step() / (double) Math.ceilDiv(LEAST_SAMPLES, problem.steps());
        long n = (long) Math.floor((from - problem.start()) / spacing);
        for (double early = from; early < last; n++) {
            Interruption.checkSometimes(n);
            double late = Math.min(last, problem.start() + (double) (n + 1) * spacing);
            if (late <= early) {
                continue;
            }
            field.evaluate(late, x, parameter, after);
            double jump = Double.POSITIVE_INFINITY;
            for (int e = 0; e < x.length; e++) {
                double change = after[e] - before[e];
                double surprise = Math.abs(change - slope[e]);
                if (surprise > SUDDEN * bend[e] + 1e-12 * Math.abs(after[e])) {
                    jump = Math.min(jump, locate(e, early, late));
                }
                bend[e] = surprise;
                slope[e] = change;
                before[e] = after[e];
            }
            if (jump <= late) {
                return jump;
            }
            early = late;
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Keeps the half with the greater change, which stays as great only if there is a jump. */
    private double locate(int e, double from, double to) {
        double early = from;
        double late = to;
        double first = rates(early)[e];
        double second = rates(late)[e];
        double least = Math.max(Math.abs(second - first) / 100, 1e-12 * Math.abs(second));
        for (double t = early / 2 + late / 2; t > early && t < late; t = early / 2 + late / 2) {
            double middle = rates(t)[e];
            if (Math.abs(middle - first) >= Math.abs(second - middle)) {
                late = t;
                second = middle;
            } else {
                early = t;
                first = middle;
            }
            if (!(Math.abs(second - first) > least)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return late > 0 ? Math.max(late, Double.MIN_NORMAL) : late;
    }

    private double[] rates(double t) {
        double[] rates = new double[x.length];
        field.evaluate(t, x, parameter, rates);
        return rates;
    }
}
