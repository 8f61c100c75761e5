package org.pswitch.solve;

import org.pswitch.internal.run.Outcome;

/** How a run ended, and what computed it. */
public final class RunSummary {
    private final Outcome outcome;

    RunSummary(Outcome outcome) {
        this.outcome = outcome;
    }

    /** {@return the number of steps of the grid, with those of the transient} */
    public long steps() {
        return outcome.steps();
    }

    /** {@return the method's own steps, which with fixed steps are those of the grid} */
    public long taken() {
        return outcome.taken();
    }

    /** {@return the last grid time} */
    public double endTime() {
        return outcome.endTime();
    }

    /** {@return the state at that time} */
    public double[] lastState() {
        return outcome.lastState().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** {@return the backend that ran, in words that start with {@code native} or {@code java}} */
    public String backend() {
        return outcome.backend();
    }

    /** {@return the method that ran, in words} */
    public String method() {
        return outcome.method();
    }
}
