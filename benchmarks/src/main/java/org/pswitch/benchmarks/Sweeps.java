package org.pswitch.benchmarks;

import java.util.List;
import org.pswitch.analysis.Sweep;

/** Sweeps with fixed steps. Each time is for one step of one trajectory. */
final class Sweeps {
    private static final int BASELINE_STEPS = 1_000_000;
    private static final int LANES = 32;

    /** L is 22 times as fast as O with AVX-512, where the targets against the two are therefore the same. */
    private static final double L_AGAINST_O = 22;

    private Sweeps() {}

    static void report(Page page, Turns turns) {
        page.heading("How long does a sweep take for each step of each run?");
        page.ratios();
        lorenz(page, turns);
        lu(page, turns);
        threads(page, turns, "Lorenz", Workload.of("lorenz"));
        threads(page, turns, "Lü", Workload.of("lu"));
    }

    private static void lorenz(Page page, Turns turns) {
        Workload lorenz = Workload.of("lorenz");
        lorenz.requireAgreement("odeint_lorenz");
        lorenz.requireAgreement("lanes_lorenz");
        Routes.ALL.forEach(route -> turns.warm(List.of(() -> lorenz.run(route, 1))));
        double[] seconds = turns.measure(List.of(
                () -> lorenz.run("compiled", 1),
                () -> lorenz.run("tape", 1),
                () -> lorenz.run("java", 1),
                () -> Baselines.fixed("odeint_lorenz", BASELINE_STEPS),
                () -> Baselines.fixed("lanes_lorenz", BASELINE_STEPS)));
        for (int k = 0; k < Routes.ALL.size(); k++) {
            String work = "Lorenz, " + Routes.ALL.get(k);
            double ours = seconds[k] / lorenz.allSteps();
            double target = k == 0 ? 15 : 3;
            page.faster(work, "O", ours, seconds[3] / BASELINE_STEPS, target);
            page.costs(work, "L", ours, seconds[4] / BASELINE_STEPS / LANES, L_AGAINST_O / target);
        }
    }

    private static void lu(Page page, Turns turns) {
        Workload lu = Workload.of("lu");
        double[] seconds = turns.seconds(
                () -> lu.run("java", 1),
                () -> lu.run("tape", 1),
                () -> Sweep.of(lu.simulation("compiled"))
                        .vary("q", 0.85, 0.95, lu.values())
                        .run(),
                () -> lu.run("compiled", 1));
        page.costs("Fractional Lü, java", "the tape", seconds[0] / lu.allSteps(), seconds[1] / lu.allSteps(), 4);
        page.costs(
                "Fractional Lü over q, compiled",
                "over p",
                seconds[2] / lu.allSteps(),
                seconds[3] / lu.allSteps(),
                1.3);
    }

    private static void threads(Page page, Turns turns, String name, Workload work) {
        if (!work.run("compiled", 1).equals(work.run("compiled", 2))) {
            throw new IllegalStateException("two threads change the sweep of " + name);
        }
        double[] seconds = turns.seconds(() -> work.run("compiled", 2), () -> work.run("compiled", 1));
        page.faster(
                name + " on two threads, compiled",
                "one thread",
                seconds[0] / work.allSteps(),
                seconds[1] / work.allSteps(),
                1.8);
    }
}
