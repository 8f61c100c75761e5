package org.pswitch.internal.kernel;

import org.pswitch.internal.weights.FirstWeights;

/** For each order of a run, the first rate's corrections in the window of steps that the run is in. */
public final class FirstWindows {
    private final FractionalMemory memory;
    private final long steps;
    private final double[][] windows;
    private long start = -1;

    public FirstWindows(FractionalMemory memory, long steps) {
        this.memory = memory;
        this.steps = steps;
        windows = memory.tables().stream()
                .map(table -> new double[table.windowLength()])
                .toArray(double[][]::new);
    }

    /** Returns whether the windows changed. */
    public boolean moveTo(long step) {
        long wanted = step - step % FirstWeights.WINDOW;
        if (wanted == start) {
            return false;
        }
        start = wanted;
        for (int k = 0; k < windows.length; k++) {
            memory.tables().get(k).fillFirst(start, steps, windows[k]);
        }
        return true;
    }

    public double[] window(int table) {
        return windows[table];
    }
}
