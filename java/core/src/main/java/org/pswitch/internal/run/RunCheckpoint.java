package org.pswitch.internal.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.pswitch.internal.checkpoint.Journal;
import org.pswitch.internal.kernel.Notes;
import org.pswitch.internal.kernel.Snapshot;
import org.pswitch.internal.method.Method;

/**
 * The checkpoint of a single run. It holds the samples as well as the state, so that a resumed run gives its whole
 * output again, wherever the first one went and however it was cut off.
 */
final class RunCheckpoint implements AutoCloseable {
    /** Whole rows of time and values. */
    private static final int SAMPLES = 1;

    /** The step, then the snapshot. */
    private static final int STATE = 2;

    /** The notes on fixed steps, up to the state that follows. Type 3 is a sweep's. */
    private static final int NOTES = 4;

    private static final int DOUBLES_A_RECORD = 1 << 15;

    private final Journal journal;
    private final int width;
    private final double[] pending;
    private int filled;
    private double[] state = {0};
    private double[] notes = {};

    RunCheckpoint(Path file, Planner planner) {
        Map<String, String> facts = Fingerprint.of("solve", planner);
        facts.put("transient steps", Long.toString(planner.grid().transientSteps()));
        facts.put("sample spacing (every)", Long.toString(planner.grid().every()));
        width = 1
                + planner.settings().model().dimension()
                + planner.settings().model().auxiliaryNames().size();
        pending = new double[Math.ceilDiv(DOUBLES_A_RECORD, width) * width];
        journal = Journal.open(file, facts, planner.grid().steps());
        try {
            journal.read(STATE, record -> state = record);
            journal.read(NOTES, record -> notes = record);
            journal.requireAtMost(step(), planner.grid().steps());
        } catch (RuntimeException e) {
            journal.close();
            throw e;
        }
    }

    long plannedSteps() {
        return journal.plannedSteps();
    }

    /** Where the run goes on from. */
    long step() {
        return (long) state[0];
    }

    /** The values of the last notes, or none. */
    double[] notes() {
        return notes;
    }

    /** Gives the sink the stored samples, and returns the state after them. */
    Snapshot replay(Method method, Sink sink) {
        Snapshot snapshot =
                journal.decode(() -> new Snapshot(method.shapeAt(step()), Arrays.copyOfRange(state, 1, state.length)));
        double[] row = new double[width - 1];
        journal.read(SAMPLES, record -> {
            for (int at = 0; at + width <= record.length; at += width) {
                System.arraycopy(record, at + 1, row, 0, row.length);
                sink.accept(record[at], row);
            }
        });
        return snapshot;
    }

    Sink tee(Sink sink) {
        return (time, values) -> {
            if (filled == pending.length) {
                flush();
            }
            pending[filled] = time;
            System.arraycopy(values, 0, pending, filled + 1, values.length);
            filled += width;
            sink.accept(time, values);
        };
    }

    boolean isDue() {
        return journal.isDue();
    }

    /** They count from the next save on. A file of format 1 stays as its own release would write it. */
    void addNotes(Notes noted) {
        if (journal.version() > 1) {
            journal.append(NOTES, noted.values(), noted.values().length);
        }
    }

    void save(long step, Snapshot snapshot) {
        flush();
        double[] record = new double[1 + snapshot.values().length];
        record[0] = (double) step;
        System.arraycopy(snapshot.values(), 0, record, 1, record.length - 1);
        journal.append(STATE, record, record.length);
        journal.commit();
    }

    private void flush() {
        if (filled > 0) {
            journal.append(SAMPLES, pending, filled);
            filled = 0;
        }
    }

    @Override
    public void close() {
        journal.close();
    }
}
