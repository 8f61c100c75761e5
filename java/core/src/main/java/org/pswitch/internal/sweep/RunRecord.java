package org.pswitch.internal.sweep;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pswitch.internal.kernel.Events;
import org.pswitch.internal.model.DefinedModel;

/**
 * What is kept of one trajectory: its last events, and the range of its observed state in each segment of the run.
 * Times are in steps. Segments start at step 0 and are a power of two long, so a longer run can merge them.
 */
public final class RunRecord implements Events.Sink {
    static final int SHORTEST_SEGMENT = 128;

    private static final int SEGMENTS = 32;

    private final double[] times;
    private final double[] values;
    private final double[] low = new double[SEGMENTS];
    private final double[] high = new double[SEGMENTS];
    private final long segmentLength;
    private final long steps;
    private final long transientSteps;
    private int next;
    private int size;
    private double growth;
    private boolean diverged;
    private double[] notes = new double[0];
    private double[] end = new double[0];
    private @Nullable DefinedModel model;

    public RunRecord(int capacity, long steps, long transientSteps) {
        this.steps = steps;
        this.transientSteps = transientSteps;
        times = new double[(int) Math.min(capacity, steps)];
        values = new double[times.length];
        segmentLength = segmentLength(steps);
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
    }

    static long segmentLength(long steps) {
        return Math.max(SHORTEST_SEGMENT, 2 * Long.highestOneBit(steps / SEGMENTS));
    }

    @Override
    public void addEvent(double time, double value) {
        times[next] = time;
        values[next] = value;
        next = next + 1 == times.length ? 0 : next + 1;
        size = Math.min(size + 1, times.length);
    }

    /** Widens the range of the segment that the step from {@code step} is in. */
    @Override
    public void widen(long step, double least, double most) {
        int segment = (int) (step / segmentLength);
        low[segment] = Math.min(low[segment], least);
        high[segment] = Math.max(high[segment], most);
    }

    void addGrowth(double logarithm) {
        growth += logarithm;
    }

    void markDiverged() {
        diverged = true;
    }

    public boolean diverged() {
        return diverged;
    }

    /** The values of the notes on its fixed steps; none under another method, or from an old checkpoint. */
    public double[] notes() {
        return notes;
    }

    /** The model that the notes were taken of, unless they come straight from a checkpoint. */
    public @Nullable DefinedModel model() {
        return model;
    }

    void setNotes(DefinedModel of, double[] noted) {
        model = of;
        notes = noted;
    }

    /** The last state, hidden ones included; empty if an old checkpoint did not keep it. */
    public double[] end() {
        return end;
    }

    void setEnd(double[] state) {
        end = state;
    }

    /** The logarithm of the tangent's growth after the transient. */
    public double growth() {
        return growth;
    }

    public double[] times() {
        return inOrder(times);
    }

    public double[] values() {
        return inOrder(values);
    }

    private double[] inOrder(double[] ring) {
        double[] ordered = new double[size];
        System.arraycopy(ring, next, ordered, 0, size - next);
        System.arraycopy(ring, 0, ordered, size - next, next);
        return ordered;
    }

    public long transientSteps() {
        return transientSteps;
    }

    public long steps() {
        return steps;
    }

    /** The start of the segment in which the last quarter of the recorded steps begins. */
    public long lateStart() {
        long quarter = Math.min(steps - 1, steps - (steps - transientSteps) / 4);
        return Math.max(transientSteps, quarter - quarter % segmentLength);
    }

    public double lowFrom(long step) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = (int) (step / segmentLength); k < SEGMENTS; k++) {
            least = low[k] < least ? low[k] : least;
        }
        return least;
    }

    public double highFrom(long step) {
        double most = Double.NEGATIVE_INFINITY;
        for (int k = (int) (step / segmentLength); k < SEGMENTS; k++) {
            most = high[k] > most ? high[k] : most;
        }
        return most;
    }

    public double rangeFrom(long step) {
        return highFrom(step) - lowFrom(step);
    }

    /** The range in the segments before that of a step, which is negative if there are none. */
    public double rangeBefore(long step) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int k = (int) (transientSteps / segmentLength); k < step / segmentLength; k++) {
            least = Math.min(least, low[k]);
            most = Math.max(most, high[k]);
        }
        return most - least;
    }

    /** The greatest factor by which the distance from the last values grew, from one kept segment to a later one. */
    public double resurgence(double negligible) {
        double last = lowFrom(steps - 1) / 2 + highFrom(steps - 1) / 2;
        double nearest = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int k = (int) (transientSteps / segmentLength); k < SEGMENTS; k++) {
            if (low[k] <= high[k]) {
                double distance = Math.max(high[k] - last, last - low[k]);
                most = Math.max(most, distance / nearest);
                nearest = Math.min(nearest, Math.max(distance, negligible));
            }
        }
        return most;
    }

    int storedSize() {
        return 4 + 2 * SEGMENTS + 2 * size + notes.length;
    }

    void store(DoubleBuffer to) {
        to.put(diverged ? 1 : 0)
                .put(growth)
                .put((double) segmentLength)
                .put(low)
                .put(high);
        to.put(size).put(times()).put(values()).put(notes);
    }

    /** Takes over a stored record, of a run that may have been shorter, without the events before a time. */
    void restore(DoubleBuffer from, double firstTime) {
        diverged = from.get() != 0;
        growth = from.get();
        long storedLength = (long) from.get();
        double[] ranges = new double[2 * SEGMENTS];
        from.get(ranges);
        for (int k = 0; k < SEGMENTS; k++) {
            if (ranges[k] <= ranges[SEGMENTS + k]) {
                widen(k * storedLength, ranges[k], ranges[SEGMENTS + k]);
            }
        }
        int count = Math.clamp((long) from.get(), 0, times.length);
        double[] events = new double[2 * count];
        from.get(events);
        notes = new double[from.remaining()];
        from.get(notes);
        for (int k = 0; k < count; k++) {
            if (events[k] >= firstTime) {
                addEvent(events[k], events[count + k]);
            }
        }
    }
}
