package org.pswitch.spark;

import java.util.Iterator;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.util.TaskInterruptListener;
import org.pswitch.analysis.CheckedSweep;

/** Computes one part of a sweep. It keeps nothing between attempts, so a retry gives the same rows. */
record SweepTask(SweepSupplier sweep) implements FlatMapFunction<Partitioning.Part, Row> {
    @Override
    public Iterator<Row> call(Partitioning.Part part) {
        CheckedSweep checked = runUntilKilled(part);
        return checked.result().runs().stream()
                .map(run -> SweepSchema.row(checked, run))
                .iterator();
    }

    /** Spark may only flag a task that it kills, while a run stops only when its thread is interrupted. */
    private CheckedSweep runUntilKilled(Partitioning.Part part) {
        Thread thread = Thread.currentThread();
        AtomicBoolean running = new AtomicBoolean(true);
        TaskInterruptListener interrupter = (_, _) -> {
            if (running.get()) {
                thread.interrupt();
            }
        };
        TaskContext.get().addTaskInterruptListener(interrupter);
        try {
            return sweep.get().runChecked(part.from(), part.to());
        } finally {
            running.set(false);
        }
    }
}
