package org.pswitch.internal.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pswitch.InvalidInputException;
import org.pswitch.internal.Interruption;
import org.pswitch.internal.text.Numerals;

/** Chooses how many steps to spend at each reachable value so that their mean is a target. */
public final class Weights {
    public static final int LONGEST_PERIOD = 100_000;

    private static final int MOST_VALUES = 1000;
    private static final int ULPS_OF_ROUND_OFF = 4;

    private Weights() {}

    /**
     * The mixture with the shortest period that hits the target to round-off, and of those the least ripple; or else
     * the nearest within {@code maxPeriod} steps. The problem contains subset sum, so the search has a budget of work,
     * which many values with no common grid exceed; {@link Mixture#provenBest} tells.
     */
    public static Mixture find(double target, double[] values, int maxPeriod) {
        Ripple.requireValues(values);
        Numerals.within(values.length, 1, MOST_VALUES, "the number of values");
        Numerals.within(maxPeriod, 1, LONGEST_PERIOD, "the longest period");
        double[] useful = usefulValues(Numerals.finite(target, "the target"), values, maxPeriod);
        double roundOff = ULPS_OF_ROUND_OFF * Math.ulp(Math.max(-useful[0], useful[useful.length - 1]));
        double[] deviations = Arrays.stream(useful).map(value -> value - target).toArray();

        WalkSearch search = new WalkSearch(deviations, roundOff, maxPeriod);
        int[] walk = search.run();
        if (!search.wasComplete()) {
            walk = orBetterPair(walk, deviations, roundOff, maxPeriod);
        }
        boolean hits = miss(walk, deviations) <= roundOff;
        double[] sequence = Balance.reorder(
                Arrays.stream(walk).mapToDouble(kind -> useful[kind]).toArray());
        double mean = Arrays.stream(sequence)
                .mapToObj(BigDecimal::valueOf)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .divide(BigDecimal.valueOf(sequence.length), MathContext.DECIMAL128)
                .doubleValue();
        return new Mixture(
                weights(values, sequence),
                Arrays.stream(sequence).boxed().toList(),
                mean,
                mean - target,
                hits,
                search.wasComplete());
    }

    /** Distinct and rising, without values so far off that no period could offset one step of them. */
    private static double[] usefulValues(double target, double[] values, int maxPeriod) {
        double[] sorted = Arrays.stream(values)
                .map(value -> value + 0.0)
                .distinct()
                .sorted()
                .toArray();
        double below = target - sorted[0];
        double above = sorted[sorted.length - 1] - target;
        if (below < 0 || above < 0) {
            throw new InvalidInputException("the target " + Numerals.text(target) + " is outside the values' range, "
                    + Numerals.text(sorted[0]) + " to " + Numerals.text(sorted[sorted.length - 1])
                    + ": switching gives a weighted mean of the values, so add one on the other side of the target");
        }
        return Arrays.stream(sorted)
                .filter(value -> value - target <= 2.0 * maxPeriod * below && target - value <= 2.0 * maxPeriod * above)
                .toArray();
    }

    /** A thinned search can overlook a plain mixture of two values, and those are cheap to try in full. */
    private static int[] orBetterPair(int[] walk, double[] deviations, double roundOff, int maxPeriod) {
        int[] best = walk;
        double least = miss(walk, deviations);
        for (int low = 0; low < deviations.length && deviations[low] < 0; low++) {
            for (int high = deviations.length - 1; deviations[high] > 0; high--) {
                Interruption.check();
                double gap = deviations[high] - deviations[low];
                double share = -deviations[low] / gap;
                for (int period = 2; period <= (least <= roundOff ? best.length - 1 : maxPeriod); period++) {
                    double highSteps = Math.rint(share * period);
                    double miss = Math.abs(highSteps - share * period) * gap;
                    if (miss <= roundOff * period || miss < (least - roundOff) * period) {
                        best = new int[period];
                        Arrays.fill(best, low);
                        Arrays.fill(best, 0, (int) highSteps, high);
                        least = miss / period;
                    }
                }
            }
        }
        return best;
    }

    private static double miss(int[] walk, double[] deviations) {
        return Math.abs(Arrays.stream(walk)
                        .mapToDouble(kind -> deviations[kind])
                        .sum())
                / walk.length;
    }

    private static List<Integer> weights(double[] values, double[] sequence) {
        Map<Double, Integer> counts = new HashMap<>();
        for (double value : sequence) {
            counts.merge(value, 1, Integer::sum);
        }
        return Arrays.stream(values)
                .mapToObj(value -> Objects.requireNonNullElse(counts.remove(value + 0.0), 0))
                .toList();
    }
}
