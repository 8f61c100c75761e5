package org.pswitch.analysis;

import org.pswitch.solve.Trajectory;

/**
 * Whether two trajectories lie on the same attractor. The Hausdorff distance is a maximum, which is noisy on chaotic
 * attractors, so {@link Distances#typical} decides, with each state scaled by its range (see {@link Judgement}).
 * Equilibria are compared by their positions.
 *
 * @param distances the measurements
 * @param verdict the answer
 * @param reason why, in a sentence
 * @param advice what to change for a better answer; empty if nothing
 */
public record Comparison(Distances distances, Verdict verdict, String reason, String advice) {
    /**
     * Compares trajectories from any source. The floor comes from the two halves of the reference.
     *
     * @param trajectory the samples to judge, without their transient
     * @param reference the samples to judge them by, with as many states
     * @return the comparison
     */
    public static Comparison of(Trajectory trajectory, Trajectory reference) {
        return Judgement.of(trajectory, reference).comparison();
    }
}
