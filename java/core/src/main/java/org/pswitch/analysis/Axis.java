package org.pswitch.analysis;

import java.util.Objects;
import org.pswitch.internal.text.Numerals;

/**
 * Evenly spaced values of something that a sweep varies.
 *
 * @param name a parameter; a state, for its initial value; or {@code q} or {@code order}, for all the orders
 * @param from the first value
 * @param to the last value
 * @param count the number of values, both ends included
 */
public record Axis(String name, double from, double to, int count) {
    /** Checks the range. */
    public Axis {
        Objects.requireNonNull(name, "name");
        Numerals.finite(to - from, "the range of " + name);
        Numerals.within(count, 1, Sweep.MOST_RUNS, "the number of values of " + name);
    }

    /**
     * {@return one of the values}
     *
     * @param position from 0
     */
    public double value(int position) {
        Objects.checkIndex(position, count);
        if (position == 0 || position == count - 1) {
            return position == 0 ? from : to;
        }
        double value = from + (to - from) / (count - 1) * position;
        // A value that is round but for round-off, such as an order of 1, is made exactly so.
        double size = Math.max(Math.abs(from), Math.abs(to));
        double power = StrictMath.pow(10, Math.clamp(12 - Math.ceil(StrictMath.log10(size)), 0, 22));
        double round = Math.rint(value * power) / power + 0.0;
        return Math.abs(round - value) <= 4 * Math.ulp(size) ? round : value;
    }
}
