package org.pswitch.internal.run;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pswitch.internal.kernel.Notes;
import org.pswitch.internal.kernel.Recording;
import org.pswitch.internal.kernel.Stepper;
import org.pswitch.internal.kernel.Watch;
import org.pswitch.internal.method.Engine;
import org.pswitch.internal.method.Method;
import org.pswitch.internal.model.DefinedModel;
import org.pswitch.internal.program.Layout;
import org.pswitch.model.Scheme;

/** The start of a run again, with another step or method. */
final class Rerun implements AutoCloseable {
    private static final int CHUNK = 64;

    private final Stepper stepper;
    private final Driver driver;
    private final Layout layout;

    Rerun(Planner planner, Engine engine, Method method, DefinedModel model, @Nullable Scheme scheme) {
        layout = method.problem().layout();
        stepper = engine.open(method, new Recording(List.of(), CHUNK), 1);
        driver = new Driver(method, stepper, CHUNK, scheme, 0);
        stepper.setParameters(0, model.parameterValues());
        stepper.load(0, planner.start(method, model));
    }

    /** Goes on to a step, and returns the last at which the state is finite. */
    long runTo(long step) {
        driver.runTo(step, (_, _, _) -> Tangents.rescale(stepper, 0, layout, driver.step()));
        return driver.step();
    }

    /** Whether the run gets to a step within about this many of the method's own steps. */
    boolean passes(long step, long budget) {
        while (driver.step() < step && !driver.failed() && stepper.taken(driver.step()) < budget) {
            runTo(Math.min(step, driver.step() + CHUNK));
        }
        return driver.step() == step;
    }

    /** Goes from the start to a step, and returns the notes of all the way. */
    Notes watchTo(long step) {
        Watch watch = new Watch(layout, 1, 0, StepCheck.RAMP_OF_A_RUN);
        stepper.keep(watch);
        runTo(step);
        stepper.update(watch);
        return watch.notes(0);
    }

    double[] state() {
        double[] state = new double[layout.states()];
        Arrays.setAll(state, e -> stepper.state(0, e));
        return state;
    }

    @Override
    public void close() {
        stepper.close();
    }
}
