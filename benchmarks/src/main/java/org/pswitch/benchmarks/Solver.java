package org.pswitch.benchmarks;

import static org.pswitch.cli.output.Text.rounded;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pswitch.model.Model;
import org.pswitch.solve.Method;
import org.pswitch.solve.RunSummary;
import org.pswitch.solve.Simulation;

/** One way to solve a problem, with the error that each of its settings gave. */
record Solver(String name, List<Setting> settings) {
    /** Tolerances from 1e-3 to 1e-14, four to a decade. */
    private static final double[] TOLERANCES = IntStream.rangeClosed(12, 56)
            .mapToDouble(k -> Math.max(1e-14, Math.pow(10, -k / 4.0)))
            .toArray();

    /** The peers write only the last state, so pswitch writes few. */
    private static final int SAMPLES = 10;

    /** The order 1 + q of the Adams scheme on the Lü system. */
    private static final double ADAMS_ORDER = 1.9;

    /** The whole of one solution, with its set-up. */
    interface Run {
        End end();
    }

    /** The steps are negative if the solver gave up. */
    record End(long steps, double[] state) {}

    /** A run, and how it came out. */
    record Setting(String words, Run run, long steps, double error) {
        static Setting tried(Problem problem, String words, Run run) {
            End end = run.end();
            return new Setting(words, run, end.steps(), end.steps() < 0 ? Double.NaN : problem.error(end.state()));
        }
    }

    /** The setting that reaches an error in the fewest steps. */
    Optional<Setting> cheapest(double error) {
        return settings.stream().filter(setting -> setting.error() <= error).min(Comparator.comparing(Setting::steps));
    }

    static Solver adaptive(Problem problem, String route) {
        List<Setting> settings = new ArrayList<>();
        for (double tolerance : TOLERANCES) {
            Run run = () -> end(Routes.of(route, Model.parse(problem.text()))
                    .step(problem.time() / SAMPLES)
                    .steps(SAMPLES)
                    .tolerance(tolerance));
            settings.add(Setting.tried(problem, "tolerance " + rounded(tolerance, 2), run));
        }
        return new Solver("pswitch, " + route, settings);
    }

    /** Tries each relative tolerance with each share of it as the absolute one. */
    static Solver peer(Problem problem, String name, String function, double... shares) {
        List<Setting> settings = new ArrayList<>();
        for (double share : shares) {
            for (double relative : TOLERANCES) {
                String words = "tolerances " + rounded(relative, 2) + " and " + rounded(share * relative, 2);
                settings.add(Setting.tried(problem, words, Baselines.adaptive(function, relative, share * relative)));
            }
        }
        return new Solver(name, settings);
    }

    /** Fixed steps are too slow for a ladder, so each step is aimed at the next digit from the last error. */
    static Solver adams(Problem problem, int leastDigits) {
        List<Setting> settings = new ArrayList<>(List.of(adamsAt(problem, 10_000)));
        for (int digits = leastDigits; digits <= problem.digits(); digits++) {
            double wanted = Math.pow(10, -digits);
            for (int attempt = 0; attempt < 3 && settings.getLast().error() > wanted; attempt++) {
                Setting last = settings.getLast();
                double steps = 1.02 * last.steps() * Math.pow(last.error() / wanted, 1 / ADAMS_ORDER);
                settings.add(adamsAt(problem, (long) Math.ceil(steps / SAMPLES)));
            }
        }
        return new Solver("pswitch's Adams scheme", settings);
    }

    private static Setting adamsAt(Problem problem, long stepsInSample) {
        long steps = SAMPLES * stepsInSample;
        double step = problem.time() / steps;
        Run run = () -> end(Routes.of("compiled", Model.parse(problem.text()))
                .method(Method.ADAMS)
                .step(step)
                .steps(steps)
                .every(stepsInSample));
        return Setting.tried(problem, "h = " + rounded(step, 2), run);
    }

    private static End end(Simulation simulation) {
        RunSummary summary = Routes.stream(simulation);
        return new End(summary.taken(), summary.lastState());
    }
}
