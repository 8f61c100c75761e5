package org.pswitch.internal.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.pswitch.internal.kernel.Events;
import org.pswitch.internal.kernel.Snapshot;
import org.pswitch.internal.kernel.Stepper;
import org.pswitch.internal.kernel.Watch;
import org.pswitch.internal.method.Method;
import org.pswitch.internal.program.Layout;
import org.pswitch.internal.run.Driver;
import org.pswitch.internal.run.Grid;
import org.pswitch.internal.run.Planner;
import org.pswitch.internal.run.Review;
import org.pswitch.internal.run.StepCheck;
import org.pswitch.internal.run.Tangents;

/** Takes runs of one problem, all at the same step, side by side to their end. */
final class Batch implements Driver.Follower {
    /** The rows of a wide chunk stay in the first-level cache. */
    static final int CHUNK = RunRecord.SHORTEST_SEGMENT;

    private static final int STEPS_A_REPORT = 1 << 13;

    private final Planner planner;
    private final Grid grid;
    private final Method method;
    private final Layout layout;
    private final Stepper stepper;
    private final Events events;
    private final List<Lane> lanes;
    private final RunRecord[] records;
    private final Driver driver;
    private final @Nullable SweepCheckpoint checkpoint;
    private final LongConsumer progress;
    private final @Nullable Watch watch;
    private long chunkStart;
    private long reported;
    private int savedRound;

    Batch(
            Planner planner,
            Method method,
            Stepper stepper,
            Events events,
            List<Lane> lanes,
            @Nullable SweepCheckpoint checkpoint,
            LongConsumer progress) {
        this.planner = planner;
        this.method = method;
        this.stepper = stepper;
        this.events = events;
        this.lanes = lanes;
        this.checkpoint = checkpoint;
        this.progress = progress;
        grid = planner.grid();
        layout = method.problem().layout();
        records = lanes.stream().map(Lane::record).toArray(RunRecord[]::new);
        driver = new Driver(
                method,
                stepper,
                CHUNK,
                planner.settings().scheme(),
                lanes.getFirst().step());
        watch = method.probe() == null
                ? null
                : new Watch(layout, stepper.lanes(), grid.transientSteps(), StepCheck.RAMP_OF_A_SWEEP);
        savedRound = checkpoint == null ? 0 : checkpoint.round();
    }

    void run() {
        load();
        boolean alive = driver.runTo(grid.transientSteps(), this);
        if (alive && driver.step() == grid.transientSteps()) {
            addTangentLengths(-1);
        }
        if (!alive || !driver.runTo(grid.steps(), this)) {
            records[0].markDiverged();
        }
        finish();
        progress.accept((grid.steps() - reported) * records.length);
    }

    @Override
    public boolean records(long from) {
        return from >= grid.transientSteps();
    }

    @Override
    public void took(long from, int taken, boolean recorded) {
        chunkStart = from;
        if (driver.failed()) {
            return;
        }
        if (recorded) {
            events.collect(from, taken, grid.transientSteps(), records);
        }
        // At fixed steps, so that an exponent's last digit does not depend on how the chunks fell.
        if (driver.step() % CHUNK == 0) {
            rescaleTangents(recorded);
        }
    }

    @Override
    public void pause(boolean interrupted) {
        boolean saving = checkpoint != null && (interrupted || checkpoint.round() != savedRound);
        if (saving || driver.step() % RunRecord.segmentLength(grid.steps()) == 0 || driver.step() == grid.steps()) {
            events.flushRanges(chunkStart, records);
        }
        if (saving && checkpoint != null) {
            collectNotes();
            save(checkpoint);
            savedRound = checkpoint.round();
        }
        if (driver.step() - reported >= STEPS_A_REPORT) {
            progress.accept((driver.step() - reported) * records.length);
            reported = driver.step();
        }
    }

    private void load() {
        events.clearRanges();
        // Spare lanes repeat the last run, so that they stay as cheap as it is.
        for (int k = 0; k < stepper.lanes(); k++) {
            Lane lane = lanes.get(Math.min(k, lanes.size() - 1));
            Lane.Saved saved = lane.saved();
            stepper.setParameters(k, lane.model().parameterValues());
            events.setParameters(k, lane.model().parameterValues());
            if (saved == null) {
                stepper.load(k, planner.start(method, lane.model()));
            } else {
                stepper.load(k, new Snapshot(method.shapeAt(saved.step()), saved.snapshot()));
                events.setLead(k, saved.lead());
            }
        }
        if (watch != null) {
            for (int k = 0; k < records.length; k++) {
                watch.restore(k, records[k].notes());
            }
            watch.skipTo(driver.step());
            stepper.keep(watch);
        }
    }

    private void collectNotes() {
        if (watch != null) {
            stepper.update(watch);
            for (int k = 0; k < records.length; k++) {
                records[k].setNotes(lanes.get(k).model(), watch.notes(k).values());
            }
        }
    }

    private void rescaleTangents(boolean recording) {
        for (int k = 0; layout.tangents() > 0 && k < records.length; k++) {
            double growth = Tangents.rescale(stepper, k, layout, driver.step());
            records[k].addGrowth(recording ? growth : 0);
        }
    }

    private void addTangentLengths(int sign) {
        for (int k = 0; layout.tangents() > 0 && k < records.length; k++) {
            records[k].addGrowth(sign * Tangents.logLength(stepper, k, layout));
        }
    }

    private void finish() {
        collectNotes();
        for (int k = 0; k < records.length; k++) {
            for (int e = 0; e < layout.dimension(); e++) {
                if (!Double.isFinite(stepper.state(k, e))) {
                    records[k].markDiverged();
                }
            }
            int lane = k;
            double[] end = new double[layout.states()];
            Arrays.setAll(end, e -> stepper.state(lane, e));
            records[k].setEnd(end);
            Review.afterRun(planner.settings(), method.problem(), stepper, k);
        }
        if (checkpoint != null) {
            save(checkpoint);
        }
        addTangentLengths(1);
    }

    private void save(SweepCheckpoint file) {
        boolean ended = driver.step() == grid.steps() || driver.failed();
        for (int k = 0; k < records.length; k++) {
            Snapshot snapshot = stepper.save(k, driver.step());
            double logLength = layout.tangents() > 0 ? Tangents.logLength(stepper, k, layout) : 0;
            file.save(lanes.get(k), new Lane.Saved(driver.step(), events.lead(k), snapshot.values()), ended, logLength);
        }
        file.commitIfDue(!ended);
    }
}
