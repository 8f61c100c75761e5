package org.pswitch.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pswitch.InvalidInputException;
import org.pswitch.internal.text.Names;
import org.pswitch.internal.text.Numerals;

/** The kept samples of a run: an immutable table of finite numbers, with the states first and then any auxiliaries. */
public final class Trajectory {
    private final List<String> names;
    private final int dimension;
    private final double[] times;
    private final double[][] columns;
    private final @Nullable RunSummary summary;
    private final double[] anglePeriods;

    /** Takes the arrays as its own. */
    Trajectory(List<String> names, int dimension, double[] times, double[][] columns, @Nullable RunSummary summary) {
        this(names, times, columns, summary, new double[dimension]);
    }

    private Trajectory(
            List<String> names,
            double[] times,
            double[][] columns,
            @Nullable RunSummary summary,
            double[] anglePeriods) {
        this.anglePeriods = anglePeriods;
        this.names = List.copyOf(names);
        dimension = anglePeriods.length;
        this.times = times;
        this.columns = columns;
        this.summary = summary;
    }

    /**
     * A trajectory from other data, in which every column is a state.
     *
     * @param names the name of each column
     * @param times the time of each sample
     * @param columns one array for each name, as long as {@code times}
     * @return a copy of the data
     */
    public static Trajectory of(List<String> names, double[] times, double[]... columns) {
        if (names.isEmpty() || names.size() != columns.length || times.length == 0) {
            throw new InvalidInputException("a trajectory needs a sample, a column, and a name for each column");
        }
        double[][] copies = new double[columns.length][];
        Arrays.setAll(copies, c -> finiteCopy(columns[c], times.length, names.get(c)));
        return new Trajectory(names, columns.length, finiteCopy(times, times.length, "time"), copies, null);
    }

    private static double[] finiteCopy(double[] values, int size, String name) {
        if (values.length != size) {
            throw new InvalidInputException(
                    name + " has " + values.length + " samples, but there are " + size + " times");
        }
        double[] copy = values.clone();
        for (int i = 0; i < size; i++) {
            if (!Double.isFinite(copy[i])) {
                Numerals.finite(copy[i], "sample " + (i + 1) + " of " + name);
            }
        }
        return copy;
    }

    /** {@return the run that these samples are from; empty for other data} */
    public Optional<RunSummary> summary() {
        return Optional.ofNullable(summary);
    }

    /** {@return the period of each state that is an angle, and 0 for the others} */
    public double[] anglePeriods() {
        return anglePeriods.clone();
    }

    /**
     * {@return the same samples, for comparisons and sections to take on a cylinder or torus}
     *
     * @param periods for each state its period if it is an angle, wrapped or not, and otherwise 0
     */
    public Trajectory withAnglePeriods(double... periods) {
        if (periods.length != dimension || !Arrays.stream(periods).allMatch(p -> p >= 0 && Double.isFinite(p))) {
            throw new InvalidInputException("each of the " + dimension
                    + " states needs a positive period, or 0 if it is no angle, but got " + Numerals.text(periods));
        }
        return new Trajectory(names, times, columns, summary, periods.clone());
    }

    /** {@return the number of samples} */
    public int size() {
        return times.length;
    }

    /** {@return the number of states, which are the first columns} */
    public int dimension() {
        return dimension;
    }

    /** {@return the names of all columns, without time} */
    public List<String> names() {
        return names;
    }

    /**
     * {@return the time of one sample}
     *
     * @param sample from 0
     */
    public double time(int sample) {
        return times[sample];
    }

    /**
     * {@return one number of the table}
     *
     * @param sample from 0
     * @param column from 0
     */
    public double value(int sample, int column) {
        return columns[column][sample];
    }

    /**
     * {@return the state at one sample}
     *
     * @param sample from 0
     */
    public double[] state(int sample) {
        double[] state = new double[dimension];
        Arrays.setAll(state, c -> columns[c][sample]);
        return state;
    }

    /** {@return the state at the last sample} */
    public double[] lastState() {
        return state(size() - 1);
    }

    /** {@return the times of all samples} */
    public double[] times() {
        return times.clone();
    }

    /**
     * {@return the time series of one column}
     *
     * @param column from 0
     */
    public double[] column(int column) {
        return columns[column].clone();
    }

    /**
     * {@return the time series of one column}
     *
     * @param name a state or an auxiliary
     */
    public double[] column(String name) {
        return column(Names.require(names, name, "variable"));
    }

    /**
     * {@return some consecutive samples, at least one}
     *
     * @param from the first sample
     * @param to one past the last
     */
    public Trajectory slice(int from, int to) {
        Objects.checkFromToIndex(from, to, size());
        Numerals.within(to - from, 1, size(), "the number of samples in a slice");
        double[][] parts = new double[columns.length][];
        Arrays.setAll(parts, c -> Arrays.copyOfRange(columns[c], from, to));
        return new Trajectory(names, Arrays.copyOfRange(times, from, to), parts, summary, anglePeriods);
    }
}
