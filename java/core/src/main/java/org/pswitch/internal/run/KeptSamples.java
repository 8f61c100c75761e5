package org.pswitch.internal.run;

import java.util.List;
import java.util.stream.Stream;
import org.pswitch.InvalidInputException;
import org.pswitch.internal.kernel.MemoryBudget;

/** Collects a run's samples by column. */
public final class KeptSamples implements Sink {
    private final List<String> names;
    private final double[] times;
    private final double[][] columns;
    private int size;

    public KeptSamples(Settings settings) {
        this(
                Stream.concat(settings.model().stateNames().stream(), settings.model().auxiliaryNames().stream())
                        .toList(),
                Grid.of(settings));
    }

    KeptSamples(List<String> names, Grid grid) {
        this.names = names;
        long samples = grid.samples();
        if (samples == 0) {
            throw new InvalidInputException("no step after the transient is a multiple of " + grid.every());
        }
        MemoryBudget.require(
                samples * (names.size() + 1.0),
                "keeping " + samples + " samples",
                "keep fewer (every), or stream them");
        times = new double[(int) samples];
        columns = new double[names.size()][times.length];
    }

    @Override
    public void accept(double time, double[] values) {
        times[size] = time;
        for (int c = 0; c < values.length; c++) {
            columns[c][size] = values[c];
        }
        size++;
    }

    public List<String> names() {
        return names;
    }

    public double[] times() {
        return times;
    }

    public double[][] columns() {
        return columns;
    }
}
