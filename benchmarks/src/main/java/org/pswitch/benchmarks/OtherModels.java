package org.pswitch.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.pswitch.analysis.SweepResult;

/** Sweeps of models with jumps or elementary functions. These times are in no ratio, so JMH takes them. */
@State(Scope.Benchmark)
public class OtherModels {
    private static final int ITERATIONS = 3;

    @Param("sprott")
    String system = "";

    @Param("compiled")
    String route = "";

    public OtherModels() {}

    @Benchmark
    public SweepResult sweep() {
        return Workload.of(system).run(route, 1);
    }

    static void report(Page page, Turns turns) {
        page.heading("How long does a sweep of another kind of model take for each step of each run?");
        page.table(2, List.of("model", "kind", "compiled", "tape", "java"));
        row(page, turns, "sprott", "order 1, with a jump");
        row(page, turns, "chua", "fractional, with a jump");
        row(page, turns, "neuron", "exp, cosh and tanh");
        row(page, turns, "pendulum", "sin, and a drive");
    }

    private static void row(Page page, Turns turns, String system, String kind) {
        List<String> cells = new ArrayList<>(List.of(system, kind));
        for (String route : Routes.ALL) {
            cells.add(Page.time(
                    seconds(turns, system, route) / Workload.of(system).allSteps()));
        }
        page.row(cells);
    }

    private static double seconds(Turns turns, String system, String route) {
        Options options = new OptionsBuilder()
                .include(OtherModels.class.getName())
                .param("system", system)
                .param("route", route)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .forks(0)
                .warmupIterations(1)
                .warmupTime(TimeValue.milliseconds(Math.round(500 * turns.warmUp())))
                .measurementIterations(ITERATIONS)
                .measurementTime(TimeValue.milliseconds(Math.round(100 * turns.measuring())))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build();
        try {
            return new Runner(options)
                    .runSingle()
                    .getPrimaryResult()
                    .getStatistics()
                    .getPercentile(50);
        } catch (RunnerException e) {
            throw new IllegalStateException("the sweep of " + system + " failed", e);
        }
    }
}
