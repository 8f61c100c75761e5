package org.pswitch.analysis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalDouble;

/**
 * One state's error along a run. Its range is known only at the end, and so is the error that is too much. The times at
 * which the error rose to new heights are kept until then, a few for each doubling.
 */
final class StateError {
    private static final double RISE = 1.05;

    /** The least range, as a share of the state's size, so that the round-off of a constant is no error. */
    private static final double LEAST_RANGE = 1e-9;

    private final Deque<Rise> rises = new ArrayDeque<>(0);
    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;
    private double greatest;
    private double greatestAt;

    /** After the sample at {@code before}, the error passed all earlier ones; until the next rise it stayed below {@code ceiling}. */
    private record Rise(double before, double ceiling) {}

    /** Widens the range. */
    void include(double value) {
        low = Math.min(low, value);
        high = Math.max(high, value);
    }

    /** Takes the error of a sample; the one before it was at {@code before}. */
    void add(double before, double time, double error) {
        if (error <= greatest) {
            return;
        }
        greatest = error;
        greatestAt = time;
        if (rises.isEmpty() || error > rises.getLast().ceiling()) {
            // The range only grows, so what is harmless now stays so.
            rises.addLast(new Rise(before, RISE * error));
            while (!rises.isEmpty() && rises.getFirst().ceiling() <= Verification.TRUSTED_ERROR * range()) {
                rises.removeFirst();
            }
        }
    }

    private double range() {
        return Math.max(high - low, LEAST_RANGE * Math.max(Math.abs(low), Math.abs(high)));
    }

    /** A state that should stay at 0 has no range, and any error is then the whole of it. */
    double share(double error) {
        return error == 0 ? 0 : error / (range() > 0 ? range() : greatest);
    }

    double greatestShare() {
        return share(greatest);
    }

    double greatestAt() {
        return greatestAt;
    }

    /** The last time before the error grew too large, if it did. */
    OptionalDouble lastTrusted() {
        return rises.stream()
                .filter(rise -> share(Math.min(rise.ceiling(), greatest)) > Verification.TRUSTED_ERROR)
                .mapToDouble(Rise::before)
                .findFirst();
    }
}
