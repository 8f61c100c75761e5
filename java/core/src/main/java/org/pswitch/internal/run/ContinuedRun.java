package org.pswitch.internal.run;

import org.jspecify.annotations.Nullable;
import org.pswitch.internal.kernel.MemoryBudget;
import org.pswitch.internal.kernel.Recording;
import org.pswitch.internal.kernel.Snapshot;
import org.pswitch.internal.kernel.Stepper;
import org.pswitch.internal.kernel.Watch;
import org.pswitch.internal.method.Method;
import org.pswitch.internal.model.DefinedModel;
import org.pswitch.model.Scheme;

/** One trajectory that is run in stretches, each under its own scheme, with its whole memory carried along. */
public final class ContinuedRun implements AutoCloseable {
    private final Planner planner;
    private final Method method;
    private final Recording recording;
    private final Stepper stepper;
    private final StepCheck check;
    private final Watch watch;
    private boolean warned;
    private long step;

    /** The settings give the total length, and a scheme if any stretch has one. */
    public ContinuedRun(Settings settings) {
        DefinedModel model = settings.model();
        planner = new Planner(settings, 0);
        method = planner.method();
        recording = Recording.ofAll(method.problem().layout().dimension());
        Snapshot start = planner.start(method, model);
        stepper = settings.engine((double) planner.grid().steps()).open(method, recording, 1);
        stepper.setParameters(0, model.parameterValues());
        stepper.load(0, start);
        check = new StepCheck(planner, method);
        watch = check.watch(stepper, planner.grid().transientSteps());
    }

    /** Drops some steps, and then keeps the state and each later one at a spacing. */
    public KeptSamples next(@Nullable Scheme scheme, long dropped, long kept, long every) {
        Grid stretch = planner.grid().stretch(step + dropped, step + dropped + kept, every);
        MemoryBudget.require(
                8.0 * stretch.samples() * (recording.columns() + 1),
                "analysing " + stretch.samples() + " samples",
                "keep fewer (every)");
        KeptSamples samples = new KeptSamples(planner.settings().model().stateNames(), stretch);
        Driver driver = new Driver(method, stepper, recording.capacity(), scheme, step);
        Sampler sampler = new Sampler(planner, method, stepper, driver, stretch, samples);
        sampler.takeFirst();
        step = stretch.steps();
        stepper.stopAt(step);
        driver.completeTo(step, planner, sampler);
        Review.afterRun(planner.settings(), method.problem(), stepper, 0);
        warned = warned || check.warn(stepper, watch);
        return samples;
    }

    public boolean isAffine() {
        return Review.isAffine(planner);
    }

    public String backend() {
        return stepper.backend();
    }

    public String method() {
        return method.description();
    }

    @Override
    public void close() {
        stepper.close();
    }
}
