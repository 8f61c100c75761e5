package org.pswitch.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.pswitch.model.Model;

/** One fractional run with fixed steps. Each time is for one step. */
final class LongRuns {
    private static final int STEPS = 100_000;
    private static final int MANY_STEPS = 10_000_000;

    private LongRuns() {}

    static void report(Page page, Turns turns) {
        Workload.of("lu").requireAgreement("direct_lu");
        List<Runnable> sides = new ArrayList<>();
        Routes.ALL.forEach(route -> sides.add(() -> lu(route, STEPS)));
        turns.warm(sides);
        sides.add(() -> lu("compiled", MANY_STEPS));
        sides.add(() -> Baselines.fixed("direct_lu", STEPS));
        double[] seconds = turns.measure(sides);

        page.heading("How long does a fractional run take for each step?");
        page.ratios();
        for (int k = 0; k < Routes.ALL.size(); k++) {
            String route = Routes.ALL.get(k);
            double target = route.equals("java") ? 150 : 600;
            page.faster("Lü, 10⁵ steps, " + route, "D", seconds[k] / STEPS, seconds[4] / STEPS, target);
        }
        page.costs("Lü, 10⁷ steps, compiled", "10⁵ steps", seconds[3] / MANY_STEPS, seconds[0] / STEPS, 1.5);
    }

    private static void lu(String route, long steps) {
        Routes.stream(Routes.of(route, Model.parse(Problem.LU.text())).steps(steps));
    }
}
