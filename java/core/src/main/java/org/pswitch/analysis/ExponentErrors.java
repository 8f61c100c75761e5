package org.pswitch.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pswitch.internal.run.Grid;
import org.pswitch.internal.run.MethodChoice;
import org.pswitch.internal.run.Reporting;
import org.pswitch.internal.run.Settings;
import org.pswitch.internal.run.Workers;

/** Tells a change of the exponents from the scatter between two averages over one chaotic attractor. */
final class ExponentErrors {
    private static final int PARTS = 8;

    /** A difference of two averages has sqrt(2) standard errors, and Student's t for eight parts passes 4 once in 200. */
    private static final double EXPLAINED = 4 * Math.sqrt(2);

    private static final double NEGLIGIBLE = 1e-5;

    private ExponentErrors() {}

    static List<Verification.Exponent> compare(Lyapunov first, Lyapunov repeat) {
        double[] before = first.exponents();
        double[] after = repeat.exponents();
        List<double[]> parts = parts(first.settings(), before.length);
        double scale =
                Arrays.stream(before).filter(Double::isFinite).map(Math::abs).reduce(1 / first.time(), Math::max);
        return IntStream.range(0, before.length)
                .mapToObj(k -> {
                    double error = standardError(parts.stream()
                            .mapToDouble(part -> part[k])
                            .filter(Double::isFinite)
                            .toArray());
                    boolean significant = Math.abs(after[k] - before[k]) > EXPLAINED * error + NEGLIGIBLE * scale;
                    return new Verification.Exponent(before[k], after[k], error, significant);
                })
                .toList();
    }

    /** The exponents over equal parts of the time after the transient. Each is run from the start, for its memory. */
    private static List<double[]> parts(Settings first, int count) {
        Settings settings = MethodChoice.pinned(first).with(Reporting.SILENT);
        Grid grid = Grid.of(settings);
        long kept = grid.steps() - grid.transientSteps();
        int parts = (int) Math.min(PARTS, kept);
        return Workers.map(settings.machine().threads(), parts, k -> {
            long from = grid.transientSteps() + kept * k / parts;
            long to = grid.transientSteps() + kept * (k + 1) / parts;
            return Lyapunov.measure(
                            settings.with(settings.machine().withThreads(1))
                                    .with(settings.timing().withSteps(to).withTransient((double) from * grid.step())),
                            count)
                    .exponents();
        });
    }

    /** Of the mean: sqrt(sum (x - mean)^2 / (n (n - 1))). */
    private static double standardError(double[] values) {
        int n = values.length;
        double mean = Arrays.stream(values).average().orElse(0);
        double squares = Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum();
        return n < 2 ? 0 : Math.sqrt(squares / (n * (n - 1)));
    }
}
