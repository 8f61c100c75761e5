package org.pswitch.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.pswitch.solve.Trajectory;

/** The rules of the verdict. Shares are of the reference's diameter, in the {@link Coordinates} of the pair. */
final class Judge {
    static final double SAME = 0.01;
    static final double APART = 0.02;

    /** Two samples of one attractor differ by a varying amount, so the floor needs room on both sides. */
    private static final double WITHIN_FLOOR = 2;

    private static final double BEYOND_FLOOR = 3;

    private final Trajectory trajectory;
    private final Trajectory reference;
    private final Trajectory first;
    private final Trajectory second;
    private final Context context;
    private final Survey survey;
    private final String mostDifferent;

    /**
     * What is known of where the trajectory came from.
     *
     * @param rippleWindow the samples of a scheme's period
     * @param noisy whether its scheme is drawn while running, so that it never comes to rest
     * @param travels how far each state started from where the reference ended; empty if that is not known
     * @param lag how much later the reference was sampled, in lengths of a sample; 0 if it is another run
     * @param remedy what would bring it nearer, if it ought to be the same
     */
    record Context(int rippleWindow, boolean noisy, List<Double> travels, double lag, String remedy, int threads) {
        static Context ofFiles() {
            return new Context(1, false, List.of(), 0, "", Runtime.getRuntime().availableProcessors());
        }

        Context on(Torus torus) {
            return new Context(rippleWindow, noisy, torus.embed(travels), lag, remedy, threads);
        }

        boolean knowsStart() {
            return !travels.isEmpty();
        }

        double travel(int state) {
            return knowsStart() ? travels.get(state) : 0;
        }
    }

    /** The earlier and the later are two samples of the reference's attractor, which give the floor. */
    Judge(Trajectory judged, Trajectory whole, Trajectory earlier, Trajectory later, Context known) {
        Torus torus = new Torus(whole, judged, later);
        trajectory = torus.embed(judged);
        reference = torus.embed(whole);
        first = torus.embed(earlier);
        second = torus.embed(later);
        context = known.on(torus);
        Coordinates coordinates = new Coordinates(trajectory, reference, context);
        survey = Survey.of(
                coordinates.of(trajectory),
                coordinates.of(reference),
                coordinates.of(first),
                coordinates.of(second),
                context.threads());
        mostDifferent = reference.names().get(coordinates.mostDifferent(trajectory, reference));
    }

    /** Puts the distances beside a ruling. */
    Judgement judgement(Ruling ruling) {
        Distances distances = Survey.distances(trajectory, reference, first, second, context.threads());
        return new Judgement(
                new Comparison(distances, ruling.verdict(), ruling.reason(), ruling.advice()),
                survey.typical(),
                survey.floor(),
                survey.diameter(),
                mostDifferent);
    }

    Ruling decide() {
        RestJudge atRest = new RestJudge(trajectory, reference, context);
        if (atRest.applies()) {
            return atRest.decide();
        }
        Ruling ruling = byDistance();
        if (ruling.verdict() == Verdict.INCONCLUSIVE) {
            return ruling;
        }
        String measured = measured(survey.typical() / survey.diameter(), survey.floor() / survey.diameter());
        if (collapses(Motion.ofEach(trajectory, context.rippleWindow(), context)) && !comesToRestApart(ruling)) {
            return Ruling.unsettled(measured + ", but the motion collapses late: a transient is not over.");
        }
        if (collapses(Motion.ofEach(reference, 1, context))
                || (context.lag() > 0 && collapses(Motion.ofEach(second, 1, context)))) {
            return Ruling.unsettled(measured + ", but the reference collapses late: a transient is not over.");
        }
        return ruling;
    }

    /** The tail of an approach to rest shrinks too, but it is no longer on its way to the reference. */
    private boolean comesToRestApart(Ruling ruling) {
        return ruling.verdict() == Verdict.DIFFERENT
                && Arrays.stream(Motion.ofEach(trajectory, context.rippleWindow(), context))
                        .allMatch(Motion::isIdle);
    }

    /** Whether all the states that move end far smaller than they were. */
    static boolean collapses(Motion[] motions) {
        return Arrays.stream(motions).anyMatch(motion -> !motion.isStill())
                && Arrays.stream(motions).allMatch(motion -> motion.isStill() || motion.collapses());
    }

    private Ruling byDistance() {
        double typical = survey.typical() / survey.diameter();
        double floor = survey.floor() / survey.diameter();
        String measured = measured(typical, floor);
        if (typical <= SAME || (typical <= WITHIN_FLOOR * floor && typical <= APART)) {
            return new Ruling(Verdict.IDENTICAL, measured + ".", "");
        }
        if (survey.drifting() && typical <= BEYOND_FLOOR * context.lag() * floor) {
            return new Ruling(
                    Verdict.INCONCLUSIVE,
                    measured + ", but the reference is itself still drifting.",
                    Ruling.RUN_LONGER
                            + " A state that grows for ever, such as a phase, has no attractor: declare it with --angle.");
        }
        double steadyFloor = survey.steadyFloor() / survey.diameter();
        if (survey.nearest() / survey.diameter() > Math.max(APART, BEYOND_FLOOR * steadyFloor)) {
            return new Ruling(Verdict.DIFFERENT, measured(typical, steadyFloor) + ".", context.remedy());
        }
        if (survey.nearest() < survey.typical() / 2) {
            return Ruling.unsettled(measured + ", but a transient is not over.");
        }
        if (typical <= BEYOND_FLOOR * floor) {
            return Ruling.unsettled(measured + ": the runs do not yet cover the attractor.");
        }
        return new Ruling(
                Verdict.INCONCLUSIVE, measured + ": near, but more than " + percent(SAME) + ".", context.remedy());
    }

    private static String measured(double typical, double floor) {
        return "With each state scaled by its range, 95% of the points lie within " + percent(typical)
                + " of the diameter from the other curve, against " + (floor < 1e-5 ? "less than " : "")
                + percent(floor) + " from sampling alone";
    }

    static double distance(double[] a, double[] b) {
        double distance = 0;
        for (int c = 0; c < a.length; c++) {
            distance = Math.hypot(distance, a[c] - b[c]);
        }
        return distance;
    }

    static String percent(double share) {
        return share < 1e-5 ? "0.001%" : String.format(Locale.ROOT, share < 0.995 ? "%.2g%%" : "%.0f%%", 100 * share);
    }
}
