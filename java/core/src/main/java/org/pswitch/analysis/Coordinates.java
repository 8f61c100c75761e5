package org.pswitch.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pswitch.solve.Trajectory;

/**
 * The coordinates in which two trajectories are judged: (x - origin) / unit for each state, where the unit is the
 * greater of its two ranges. A state that is idle in both has no range of its own, and gets a unit far above what is
 * left of its motion.
 */
final class Coordinates {
    /** In its unit, what is left of an idle state's motion is half of what still counts as the same. */
    private static final double IDLE_UNIT = 2 / Judge.SAME;

    /** Ripple turns at least this many times as often as the motion that it rides on. */
    private static final int RIPPLE_TURNS = 4;

    private final double[] origins;
    private final double[] units;

    Coordinates(Trajectory trajectory, Trajectory reference, Judge.Context context) {
        origins = reference.lastState();
        units = new double[origins.length];
        Motion[] references = Motion.ofEach(reference, 1, context);
        Motion[] motions = Motion.ofEach(trajectory, context.rippleWindow(), context);
        double turning = Arrays.stream(references)
                .filter(motion -> !motion.isIdle())
                .mapToDouble(motion -> (motion.turns() + 1.0) / reference.size())
                .max()
                .orElse(1);
        for (int c = 0; c < units.length; c++) {
            Motion motion = motions[c];
            double range = Math.max(motion.range(), references[c].range());
            boolean ripple = context.noisy() || motion.turns() > RIPPLE_TURNS * turning * trajectory.size();
            boolean idle = references[c].isIdle() && (ripple || motion.isIdle())
                    || references[c].range() <= motion.ripple() && motion.isIdle();
            double unit = idle ? IDLE_UNIT * Math.max(range, Math.max(motion.noise(), references[c].noise())) : range;
            units[c] = unit >= Double.MIN_NORMAL ? unit : 1;
        }
    }

    Trajectory of(Trajectory samples) {
        double[][] columns = new double[units.length][];
        Arrays.setAll(columns, c -> column(samples, c));
        return Trajectory.of(samples.names().subList(0, units.length), samples.times(), columns);
    }

    private double[] column(Trajectory samples, int state) {
        double[] values = samples.column(state);
        Arrays.setAll(values, k -> (values[k] - origins[state]) / units[state]);
        return values;
    }

    /** The state whose values are distributed most differently, by the mean distance between their quantiles. */
    int mostDifferent(Trajectory a, Trajectory b) {
        int count = Math.min(10_000, Math.min(a.size(), b.size()));
        int most = 0;
        double greatest = 0;
        for (int c = 0; c < units.length; c++) {
            double[] first = quantiles(column(a, c), count);
            double[] second = quantiles(column(b, c), count);
            double sum = IntStream.range(0, count)
                    .mapToDouble(k -> Math.abs(first[k] - second[k]))
                    .sum();
            if (sum > greatest) {
                greatest = sum;
                most = c;
            }
        }
        return most;
    }

    private static double[] quantiles(double[] values, int count) {
        double stride = (double) values.length / count;
        double[] chosen = new double[count];
        Arrays.setAll(chosen, k -> values[Survey.spread(k, stride)]);
        Arrays.sort(chosen);
        return chosen;
    }
}
