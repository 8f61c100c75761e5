package org.pswitch.internal.run;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pswitch.internal.kernel.Recording;
import org.pswitch.internal.kernel.Stepper;
import org.pswitch.internal.kernel.Watch;
import org.pswitch.internal.method.Engine;
import org.pswitch.internal.method.Method;
import org.pswitch.internal.model.DefinedModel;

/** One trajectory, from its start or its checkpoint to its end. */
public final class SingleRun implements Driver.Follower {
    private final Stepper stepper;
    private final Driver driver;
    private final Sampler sampler;
    private final Watch watch;
    private final long steps;
    private final @Nullable RunCheckpoint checkpoint;

    private SingleRun(
            Stepper stepper,
            Driver driver,
            Sampler sampler,
            Watch watch,
            long steps,
            @Nullable RunCheckpoint checkpoint) {
        this.stepper = stepper;
        this.driver = driver;
        this.sampler = sampler;
        this.watch = watch;
        this.steps = steps;
        this.checkpoint = checkpoint;
    }

    public static Outcome run(Settings settings, Sink sink) {
        Planner planner = new Planner(settings, 0);
        Grid grid = planner.grid();
        Engine engine = settings.engine((double) grid.steps());
        if (grid.samples() == 0) {
            settings.warn("there are no samples: no step after the transient is a multiple of " + grid.every());
        }
        Path file = settings.reporting().checkpoint();
        try (RunCheckpoint checkpoint = file == null ? null : new RunCheckpoint(file, planner)) {
            return run(planner, engine, checkpoint, sink);
        }
    }

    private static Outcome run(Planner planner, Engine engine, @Nullable RunCheckpoint checkpoint, Sink sink) {
        Settings settings = planner.settings();
        DefinedModel model = settings.model();
        Grid grid = planner.grid();
        Method method = planner.method(model, checkpoint == null ? 0 : checkpoint.plannedSteps());
        Recording recording = Recording.ofAll(method.problem().layout().dimension());
        try (Stepper stepper = engine.open(method, recording, 1)) {
            long first = checkpoint == null ? 0 : checkpoint.step();
            Driver driver = new Driver(method, stepper, recording.capacity(), settings.scheme(), first);
            Sampler sampler = new Sampler(
                    planner, method, stepper, driver, grid, checkpoint == null ? sink : checkpoint.tee(sink));
            sampler.addAuxiliaries();
            stepper.setParameters(0, model.parameterValues());
            StepCheck check = new StepCheck(planner, method);
            Watch watch = check.watch(stepper, grid.transientSteps());
            if (checkpoint != null && first > 0) {
                if (!watch.isIdle()) {
                    watch.restore(0, checkpoint.notes());
                    watch.skipTo(first);
                    stepper.keep(watch);
                }
                stepper.load(0, checkpoint.replay(method, sink));
            } else {
                stepper.load(0, planner.start(method, model));
                sampler.takeFirst();
            }
            driver.completeTo(
                    grid.steps(), planner, new SingleRun(stepper, driver, sampler, watch, grid.steps(), checkpoint));
            Review.afterRun(settings, method.problem(), stepper, 0);
            check.warn(stepper, watch);
            List<Double> last = IntStream.range(0, model.dimension())
                    .mapToObj(e -> stepper.state(0, e))
                    .toList();
            return new Outcome(
                    grid.steps(),
                    stepper.taken(grid.steps()),
                    grid.time(grid.steps()),
                    last,
                    stepper.backend(),
                    method.description());
        }
    }

    @Override
    public boolean records(long from) {
        return sampler.records(from);
    }

    @Override
    public long idleUntil(long from) {
        return sampler.idleUntil(from);
    }

    @Override
    public void took(long from, int taken, boolean recorded) {
        sampler.took(from, taken, recorded);
    }

    @Override
    public void pause(boolean interrupted) {
        if (checkpoint != null && (interrupted || driver.step() == steps || checkpoint.isDue())) {
            if (!watch.isIdle()) {
                stepper.update(watch);
                checkpoint.addNotes(watch.notes(0));
            }
            checkpoint.save(driver.step(), stepper.save(0, driver.step()));
        }
    }
}
