package org.pswitch.internal.kernel;

import org.pswitch.internal.program.Layout;

/**
 * The {@link Notes} that a stepper with fixed steps keeps for each of its lanes. The gap between the steps that it
 * notes grows from 1. After the transient it is at most 61 for a while, and then at most 509. Those are prime, so that
 * the notes seldom fall in step with a scheme or a drive.
 * {@code watch.h} mirrors this class.
 */
public final class Watch {
    private static final int NEXT = 0;
    private static final int FROM = 1;
    private static final int RAMP = 2;
    private static final int STATES = 3;
    private static final int HEAD = 8;

    private final Layout layout;
    private final Notes.Index at;
    private final int lanes;
    private final long from;
    private final int ramp;
    private final double[] values;

    /** Before step {@code from}, only the sizes of the states are noted. */
    public Watch(Layout layout, int lanes, long from, int ramp) {
        this.layout = layout;
        this.lanes = lanes;
        this.from = from;
        this.ramp = ramp;
        at = Notes.Index.of(layout);
        values = new double[HEAD + at.length() * lanes];
        values[FROM] = (double) from;
        values[RAMP] = ramp;
        values[STATES] = layout.states();
        for (int i = 0; i < layout.states() * lanes; i++) {
            values[row(at.low()) + i] = Double.POSITIVE_INFINITY;
            values[row(at.high()) + i] = Double.NEGATIVE_INFINITY;
        }
    }

    /** A watch to which no step is ever due. */
    public static Watch idle() {
        Watch watch = new Watch(new Layout(0, 0, 0), 0, 0, 1);
        watch.values[NEXT] = -1;
        return watch;
    }

    public boolean isIdle() {
        return due() < 0;
    }

    public boolean fits(Layout other, int otherLanes) {
        return layout.equals(other) && lanes == otherLanes;
    }

    /** The array itself, for a stepper that takes its notes in C. */
    public double[] values() {
        return values;
    }

    /** The next step to be noted. */
    public long due() {
        return (long) values[NEXT];
    }

    /** The step that is noted after another. */
    public static long after(long n, long from, int ramp) {
        long most = n < from ? from - n : n - from < 1 << 13 ? 61 : 509;
        return n + Math.min(1 + n / ramp, most);
    }

    /** Goes on from a later step, with the notes that an unbroken run would take from there. */
    public void skipTo(long step) {
        long n = due();
        while (n < step) {
            n = after(n, from, ramp);
        }
        values[NEXT] = (double) n;
    }

    public Notes notes(int lane) {
        double[] own = new double[at.length()];
        for (int i = 0; i < own.length; i++) {
            own[i] = values[row(i) + lane];
        }
        return new Notes(at, own);
    }

    /** Gives a lane the values of earlier notes. If those ended within the transient, only their sizes count. */
    public void restore(int lane, double[] earlier) {
        if (earlier.length == at.length()) {
            int count = earlier[Notes.FINITE_UNTIL] > values[FROM] ? earlier.length : at.low();
            for (int i = 0; i < count; i++) {
                values[row(i) + lane] = earlier[i];
            }
        }
    }

    private int row(int index) {
        return HEAD + index * lanes;
    }

    /** Comes before the step that is due. The states are [state][lanes], from an offset on. */
    public void noteStart(double[] state, int offset, double parameter) {
        int latest = at.moment(0);
        for (int lane = 0; lane < lanes; lane++) {
            values[row(latest) + lane] = values[NEXT];
            values[row(latest + 1) + lane] = parameter;
        }
        System.arraycopy(state, offset, values, row(latest + at.before()), layout.states() * lanes);
        if (layout.surfaces() > 0) {
            int sides = offset + layout.dimension() * lanes;
            System.arraycopy(state, sides, values, row(latest + at.sides()), (layout.surfaces() + 1) * lanes);
        }
    }

    /** Comes after that step. */
    public void noteEnd(double[] state, int offset) {
        long n = due();
        for (int lane = 0; lane < lanes; lane++) {
            double zeroIfFinite = 0;
            for (int e = 0; e < layout.dimension(); e++) {
                zeroIfFinite += state[offset + e * lanes + lane] * 0;
            }
            if (zeroIfFinite == 0) {
                values[row(Notes.FINITE_UNTIL) + lane] = (double) (n + 1);
            }
        }
        int count = layout.states() * lanes;
        int size = row(Notes.SIZE);
        int before = row(at.moment(0) + at.before());
        for (int i = 0; i < count; i++) {
            values[size + i] = Math.max(values[size + i], Math.abs(values[before + i]));
        }
        if (n >= values[FROM]) {
            System.arraycopy(state, offset, values, row(at.moment(0) + Notes.AFTER), count);
            noteMotion(count);
        }
        values[NEXT] = (double) after(n, from, ramp);
    }

    private void noteMotion(int count) {
        int before = row(at.moment(0) + at.before());
        int after = row(at.moment(0) + Notes.AFTER);
        int low = row(at.low());
        int high = row(at.high());
        int fastest = row(at.fastest());
        for (int i = 0; i < count; i++) {
            values[low + i] = Math.min(values[low + i], Math.min(values[before + i], values[after + i]));
            values[high + i] = Math.max(values[high + i], Math.max(values[before + i], values[after + i]));
        }
        for (int i = 0; i < count; i++) {
            double move = Math.abs(values[after + i] - values[before + i]);
            if (move > values[fastest + i]) {
                values[fastest + i] = move;
                keepLatest(1 + i / lanes % Notes.FASTEST_MOMENTS, i % lanes);
            }
        }
    }

    private void keepLatest(int moment, int lane) {
        int latest = row(at.moment(0)) + lane;
        int to = row(at.moment(moment)) + lane;
        // Many states share a moment, and it is copied once a step.
        if (values[to] != values[latest] || values[latest] == 0) {
            for (int i = 0; i < at.momentLength(); i++) {
                values[to + i * lanes] = values[latest + i * lanes];
            }
        }
    }
}
