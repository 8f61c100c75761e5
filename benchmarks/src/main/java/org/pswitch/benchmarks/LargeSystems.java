package org.pswitch.benchmarks;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.pswitch.model.Model;
import org.pswitch.solve.RunSummary;

/** How the time grows with the number of equations. */
final class LargeSystems {
    private static final String DIFFUSION = """
            u0 = 0
            u%2$d = 0
            D^0.5 u[1..%1$d] = %2$d^2*(u[j-1] - 2*u[j] + u[j+1])
            u[1..%1$d](0) = sin(pi*[j]/%2$d)
            """;

    /** Lü systems, each pulled towards the one before it. */
    private static final String CHAIN = """
            x0 = 0
            D^0.9 x[1..%1$d] = 33.5*(y[j] - x[j]) + 0.1*(x[j-1] - x[j])
            D^0.9 y[1..%1$d] = -x[j]*z[j] + 28*y[j]
            D^0.9 z[1..%1$d] = x[j]*y[j] - 3*z[j]
            x[1..%1$d](0) = 1 + [j]/%1$d
            y[1..%1$d](0) = 1
            """;

    private static final double TOLERANCE = 1e-8;
    private static final int CHAIN_STEPS = 5000;
    private static final int SHORT_CHAIN = 99;
    private static final int LONG_CHAIN = 9999;

    private LargeSystems() {}

    static void report(Page page, Turns turns) {
        // The checks are also the warm-up of the long runs.
        requireExactDiffusion(1000);
        requireExactDiffusion(10_000);
        if (!Arrays.equals(
                chain(LONG_CHAIN, 1).lastState(), chain(LONG_CHAIN, 2).lastState())) {
            throw new IllegalStateException("two threads change the run of a chain");
        }
        turns.warm(List.of(() -> diffusion(1000), () -> chain(SHORT_CHAIN, 1)));

        page.heading("How large a system?");
        page.ratios();
        double[] diffusion = turns.measure(List.of(() -> diffusion(10_000), () -> diffusion(1000)));
        page.costs(
                "Fractional diffusion at tolerance 1e-8, 10,000 equations",
                "1000 equations",
                diffusion[0],
                diffusion[1],
                12);
        double[] chain = turns.measure(
                List.of(() -> chain(LONG_CHAIN, 1), () -> chain(SHORT_CHAIN, 1), () -> chain(LONG_CHAIN, 2)));
        page.costs(
                "A Lü chain of " + LONG_CHAIN + " equations, for each equation and each of " + CHAIN_STEPS + " steps",
                SHORT_CHAIN + " equations",
                chain[0] / LONG_CHAIN / CHAIN_STEPS,
                chain[1] / SHORT_CHAIN / CHAIN_STEPS,
                1.5);
        page.faster("That chain on two threads, with the same bits", "one thread", chain[2], chain[0], 1.6);
    }

    private static RunSummary diffusion(int equations) {
        return Routes.stream(Routes.of("best", Model.parse(DIFFUSION.formatted(equations, equations + 1)))
                .step(0.1)
                .steps(10)
                .tolerance(TOLERANCE));
    }

    /** The start is an eigenvector, so at t = 1 it has shrunk by E_½(-λ) = exp(λ²) erfc(λ). */
    private static void requireExactDiffusion(int equations) {
        double cells = equations + 1;
        double lambda = Math.pow(2 * cells * Math.sin(Math.PI / 2 / cells), 2);
        double decay = Math.exp(lambda * lambda) * Erf.erfc(lambda);
        double[] end = diffusion(equations).lastState();
        for (int j = 1; j <= equations; j++) {
            if (!(Math.abs(end[j - 1] / (decay * Math.sin(Math.PI * j / cells)) - 1) < TOLERANCE)) {
                throw new IllegalStateException("the diffusion of " + equations + " equations is wrong at u" + j);
            }
        }
    }

    private static RunSummary chain(int equations, int threads) {
        return Routes.stream(Routes.of("best", Model.parse(CHAIN.formatted(equations / 3)))
                .step(0.005)
                .steps(CHAIN_STEPS)
                .every(CHAIN_STEPS / 10)
                .threads(threads));
    }
}
