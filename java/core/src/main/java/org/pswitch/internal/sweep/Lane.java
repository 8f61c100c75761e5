package org.pswitch.internal.sweep;

import org.jspecify.annotations.Nullable;
import org.pswitch.internal.model.DefinedModel;

/**
 * One run of a sweep on its way into a batch, with where a checkpoint left it.
 *
 * @param orders those in formulas too, so that runs with equal orders have one reduction
 */
record Lane(
        int index,
        DefinedModel model,
        double[] orders,
        RunRecord record,
        @Nullable Saved saved) {
    /**
     * A run in flight.
     *
     * @param lead its last recorded rows
     * @param snapshot empty if the run had finished and its state was not kept
     */
    record Saved(long step, double[] lead, double[] snapshot) {}

    long step() {
        return saved == null ? 0 : saved.step();
    }
}
