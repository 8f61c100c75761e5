package org.pswitch.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pswitch.internal.program.Layout;

/**
 * What a {@link Watch} saw of one trajectory: the size and the range of each state, the latest step, and the step on
 * which each state moved fastest. States 8 apart share one such moment.
 */
public final class Notes {
    static final int FASTEST_MOMENTS = 8;
    static final int FINITE_UNTIL = 0;
    static final int SIZE = 1;

    /** Within a moment, which starts with n and p. */
    static final int AFTER = 2;

    /** Motion below this share of a state's size is as good as rest. */
    private static final double REST = 1e-3;

    /** Below this share of the largest state, another is taken for round-off. */
    private static final double NOISE = 1e-10;

    /** A large system is usually an array of like states, and those that a front has yet to reach have no scale. */
    private static final double UNREACHED = 1e-5;

    private final Index at;
    private final double[] values;

    /**
     * One step of the run.
     *
     * @param sides the side of each surface at its start, then one more than the number of the sliding surface
     * @param fastest whether some state moved fastest on it
     */
    public record Moment(
            long step, double parameter, double[] before, double[] after, double[] sides, boolean fastest) {}

    /** Where things are in the values. */
    record Index(int states, int surfaces) {
        static Index of(Layout layout) {
            return new Index(layout.states(), layout.surfaces());
        }

        int low() {
            return SIZE + states;
        }

        int high() {
            return low() + states;
        }

        int fastest() {
            return high() + states;
        }

        int moment(int k) {
            return fastest() + states + k * momentLength();
        }

        int before() {
            return AFTER + states;
        }

        int sides() {
            return before() + states;
        }

        int momentLength() {
            return sides() + surfaces + 1;
        }

        int length() {
            return moment(1 + Math.min(states, FASTEST_MOMENTS));
        }
    }

    Notes(Index at, double[] values) {
        this.at = at;
        this.values = values;
    }

    /** Stored values as notes. Those of another length, as from a checkpoint that has none, show nothing. */
    public static Notes of(Layout layout, double[] values) {
        Index at = Index.of(layout);
        return values.length == at.length() ? new Notes(at, values) : new Watch(layout, 1, 0, 1).notes(0);
    }

    /** The array itself, for a checkpoint. */
    public double[] values() {
        return values;
    }

    /** The last grid point at which the state was seen to be finite. */
    public long finiteUntil() {
        return (long) values[FINITE_UNTIL];
    }

    public double[] low() {
        return slice(at.low(), at.states());
    }

    public double[] high() {
        return slice(at.high(), at.states());
    }

    /** What an error in each state is measured against: its range, unless it hardly moves. */
    public double[] scales() {
        double[] scales = new double[at.states()];
        double largest = 0;
        for (int e = 0; e < scales.length; e++) {
            scales[e] = Math.max(values[at.high() + e] - values[at.low() + e], REST * values[SIZE + e]);
            largest = Math.max(largest, scales[e]);
        }
        double least = largest > 0 ? largest * (scales.length > FASTEST_MOMENTS ? UNREACHED : NOISE) : 1;
        for (int e = 0; e < scales.length; e++) {
            scales[e] = Math.max(scales[e], least);
        }
        return scales;
    }

    /** The moments after the transient, each once. */
    public List<Moment> moments() {
        List<Moment> moments = new ArrayList<>();
        boolean anyNoted = values[at.low()] <= values[at.high()];
        for (int k = Math.min(at.states(), FASTEST_MOMENTS); anyNoted && k >= 0; k--) {
            int start = at.moment(k);
            boolean wanted = k == 0 || hasMoved(k - 1);
            for (Moment earlier : moments) {
                wanted &= earlier.step() != (long) values[start];
            }
            if (wanted) {
                moments.add(new Moment(
                        (long) values[start],
                        values[start + 1],
                        slice(start + at.before(), at.states()),
                        slice(start + AFTER, at.states()),
                        slice(start + at.sides(), at.surfaces() + 1),
                        k > 0));
            }
        }
        return moments;
    }

    private boolean hasMoved(int first) {
        for (int e = first; e < at.states(); e += FASTEST_MOMENTS) {
            if (values[at.fastest() + e] > 0) {
                return true;
            }
        }
        return false;
    }

    private double[] slice(int start, int count) {
        return Arrays.copyOfRange(values, start, start + count);
    }
}
