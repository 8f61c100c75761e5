package org.pswitch.internal.adaptive;

/** Finds where a field jumps or bends as a function of time alone, so that no step straddles that. */
@FunctionalInterface
interface TimeJumps {
    TimeJumps NONE = (_, _, _) -> Double.POSITIVE_INFINITY;

    /**
     * The first time after {@code from} at which the field is on another branch, under a value of the switched
     * parameter. Infinite if there is none up to and at {@code to}.
     */
    double next(double from, double to, double parameter);
}
