package org.pswitch.internal.run;

import java.util.OptionalDouble;

/**
 * The step, the length and the samples of a run, as they were asked for. {@link Grid} makes whole steps of them.
 *
 * @param stepGiven whether the step is the caller's, and not the model's
 * @param steps the run lasts this many steps if that is positive, and otherwise for {@code time}
 * @param lengthGiven whether the length is the caller's, and not the model's
 */
public record Timing(
        double step,
        boolean stepGiven,
        double time,
        long steps,
        boolean lengthGiven,
        OptionalDouble transientTime,
        long every) {
    public Timing withStep(double size) {
        return new Timing(size, true, time, steps, lengthGiven, transientTime, every);
    }

    public Timing withTime(double length) {
        return new Timing(step, stepGiven, length, 0, true, transientTime, every);
    }

    public Timing withSteps(long count) {
        return new Timing(step, stepGiven, 0, count, true, transientTime, every);
    }

    public Timing withTransient(double length) {
        return new Timing(step, stepGiven, time, steps, lengthGiven, OptionalDouble.of(length), every);
    }

    public Timing withEvery(long count) {
        return new Timing(step, stepGiven, time, steps, lengthGiven, transientTime, count);
    }
}
