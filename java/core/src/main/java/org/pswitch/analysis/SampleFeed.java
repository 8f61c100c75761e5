package org.pswitch.analysis;

import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;
import org.pswitch.InvalidInputException;
import org.pswitch.RunFailedException;
import org.pswitch.internal.Interruption;
import org.pswitch.internal.run.Outcome;
import org.pswitch.internal.run.Settings;
import org.pswitch.internal.run.SingleRun;

/** A run on a thread of its own, whose samples are asked for one by one. It is never more than a few blocks ahead. */
final class SampleFeed implements AutoCloseable {
    private static final int BLOCK_NUMBERS = 1 << 13;
    private static final int BLOCKS = 4;

    /** Rows of a time and the states. An empty block is the last. */
    private final BlockingQueue<double[]> blocks = new ArrayBlockingQueue<>(BLOCKS);

    private final int width;
    private final Thread thread;
    private final double[] filling;
    private int filled;
    private double[] reading = new double[0];
    private int row;
    private boolean ended;
    private volatile @Nullable Outcome outcome;
    private volatile @Nullable Throwable failure;

    SampleFeed(Settings settings) {
        width = settings.model().dimension() + 1;
        filling = new double[Math.ceilDiv(BLOCK_NUMBERS, width) * width];
        thread = Thread.ofPlatform().name("pswitch-repeat").daemon().unstarted(() -> produce(settings));
    }

    SampleFeed start() {
        thread.start();
        return this;
    }

    private void produce(Settings settings) {
        try {
            outcome = SingleRun.run(settings, (time, values) -> {
                filling[filled] = time;
                System.arraycopy(values, 0, filling, filled + 1, width - 1);
                filled += width;
                if (filled == filling.length && !send()) {
                    throw Interruption.failure();
                }
            });
        } catch (Throwable thrown) {
            failure = thrown;
        }
        if (filled > 0) {
            send();
        }
        send();
    }

    /** False if the reader has left. */
    private boolean send() {
        try {
            blocks.put(Arrays.copyOf(filling, filled));
            filled = 0;
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Moves to the next sample, if there is one. */
    boolean next() {
        row += width;
        if (row >= reading.length && !ended) {
            try {
                reading = blocks.take();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw Interruption.failure();
            }
            row = 0;
            ended = reading.length == 0;
        }
        return !ended;
    }

    double time() {
        return reading[row];
    }

    double state(int index) {
        return reading[row + 1 + index];
    }

    /** After the last sample: how the run ended, unless it failed. */
    @Nullable
    Outcome outcome() {
        return outcome;
    }

    /** After the last sample: why the run failed. A fault of the program is thrown. */
    @Nullable
    Throwable failure() {
        return switch (failure) {
            case null -> null;
            case RunFailedException failed -> failed;
            case InvalidInputException refused -> refused;
            case RuntimeException fault -> throw fault;
            case Throwable exhausted -> exhausted;
        };
    }

    @Override
    public void close() {
        boolean interrupted = false;
        thread.interrupt();
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
