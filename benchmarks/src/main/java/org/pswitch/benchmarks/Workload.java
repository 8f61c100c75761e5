package org.pswitch.benchmarks;

import org.pswitch.analysis.Sweep;
import org.pswitch.analysis.SweepResult;
import org.pswitch.model.Model;
import org.pswitch.solve.Simulation;

/** A whole sweep over p with fixed steps: the stepping, the maxima of the second half, and the regime of each run. */
record Workload(String text, double from, double to, int values, long steps) {
    private static final String NEURON = """
            # Morris and Lecar's neuron
            v' = p - 0.5*(v + 0.5) - 2*w*(v + 0.7) - (v - 1)/(1 + exp(-2*(v + 0.01)/0.15))
            w' = 0.333*cosh((v - 0.1)/0.29)*(0.5*(1 + tanh((v - 0.1)/0.145)) - w)
            par p=0.1
            init v=-0.2
            @ dt=0.01
            """;

    private static final String PENDULUM = """
            x' = y
            y' = -0.5*y - sin(x) + p*cos(2/3*t)
            par p=1.2
            init x=0.2
            @ dt=0.01
            """;

    static Workload of(String system) {
        return switch (system) {
            case "lorenz" -> new Workload(Model.bundled(system).source(), 25, 200, 1024, 50_000);
            case "sprott" -> new Workload(Model.bundled(system).source(), 0.45, 0.65, 128, 20_000);
            case "lu" -> new Workload(Model.bundled(system).source(), 32, 36, 128, 20_000);
            case "chua" -> new Workload(Model.bundled(system).source(), 12.5, 17, 128, 20_000);
            case "neuron" -> new Workload(NEURON, 0.05, 0.12, 128, 10_000);
            case "pendulum" -> new Workload(PENDULUM, 0.9, 1.5, 128, 10_000);
            default -> throw new IllegalArgumentException(system);
        };
    }

    Simulation simulation(String route) {
        return Routes.of(route, Model.parse(text)).steps(steps);
    }

    SweepResult run(String route, int threads) {
        return Sweep.of(simulation(route).threads(threads))
                .vary("p", from, to, values)
                .run();
    }

    double allSteps() {
        return (double) values * steps;
    }

    /** A baseline counts only if it computes the same thing. */
    void requireAgreement(String baseline) {
        int few = 300;
        double ours = simulation("tape").steps(few).run().lastState()[0];
        if (!(Math.abs(Baselines.fixed(baseline, few) - ours) < 1e-8)) {
            throw new IllegalStateException(baseline + " does not compute what pswitch does");
        }
    }
}
