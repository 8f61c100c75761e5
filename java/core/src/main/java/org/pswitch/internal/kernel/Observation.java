package org.pswitch.internal.kernel;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a sweep looks for.
 *
 * @param states the observed state, then any others that the plane involves
 * @param normal the plane's coefficient for each of those; all zero for maxima
 * @param capacity how many of a run's last events are kept
 * @param trigger what sets the events in place of the kind and the plane
 */
public record Observation(
        EventKind kind,
        List<Integer> states,
        List<Double> normal,
        double offset,
        int capacity,
        @Nullable Trigger trigger) {
    public Observation(EventKind kind, List<Integer> states, List<Double> normal, double offset, int capacity) {
        this(kind, states, normal, offset, capacity, null);
    }

    /** Its plane is one that nothing crosses, so the search for that only keeps the range. */
    public static Observation of(Trigger trigger, List<Integer> states, int capacity) {
        return new Observation(EventKind.UP, states, Collections.nCopies(states.size(), 0.0), 1, capacity, trigger);
    }

    /** As a checkpoint stores it. */
    public String describe() {
        if (trigger == null) {
            return plane() + ", keeping " + capacity;
        }
        // A plane in angles names its states itself, and as any plane does, so that older checkpoints still fit.
        boolean isPlane = trigger instanceof Trigger.Level level && level.turn() > 0;
        return trigger.description() + (isPlane ? "" : " " + states) + ", keeping " + capacity;
    }

    public String plane() {
        return kind.name() + " " + states + " " + normal + " " + offset;
    }

    /** The recorded column of each state that the trigger reads. */
    public int[] triggerColumns() {
        return trigger instanceof Trigger.Level level
                ? level.quantity().states().stream().mapToInt(states::indexOf).toArray()
                : new int[0];
    }

    double[] coefficients() {
        return normal.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
