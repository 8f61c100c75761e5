package org.pswitch.analysis;

import java.util.Arrays;
import org.pswitch.InvalidInputException;
import org.pswitch.internal.text.Numerals;

/**
 * The sample cross-correlation of two series, as MATLAB's {@code crosscorr} defines it. With each series less its own
 * mean, and zero outside its samples,
 *
 * <pre>r(k) = Σ x(t) y(t + k) / sqrt(Σ x(t)² Σ y(t)²).</pre>
 *
 * <p>So if y repeats x after a delay of k samples, the peak is at lag +k. The series may differ in length.
 */
public final class CrossCorrelation {
    private static final int DEFAULT_LAGS = 20;
    private static final int MOST_LAGS = 1 << 26;

    private final double[] values;
    private final double band;

    private CrossCorrelation(double[] values, double band) {
        this.values = values;
        this.band = band;
    }

    /**
     * {@return the correlation at lags up to 20, or up to one less than the shorter length}
     *
     * @param x the first series, not constant
     * @param y the second, sampled at the same rate
     */
    public static CrossCorrelation of(double[] x, double[] y) {
        return of(x, y, Math.min(DEFAULT_LAGS, Math.min(x.length, y.length) - 1));
    }

    /**
     * {@return the correlation at lags from -maxLag to maxLag}
     *
     * @param x the first series, not constant
     * @param y the second, sampled at the same rate
     * @param maxLag in samples, less than the shorter length
     */
    public static CrossCorrelation of(double[] x, double[] y, int maxLag) {
        double[] first = standardised(x, "the first series");
        double[] second = standardised(y, "the second series");
        int size = Math.min(x.length, y.length);
        Numerals.within(maxLag, 0, Math.min(size - 1, MOST_LAGS), "the greatest lag");
        double[] values = LaggedProducts.of(first, second, maxLag);
        Arrays.setAll(values, i -> Math.clamp(values[i], -1, 1));
        return new CrossCorrelation(values, 2 / Math.sqrt(size));
    }

    /** With mean 0 and a sum of squares of 1. */
    private static double[] standardised(double[] series, String name) {
        int exponent = -Math.getExponent(Series.largestMagnitude(series, name));
        // Subtracting a sample first keeps the mean accurate when the series barely varies.
        double first = Math.scalb(series[0], exponent);
        double[] values =
                Arrays.stream(series).map(v -> Math.scalb(v, exponent) - first).toArray();
        double mean = Arrays.stream(values).sum() / values.length;
        double norm = Math.sqrt(
                Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum());
        if (norm == 0) {
            throw new InvalidInputException(
                    name + " is constant at " + Numerals.text(series[0]) + ", so it has no cross-correlation");
        }
        Arrays.setAll(values, i -> (values[i] - mean) / norm);
        return values;
    }

    /** {@return the greatest lag, in samples} */
    public int maxLag() {
        return values.length / 2;
    }

    /**
     * {@return the correlation of x(t) with y(t + lag), from -1 to 1}
     *
     * @param lag from -maxLag to maxLag
     */
    public double at(int lag) {
        return values[maxLag() + (int) Numerals.within(lag, -maxLag(), maxLag(), "the lag")];
    }

    /** {@return the correlation at every lag, from -maxLag to maxLag} */
    public double[] values() {
        return values.clone();
    }

    /**
     * The half-width of the 95% band. Two unrelated white noises stay inside the band at about 95% of lags; smooth
     * series leave it far more often, related or not.
     *
     * @return 2 / sqrt(n), where n is the shorter length
     */
    public double band() {
        return band;
    }

    /** {@return the lag of the greatest correlation (not magnitude): the samples by which y trails x} */
    public int peakLag() {
        int peak = 0;
        for (int lag = -maxLag(); lag <= maxLag(); lag++) {
            if (at(lag) > at(peak)) {
                peak = lag;
            }
        }
        return peak;
    }
}
