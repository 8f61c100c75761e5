package org.pswitch.internal.kernel;

import org.pswitch.internal.program.Dynamics;
import org.pswitch.internal.program.Layout;

/**
 * What all the trajectories of a batch share, whatever the method: the equations, and the grid t(n) = start + n step
 * for n up to {@code steps}. The trajectories differ in their parameters and their state.
 */
public record Problem(Dynamics dynamics, double start, double step, long steps, long seed) {
    public Layout layout() {
        return dynamics.layout();
    }

    public double time(long index) {
        return start + index * step;
    }

    /** The operations of one evaluation of the field, and of the sums that use it. */
    public double evaluationCost() {
        return dynamics.cost() + 2.0 * layout().dimension();
    }
}
