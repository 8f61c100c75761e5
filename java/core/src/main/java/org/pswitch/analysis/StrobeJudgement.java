package org.pswitch.analysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pswitch.InvalidInputException;
import org.pswitch.internal.Interruption;
import org.pswitch.solve.Trajectory;

/**
 * A judgement that also heeds the phase of a drive. Two forced runs can trace one curve at different phases, and then
 * only their strobe points tell them apart.
 *
 * @param judgement that of the curves, which is no longer identical if the strobe points are clearly apart
 * @param distance the 95th percentile of the distances between the strobe points, with each state scaled by its range
 * @param floor the same between the halves of one run's points, for the run where it is greater
 */
public record StrobeJudgement(Judgement judgement, double distance, double floor) {
    private static final int MOST_POINTS = 2000;
    private static final double BEYOND_FLOOR = 3;

    /** Points that repeat this closely, as a share of their distance, are not on their way to each other. */
    private static final double LOCKED = 1e-3;

    /**
     * Compares the strobe points of trajectories from any source.
     *
     * @param curves what {@link Judgement#of} says of the two
     * @param trajectory the samples to judge, without their transient
     * @param reference the samples to judge them by
     * @param strobe a {@link Section#strobe}
     * @return the judgement, or nothing if one of them has no strobe point
     */
    public static Optional<StrobeJudgement> of(
            Judgement curves, Trajectory trajectory, Trajectory reference, Section strobe) {
        return of(curves, trajectory, reference, strobe, Judge.Context.ofFiles());
    }

    static Optional<StrobeJudgement> of(
            Judgement curves, Trajectory trajectory, Trajectory reference, Section strobe, Judge.Context known) {
        if (!strobe.isStrobe()) {
            throw new InvalidInputException("only a strobe gives the phase of a drive, and this section is none");
        }
        Torus torus = new Torus(reference, trajectory);
        Trajectory path = torus.embed(trajectory);
        Trajectory referencePath = torus.embed(reference);
        Judge.Context context = known.on(torus);
        Coordinates coordinates = new Coordinates(path, referencePath, context);
        double[][] a = points(strobe, coordinates.of(path));
        double[][] b = points(strobe, coordinates.of(referencePath));
        if (a.length == 0 || b.length == 0) {
            return Optional.empty();
        }
        double distance = typical(a, b);
        double floor = Math.max(betweenHalves(a), betweenHalves(b));
        Comparison plain = curves.comparison();
        if (plain.verdict() != Verdict.IDENTICAL
                || distance <= Math.max(Judge.APART * curves.scaledDiameter(), BEYOND_FLOOR * floor)
                || new RestJudge(path, referencePath, context).applies()) {
            return Optional.of(new StrobeJudgement(curves, distance, floor));
        }
        String reason = plain.reason() + " But the strobe points are "
                + Judge.percent(distance / curves.scaledDiameter()) + " of the diameter apart";
        Ruling ruling = Math.min(a.length, b.length) > 2 && floor <= LOCKED * distance
                ? new Ruling(Verdict.DIFFERENT, reason + ": the phases to the drive differ.", context.remedy())
                : Ruling.unsettled(reason + ", though they are not seen to repeat.");
        Judgement overruled = new Judgement(
                new Comparison(plain.distances(), ruling.verdict(), ruling.reason(), ruling.advice()),
                curves.scaledTypical(),
                curves.scaledFloor(),
                curves.scaledDiameter(),
                curves.mostDifferentState());
        return Optional.of(new StrobeJudgement(overruled, distance, floor));
    }

    private static double[][] points(Section strobe, Trajectory path) {
        return strobe.crossings(path)
                .map(found -> IntStream.range(Math.max(0, found.size() - MOST_POINTS), found.size())
                        .mapToObj(found::state)
                        .toArray(double[][]::new))
                .orElse(new double[0][]);
    }

    private static double betweenHalves(double[][] points) {
        int size = points.length;
        return typical(Arrays.copyOf(points, (size + 1) / 2), Arrays.copyOfRange(points, size / 2, size));
    }

    private static double typical(double[][] a, double[][] b) {
        return Math.max(quantile(a, b), quantile(b, a));
    }

    private static double quantile(double[][] points, double[][] others) {
        double[] squares = new double[points.length];
        Arrays.fill(squares, Double.POSITIVE_INFINITY);
        for (int k = 0; k < points.length; k++) {
            Interruption.check();
            for (double[] other : others) {
                double sum = 0;
                for (int c = 0; c < other.length; c++) {
                    sum += (points[k][c] - other[c]) * (points[k][c] - other[c]);
                }
                squares[k] = Math.min(squares[k], sum);
            }
        }
        Arrays.sort(squares);
        return Math.sqrt(squares[(int) Math.ceil(Survey.QUANTILE * squares.length) - 1]);
    }
}
