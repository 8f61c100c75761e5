package org.pswitch.internal.design;

import java.util.Arrays;
import org.pswitch.InvalidInputException;
import org.pswitch.internal.text.Numerals;

/** The range of the running sum of p_n - p* over one period. The error of switching follows h times this. */
public final class Ripple {
    private static final double LARGEST_VALUE = 1e300;

    private Ripple() {}

    /** The ripple of one period, given as the value at each step; p* is their mean. */
    public static double of(double[] sequence) {
        double sum = 0;
        double lowest = 0;
        double highest = 0;
        for (double deviation : deviations(sequence)) {
            sum += deviation;
            lowest = Math.min(lowest, sum);
            highest = Math.max(highest, sum);
        }
        return highest - lowest;
    }

    /** Each value less the mean. Working from the least value keeps close values accurate. */
    static double[] deviations(double[] sequence) {
        requireValues(sequence);
        double least = Arrays.stream(sequence).min().orElseThrow();
        double mean = Arrays.stream(sequence).map(p -> p - least).sum() / sequence.length;
        return Arrays.stream(sequence).map(p -> p - least - mean).toArray();
    }

    static void requireValues(double[] values) {
        if (values.length == 0) {
            throw new InvalidInputException("a scheme needs at least one value");
        }
        for (double value : values) {
            if (Math.abs(Numerals.finite(value, "a value of a scheme")) > LARGEST_VALUE) {
                throw new InvalidInputException(
                        "a value of a scheme must be at most 1e300 in size, not " + Numerals.text(value));
            }
        }
    }
}
