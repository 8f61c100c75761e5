package org.pswitch.internal.run;

import org.pswitch.internal.checkpoint.Journal;
import org.pswitch.internal.kernel.Problem;
import org.pswitch.internal.method.Method;
import org.pswitch.internal.model.DefinedModel;
import org.pswitch.internal.model.Reduction;
import org.pswitch.internal.program.Dynamics;
import org.pswitch.internal.program.Translation;

/** The method that a checkpoint began with. Format 1 evaluated comparisons as they are written. */
public final class Resumption {
    private Resumption() {}

    public static Method method(Planner planner, DefinedModel model, Journal journal) {
        Method method = planner.method(model, journal.plannedSteps());
        if (journal.version() > 1) {
            return method;
        }
        Problem problem = method.problem();
        Translation now = problem.dynamics().translation();
        Reduction reduction = planner.reduction(model);
        Dynamics then = Dynamics.of(
                reduction.equations(),
                new Translation(now.switched(), now.jumps(), false, now.epsilon(), now.tangents(), now.scale()));
        return planner.settings()
                .numerics()
                .method(
                        new Problem(then, problem.start(), problem.step(), problem.steps(), problem.seed()),
                        reduction.orders(),
                        journal.plannedSteps());
    }
}
