package org.pswitch.internal.sweep;

import java.util.Map;
import java.util.function.IntFunction;
import org.pswitch.internal.kernel.Observation;
import org.pswitch.internal.model.DefinedModel;

/**
 * The runs of a sweep.
 *
 * @param indices the runs to do, with those of equal orders next to each other
 * @param models the model of each index
 * @param exponents whether each run carries a tangent vector
 * @param facts what a checkpoint must agree on, beyond the settings of one run
 */
public record SweepPlan(
        int[] indices,
        IntFunction<DefinedModel> models,
        Observation observation,
        boolean exponents,
        Map<String, String> facts) {}
