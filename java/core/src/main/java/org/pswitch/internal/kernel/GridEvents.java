package org.pswitch.internal.kernel;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static org.pswitch.internal.kernel.Recording.LEAD;

import java.lang.foreign.MemorySegment;
import org.pswitch.internal.run.Sink;

/** Places each event on the quartic through the five rows around it, so the search lags two steps. */
public final class GridEvents implements Events {
    /** The first row after the transient that has two recorded rows before it. */
    public static final int FIRST_CENTRE = 3;

    private final MemorySegment rows;
    private final EventFinder finder;
    private final boolean maxima;
    private final double[] normal;
    private final double offset;
    private final int lanes;
    private final int laneBits;
    private final long width;
    private final int[] found;

    public GridEvents(Stepper stepper, Observation observation, int capacity) {
        normal = observation.coefficients();
        offset = observation.offset();
        maxima = observation.kind() == EventKind.MAXIMUM;
        finder = stepper.finder(observation.kind(), normal, offset);
        rows = stepper.rows();
        lanes = stepper.lanes();
        laneBits = Integer.numberOfTrailingZeros(lanes);
        width = (long) normal.length * lanes;
        found = new int[capacity * lanes + 1];
    }

    @Override
    public void collect(long from, int taken, long transientSteps, Sink[] records) {
        long stepOfRowZero = from + 1 - LEAD;
        int first = (int) Math.max(2, transientSteps + FIRST_CENTRE - stepOfRowZero);
        int events = first < taken + 2 ? finder.find(first, taken + 2 - first, found) : 0;
        for (int k = 0; k < events; k++) {
            int lane = found[k] & (lanes - 1);
            int row = first + (found[k] >>> laneBits);
            if (lane < records.length) {
                long at = row * width + lane;
                Quartic observed = Quartic.through(
                        value(at - 2 * width), value(at - width), value(at), value(at + width), value(at + 2 * width));
                double u = maxima ? observed.peak() : crossing(at);
                records[lane].addEvent(stepOfRowZero + row + u, observed.at(u));
            }
        }
        MemorySegment.copy(rows, taken * width * Double.BYTES, rows, 0, LEAD * width * Double.BYTES);
    }

    private double crossing(long at) {
        return Quartic.through(
                        height(at - 2 * width),
                        height(at - width),
                        height(at),
                        height(at + width),
                        height(at + 2 * width))
                .root();
    }

    private double height(long at) {
        double height = -offset;
        for (int c = 0; c < normal.length; c++) {
            height += normal[c] * value(at + (long) c * lanes);
        }
        return height;
    }

    private double value(long at) {
        return rows.getAtIndex(JAVA_DOUBLE_UNALIGNED, at);
    }

    @Override
    public void flushRanges(long step, Sink[] records) {
        for (int lane = 0; lane < records.length; lane++) {
            records[lane].widen(step, finder.low(lane), finder.high(lane));
        }
        clearRanges();
    }

    @Override
    public void clearRanges() {
        for (int lane = 0; lane < lanes; lane++) {
            finder.setRange(lane, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        }
    }

    @Override
    public double[] lead(int lane) {
        double[] lead = new double[LEAD * normal.length];
        for (int k = 0; k < lead.length; k++) {
            lead[k] = value((long) k * lanes + lane);
        }
        return lead;
    }

    @Override
    public void setLead(int lane, double[] lead) {
        for (int k = 0; k < lead.length; k++) {
            rows.setAtIndex(JAVA_DOUBLE_UNALIGNED, (long) k * lanes + lane, lead[k]);
        }
    }
}
