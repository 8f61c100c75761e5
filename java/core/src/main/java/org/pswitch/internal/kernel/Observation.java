package org.pswitch.internal.kernel;

import java.util.List;

/**
 * What a sweep looks for.
 *
 * @param states the observed state, then any others that the plane involves
 * @param normal the plane's coefficient for each of those; all zero for maxima
 * @param capacity how many of a run's last events are kept
 */
public record Observation(EventKind kind, List<Integer> states, List<Double> normal, double offset, int capacity) {
    /** As a checkpoint stores it. */
    public String describe() {
        return kind.name() + " " + states + " " + normal + " " + offset + ", keeping " + capacity;
    }

    double[] coefficients() {
        return normal.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
