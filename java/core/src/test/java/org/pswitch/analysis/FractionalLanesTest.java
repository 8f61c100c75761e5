package org.pswitch.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pswitch.Route;
import org.pswitch.model.Model;
import org.pswitch.model.Scheme;
import org.pswitch.solve.Compilation;
import org.pswitch.solve.Method;
import org.pswitch.solve.Simulation;

/** A fractional run with fixed steps has the same bits, and the same verdict on its step, in a batch as alone. */
class FractionalLanesTest {
    private static final int RUNS = 70;

    private static final Model DRIVEN = Model.parse("""
            D^a x = y - w*x
            D^b y = -x - tanh(y) + p*cos(3*t)
            D^a z = x*y - z
            par a=0.8, b=1.2, p=1, w=0.5
            init x=1
            @ dt=0.02
            """);

    private static Simulation adams(Model model) {
        return Simulation.of(model).method(Method.ADAMS).steps(1100).threads(1).onWarning(_ -> {});
    }

    @Test
    void javaStepsManyRunsAtOnce() {
        check(
                Route.JAVA,
                adams(Model.bundled("lu")),
                sweep -> sweep.vary("p", 31, 36, RUNS).withExponents());
        check(
                Route.JAVA,
                adams(Model.bundled("chua").withOrders(0.98, 1, 1.02)).time(10),
                sweep -> sweep.vary("p", 12, 17, RUNS));
        check(Route.JAVA, adams(DRIVEN).scheme(Scheme.parse("1*0.5,2*2")), sweep -> sweep.vary("w", 0, 1, RUNS));
    }

    @Test
    void javaLanesAreCheckedAndDivergeOneByOne() {
        CheckedSweep sweep = check(Route.JAVA, adams(DRIVEN), runs -> runs.vary("w", 0, 45, RUNS));
        assertThat(sweep.coarse()).isNotEmpty().hasSizeLessThan(RUNS);
        assertThat(sweep.result().diverged()).isBetween(1, RUNS - 1);
    }

    @Test
    void javaLanesGoOnFromTheirSnapshots(@TempDir Path folder) {
        checkExtension(Route.JAVA, folder, sweep -> sweep.vary("w", 0, 1, RUNS));
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#usual")
    void eachLaneMayHaveItsOwnOrders(Route route) {
        check(
                route,
                adams(Model.bundled("lu")),
                sweep -> sweep.vary("q", 0.5, 0.99, RUNS).withExponents());
        // From below 1 to above it, which passes a = b on the way.
        check(route, adams(DRIVEN), sweep -> sweep.vary("a", 0.4, 1.6, 97));
        check(route, adams(DRIVEN), sweep -> sweep.vary("b", 0.5, 1.5, 9).vary("a", 0.6, 0.9, 20));
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void lanesOfSeveralOrdersGoOnFromTheirSnapshots(Route route, @TempDir Path folder) {
        checkExtension(route, folder, sweep -> sweep.vary("a", 0.5, 1.5, RUNS));
    }

    /** The first part ends within a block. Five threads have too few runs for lanes, so each run goes on alone. */
    private static void checkExtension(Route route, Path folder, UnaryOperator<Sweep> varied) {
        Simulation run = adams(DRIVEN).transientTime(0);
        List<List<SweepRun>> results = Stream.of(1, 5)
                .map(threads -> {
                    Simulation saved = run.checkpoint(folder.resolve(threads + ".db"));
                    route.apply(
                            saved.steps(603),
                            first -> varied.apply(Sweep.of(first)).run());
                    return route.apply(
                            saved.threads(threads),
                            rest -> varied.apply(Sweep.of(rest)).run().runs());
                })
                .toList();
        assertThat(results.getFirst()).anyMatch(one -> one.points().length > 2).isEqualTo(results.getLast());
    }

    private static CheckedSweep check(Route route, Simulation simulation, UnaryOperator<Sweep> varied) {
        CheckedSweep together =
                route.apply(simulation, run -> varied.apply(Sweep.of(run)).runChecked());
        List<SweepRun> runs = together.result().runs();
        assertThat(runs).anyMatch(run -> run.points().length > 2);
        Route tape = new Route(route.backend(), route.isa(), Compilation.NEVER);
        for (int k = 0; k < runs.size(); k += 3) {
            int index = k;
            CheckedSweep alone =
                    tape.apply(simulation, one -> varied.apply(Sweep.of(one)).runChecked(index, index + 1));
            assertThat(alone.result().runs()).containsExactly(runs.get(k));
            assertThat(alone.isCoarse(runs.get(k))).isEqualTo(together.isCoarse(runs.get(k)));
        }
        return together;
    }
}
