package org.pswitch.analysis;

import org.pswitch.InvalidInputException;
import org.pswitch.solve.Trajectory;

/**
 * A comparison, with the numbers that decided it. They are measured with each state scaled by its own range, so they
 * do not depend on units. They decide nothing where the reference is an equilibrium.
 *
 * @param comparison the verdict, and the distances in the states' own units
 * @param scaledTypical {@link Distances#typical} of the scaled states
 * @param scaledFloor {@link Distances#typicalFloor} of the scaled states
 * @param scaledDiameter the diameter of the scaled reference
 * @param mostDifferentState the name of the state whose scaled values are distributed most differently
 */
public record Judgement(
        Comparison comparison,
        double scaledTypical,
        double scaledFloor,
        double scaledDiameter,
        String mostDifferentState) {
    /**
     * Compares trajectories from any source. The floor comes from the two halves of the reference.
     *
     * @param trajectory the samples to judge, without their transient
     * @param reference the samples to judge them by, with as many states
     * @return the judgement
     */
    public static Judgement of(Trajectory trajectory, Trajectory reference) {
        if (trajectory.dimension() != reference.dimension()) {
            throw new InvalidInputException("the trajectories have " + trajectory.dimension() + " and "
                    + reference.dimension() + " states, so they cannot be compared");
        }
        int size = reference.size();
        Judge judge = new Judge(
                trajectory,
                reference,
                reference.slice(0, (size + 1) / 2),
                reference.slice(size / 2, size),
                Judge.Context.ofFiles());
        return judge.judgement(judge.decide());
    }
}
