package org.pswitch.internal.run;

import org.pswitch.InvalidInputException;
import org.pswitch.internal.text.Numerals;
import org.pswitch.internal.weights.Horizon;

/** The steps of a run, and which of them are samples: from the transient on, {@code origin} plus multiples of {@code every}. */
public record Grid(double start, double step, long steps, long transientSteps, long every, long origin) {
    private static final double ROUND_OFF = 4 * Math.ulp(1.0);

    public static Grid of(Settings settings) {
        Timing timing = settings.timing();
        double step = timing.step();
        double start = settings.model().declarations().defaults().start();
        double steps = timing.steps() > 0 ? timing.steps() : stepsTo(timing.time(), step);
        if (steps > Horizon.MOST_STEPS) {
            throw new InvalidInputException("a time of " + Numerals.text(timing.time()) + " at a step of "
                    + Numerals.text(step) + " is more than the limit of " + Horizon.MOST_STEPS + " steps");
        }
        if (timing.steps() == 0 && steps * step > timing.time() * (1 + ROUND_OFF) && isFree(settings)) {
            step = timing.time() / steps;
        }
        Numerals.finite(start + steps * step, "the end time");
        if (start + step == start) {
            throw new InvalidInputException(
                    "a step of " + Numerals.text(step) + " is lost in the rounding of t0 = " + Numerals.text(start));
        }
        double dropped = timing.transientTime().orElse(0);
        if (stepsTo(dropped, step) > steps) {
            throw new InvalidInputException("the transient, " + Numerals.text(dropped) + ", is longer than the run, "
                    + Numerals.time(timing.steps() > 0 ? steps * step : timing.time()));
        }
        return new Grid(start, step, (long) steps, (long) stepsTo(dropped, step), timing.every(), 0);
    }

    /** Whether the grid only spaces the samples, and nobody has chosen it. */
    private static boolean isFree(Settings settings) {
        return !settings.timing().stepGiven()
                && !settings.model().declarations().defaults().stepGiven()
                && settings.scheme() == null
                && MethodChoice.tolerance(MethodChoice.asSaved(settings)).isPresent();
    }

    /** The first grid point at or past a time, such that 0.3 / 0.1 and 0.07 / 0.01 are 3 and 7 steps. */
    private static double stepsTo(double time, double step) {
        return time == 0 ? 0 : Math.max(1, Math.ceil(time / step * (1 - ROUND_OFF)));
    }

    public double time(long index) {
        return start + index * step;
    }

    public long firstSampleFrom(long index) {
        return origin + Math.ceilDiv(Math.max(index, transientSteps) - origin, every) * every;
    }

    public long samples() {
        return Math.floorDiv(steps - firstSampleFrom(0), every) + 1;
    }

    /** The time after the transient, which an analysis needs some steps of. */
    public double requireRecordedTime(long leastSteps) {
        if (steps - transientSteps < leastSteps) {
            throw new InvalidInputException("this needs " + leastSteps + " or more steps after the transient, but has "
                    + (steps - transientSteps) + "; run longer, or drop less");
        }
        return (steps - transientSteps) * step;
    }

    /** The part of this grid between two steps, with a sample at the first of them and then at some spacing. */
    Grid stretch(long first, long last, long spacing) {
        return new Grid(start, step, last, first, spacing, first);
    }
}
