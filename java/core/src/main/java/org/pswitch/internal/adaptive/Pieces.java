package org.pswitch.internal.adaptive;

import java.util.PrimitiveIterator;
import org.jspecify.annotations.Nullable;
import org.pswitch.internal.kernel.Problem;
import org.pswitch.internal.kernel.SchemeCursor;
import org.pswitch.model.Scheme;

/** The coming stretches of time on which the field is smooth: they end where p switches, or the field jumps in time. */
public final class Pieces {
    public static final int CAPACITY = 128;

    private static final double NEVER = Double.POSITIVE_INFINITY;

    /** After this many equal values in a row, a scheme that is drawn while running is given a switch to the same value. */
    private static final int LONGEST_DRAWN = 1 << 20;

    private final Problem problem;
    private final long hold;
    private final TimeJumps jumps;
    private final PrimitiveIterator.@Nullable OfDouble values;
    private final double stop;
    private final double[] pairs = new double[2 * (CAPACITY + 1)];
    private int count;
    private double horizon;
    private double parameter;
    private double upcoming;
    private long cell;
    private double switchTime = NEVER;

    /** Each of the scheme's values holds for some cells of the grid. The pieces run from a grid point to a stop. */
    Pieces(Problem problem, long hold, TimeJumps jumps, @Nullable Scheme scheme, long step, double stop) {
        this.problem = problem;
        this.hold = hold;
        this.jumps = jumps;
        this.stop = stop;
        horizon = problem.time(step);
        cell = step / hold;
        PrimitiveIterator.OfDouble drawn = scheme == null ? null : SchemeCursor.from(scheme, cell);
        upcoming = drawn == null ? 0 : drawn.nextDouble();
        boolean constant = scheme == null
                || scheme.pairs().stream().allMatch(pair -> pair.value() == upcoming) && scheme.isPeriodic();
        values = constant ? null : drawn;
        findSwitch();
    }

    private void findSwitch() {
        parameter = upcoming;
        for (long n = 0; values != null && upcoming == parameter && n < LONGEST_DRAWN; n++) {
            upcoming = values.nextDouble();
            cell++;
        }
        switchTime = values == null ? NEVER : problem.time(cell * hold);
    }

    /** Drops the pieces that are over at a time, and adds others, for a step of some span and many more. */
    void renew(double time, double span) {
        int over = 0;
        while (over < count && pairs[2 * over] <= time) {
            over++;
        }
        count -= over;
        System.arraycopy(pairs, 2 * over, pairs, 0, 2 * count);
        double wanted = jumps == TimeJumps.NONE ? NEVER : Math.max(time, horizon) + 64 * span + 1e-9 * Math.abs(time);
        while (count < CAPACITY && horizon < wanted) {
            double border = Math.min(switchTime, stop);
            double end = Math.min(border, jumps.next(horizon, Math.min(border, wanted), parameter));
            horizon = Math.min(end, wanted);
            if (end <= wanted && end < NEVER) {
                pairs[2 * count] = end;
                pairs[2 * count + 1] = parameter;
                count += end > time ? 1 : 0;
                horizon = end == stop ? NEVER : end;
                if (end == switchTime) {
                    findSwitch();
                }
            }
        }
        pairs[2 * count] = NEVER;
        pairs[2 * count + 1] = parameter;
    }

    /** Pairs of an end and a parameter, the last of which never ends. */
    public double[] pairs() {
        return pairs;
    }

    /** The pairs hold for steps that end before this time. */
    public double horizon() {
        return horizon;
    }

    /** Where the pair of the piece that holds just after a time starts. */
    int at(double time) {
        int at = 0;
        while (pairs[at] <= time) {
            at += 2;
        }
        return at;
    }
}
