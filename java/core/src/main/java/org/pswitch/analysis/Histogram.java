package org.pswitch.analysis;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.pswitch.InvalidInputException;
import org.pswitch.internal.Interruption;
import org.pswitch.internal.text.Numerals;

/**
 * How often a series falls in each of some equal bins. A bin holds its lower edge, and the last bin its upper edge too.
 * The bins run from the least value to the greatest. A constant series gets bins of total width 1 around its value, and
 * a range too narrow for distinct edges is widened.
 */
public final class Histogram {
    private static final int MOST_BINS = 10_000_000;
    private static final int LEAST_ULPS_IN_A_BIN = 8;

    private final double[] edges;
    private final int[] counts;
    private final int total;

    private Histogram(double[] edges, double[] values) {
        this.edges = edges;
        counts = new int[edges.length - 1];
        total = values.length;
        for (double value : values) {
            Interruption.check();
            // Adding zero turns -0.0, which the search puts below 0.0, into 0.0.
            int found = Arrays.binarySearch(edges, value + 0.0);
            counts[Math.min(found >= 0 ? found : -found - 2, counts.length - 1)]++;
        }
    }

    /**
     * {@return the histogram of one series}
     *
     * @param bins the number of bins
     * @param values at least one, all finite
     */
    public static Histogram of(int bins, double[] values) {
        return onSharedEdges(bins, values).getFirst();
    }

    /**
     * {@return a histogram for each series, all with the same edges, so that they can be compared bin by bin}
     *
     * @param bins the number of bins
     * @param series each with at least one value, all finite
     */
    public static List<Histogram> onSharedEdges(int bins, double[]... series) {
        Numerals.within(bins, 1, MOST_BINS, "the number of bins");
        if (series.length == 0) {
            throw new InvalidInputException("a histogram needs a series");
        }
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        double largest = 0;
        for (double[] values : series) {
            largest = Math.max(largest, Series.largestMagnitude(values, "the series"));
            Arrays.stream(values).forEach(range);
        }
        double[] edges = edgesBetween(range.getMin(), range.getMax(), largest, bins);
        return Arrays.stream(series).map(values -> new Histogram(edges, values)).toList();
    }

    private static double[] edgesBetween(double least, double greatest, double magnitude, int bins) {
        double narrowest = bins * Math.max(LEAST_ULPS_IN_A_BIN * Math.ulp(magnitude), Double.MIN_NORMAL);
        double margin = greatest - least >= narrowest ? 0 : Math.max(narrowest, least == greatest ? 0.5 : 0);
        double low = Math.max(least - margin, -Double.MAX_VALUE);
        double high = Math.min(greatest + margin, Double.MAX_VALUE);
        // In halves, because the whole range may overflow.
        double halfBin = (high / 2 - low / 2) / bins;
        double[] edges = new double[bins + 1];
        Arrays.setAll(edges, i -> 2 * (low / 2 + i * halfBin) + 0.0);
        edges[0] = low + 0.0;
        edges[bins] = high + 0.0;
        return edges;
    }

    /** {@return the number of bins} */
    public int bins() {
        return counts.length;
    }

    /** {@return the edges in increasing order, one more than the bins} */
    public double[] edges() {
        return edges.clone();
    }

    /** {@return the number of values in each bin} */
    public int[] counts() {
        return counts.clone();
    }

    /** {@return each bin's share of the values divided by its width, so that the area under the bars is 1} */
    public double[] density() {
        double[] density = new double[counts.length];
        Arrays.setAll(density, i -> 0.5 * counts[i] / total / (edges[i + 1] / 2 - edges[i] / 2));
        return density;
    }
}
