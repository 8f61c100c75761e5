package org.pswitch.benchmarks;

import org.pswitch.analysis.Sweep;
import org.pswitch.model.Model;
import org.pswitch.solve.Simulation;

/** What a tolerance costs over the model's own fixed step, with the same samples on both sides. */
final class Tolerances {
    private static final double TOLERANCE = 1e-6;

    /** The README's diagram has 1000. The time is in proportion to them. */
    private static final int VALUES = 128;

    private Tolerances() {}

    static void report(Page page, Turns turns) {
        page.heading("What does a tolerance cost?");
        page.ratios();
        double[] run = turns.seconds(() -> Routes.stream(lu().tolerance(TOLERANCE)), () -> Routes.stream(lu()));
        page.costs("Lü to t = 400 at tolerance 1e-6, 80,000 samples", "h = 0.005", run[0], run[1], 2);
        double[] diagram = turns.seconds(() -> diagram(lu().tolerance(TOLERANCE)), () -> diagram(lu()));
        page.costs("Its diagram at " + VALUES + " values of p", "h = 0.005", diagram[0], diagram[1], 5);
    }

    private static Simulation lu() {
        return Routes.of("compiled", Model.parse(Problem.LU.text()));
    }

    private static void diagram(Simulation simulation) {
        Sweep.of(simulation).vary("p", 31, 36, VALUES).run();
    }
}
