package org.pswitch.analysis;

import java.util.Objects;
import java.util.Set;

/**
 * A sweep's result, with the runs that its fixed step did not suit. Their regimes and points may be wrong.
 *
 * @param result the runs
 * @param coarse the indices of those for which the step was unstable or too coarse, or caused their divergence
 */
public record CheckedSweep(SweepResult result, Set<Integer> coarse) {
    /** Copies the set. */
    public CheckedSweep {
        Objects.requireNonNull(result, "result");
        coarse = Set.copyOf(coarse);
    }

    /**
     * {@return whether the step was too coarse for a run}
     *
     * @param run one of this sweep's
     */
    public boolean isCoarse(SweepRun run) {
        return coarse.contains(run.index());
    }
}
