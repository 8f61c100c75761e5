package org.pswitch.benchmarks;

import java.util.List;
import org.pswitch.model.Model;
import org.pswitch.solve.Backend;
import org.pswitch.solve.Compilation;
import org.pswitch.solve.RunSummary;
import org.pswitch.solve.Simulation;

/** The ways to run a model, by the names that the report uses. */
final class Routes {
    static final List<String> ALL = List.of("compiled", "tape", "java");

    private Routes() {}

    static Simulation of(String route, Model model) {
        Simulation simulation = Simulation.of(model)
                .threads(1)
                .backend(Backend.NATIVE)
                .onWarning(warning -> {
                    if (warning.contains("not compiled")) {
                        throw new IllegalStateException("this would not measure the route " + route + ": " + warning);
                    }
                });
        return switch (route) {
            case "compiled" -> simulation.compilation(Compilation.ALWAYS);
            // A large model may be too large to compile.
            case "best" -> simulation.compilation(Compilation.ALWAYS).onWarning(_ -> {});
            case "tape" -> simulation.compilation(Compilation.NEVER);
            case "java" -> simulation.backend(Backend.JAVA);
            default -> throw new IllegalArgumentException(route);
        };
    }

    /** Computes every sample, and keeps none. */
    static RunSummary stream(Simulation simulation) {
        return simulation.stream((_, _) -> {});
    }
}
