package org.pswitch.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pswitch.DivergedException;
import org.pswitch.InvalidInputException;
import org.pswitch.Route;
import org.pswitch.analysis.Regime.Kind;
import org.pswitch.model.Model;
import org.pswitch.model.Scheme;
import org.pswitch.solve.Compilation;
import org.pswitch.solve.History;
import org.pswitch.solve.Simulation;

class SweepTest {
    /** A circle of radius sqrt(p) for positive p, which turns once in 2 pi / w. */
    private static final Simulation HOPF = Simulation.of(Model.parse("""
            x' = x*(p - x^2 - y^2) - w*y
            y' = y*(p - x^2 - y^2) + w*x
            par p=1, w=1
            init x=0.5
            @ dt=0.02, total=200
            """));

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#usual")
    void maximaSectionsPeriodsAndExponentsHaveTheirExactValues(Route route) {
        Section diagonal = Section.onPlane(new double[] {1, -1}, 0, Section.Direction.DOWN);
        SweepResult maxima = route.apply(
                HOPF,
                run -> Sweep.of(run).vary("p", -1.95, 1.95, 14).withExponents().run());
        SweepResult cuts = route.apply(
                HOPF,
                run -> Sweep.of(run)
                        .vary("p", 0.5, 2, 70)
                        .section(diagonal)
                        .variable("y")
                        .run());
        for (SweepRun run : maxima.runs()) {
            double p = maxima.value(run, 0);
            assertThat(run.regime().kind()).isEqualTo(p < 0 ? Kind.EQUILIBRIUM : Kind.CYCLE);
            assertThat(run.regime().period()).isCloseTo(p < 0 ? 0 : 2 * Math.PI, within(1e-6));
            assertThat(run.points())
                    .hasSize(p < 0 ? 1 : 16)
                    .containsOnly(new double[] {Math.sqrt(Math.max(p, 0))}, within(1e-6));
            assertThat(run.exponent().orElseThrow()).isCloseTo(Math.min(p, 0), within(1e-6));
        }
        for (SweepRun run : cuts.runs()) {
            assertThat(run.points())
                    .hasSize(16)
                    .containsOnly(new double[] {Math.sqrt(cuts.value(run, 0) / 2)}, within(1e-6));
        }
        assertThat(maxima.windows())
                .containsExactly(
                        new SweepResult.Window(maxima.value(maxima.runs().get(7), 0), 1.95, 1, 1));
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#usual")
    void aRunIsTheSameBitsInAnyLaneThreadOrPart(Route route) {
        Model neuron = Model.parse("x' = tanh(y) - sin(x) + p*cos(t)\ny' = -y + exp(-x^2) + log(2 + x^2)^1.5\npar p=1");
        Model friction = Model.parse("x' = y\ny' = -x - p*sign(y) + cos(t)\npar p=1\ninit x=2");
        check(route, Simulation.of(Model.bundled("lorenz")).time(20), 20, 200);
        check(route, Simulation.of(Model.bundled("lu")).time(10), 32, 36);
        check(
                route,
                Simulation.of(Model.bundled("chua").withOrders(0.98, 1, 1.02)).time(10),
                12,
                17);
        check(route, Simulation.of(Model.bundled("sprott")).time(60), 0.5, 0.6);
        check(route, Simulation.of(neuron).time(60), 0, 3);
        check(route, Simulation.of(friction).time(60), 0.1, 1.1);
    }

    private static void check(Route route, Simulation simulation, double from, double to) {
        List<SweepRun> together = route.apply(
                simulation.threads(2),
                run -> Sweep.of(run).vary("p", from, to, 75).run().runs());
        assertThat(together).anyMatch(run -> run.points().length > 2);
        // Parts of one run take the scalar tape.
        Route tape = new Route(route.backend(), route.isa(), Compilation.NEVER);
        List<SweepRun> apart = new ArrayList<>();
        for (int k = 0; k < 75; k++) {
            int index = k;
            apart.addAll(tape.apply(
                    simulation,
                    run -> Sweep.of(run)
                            .vary("p", from, to, 75)
                            .run(index, index + 1)
                            .runs()));
        }
        assertThat(together).as(simulation.model().source()).isEqualTo(apart);
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#usual")
    void nativeAndJavaSweepsAgree(Route route) {
        for (String name : List.of("lorenz", "lu", "sprott", "chua")) {
            Simulation simulation =
                    Simulation.of(Model.bundled(name)).steps(900).transientTime(0);
            double p = simulation.model().parameter("p");
            List<SweepRun> java = Route.JAVA.apply(
                    simulation,
                    run -> Sweep.of(run).vary("p", p, 1.05 * p, 40).run().runs());
            List<SweepRun> here = route.apply(
                    simulation,
                    run -> Sweep.of(run).vary("p", p, 1.05 * p, 40).run().runs());
            for (int k = 0; k < 40; k++) {
                assertThat(here.get(k).points())
                        .isNotEmpty()
                        .containsExactly(java.get(k).points(), within(1e-7));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#usual")
    void aValueThatDivergesIsMarkedAndTheRestGoOn(Route route) {
        for (String left : List.of("x' = ", "D^0.9 x = ", "x' = 0.001*sign(x) + ")) {
            Simulation run = Simulation.of(Model.parse(left + "x^2 - p\npar p=1"))
                    .step(0.01)
                    .time(100);
            SweepResult result = route.apply(
                    run, routed -> Sweep.of(routed).vary("p", -1.95, 1.95, 40).run());
            assertThat(result.diverged()).isEqualTo(20);
            assertThat(result.runs().subList(20, 40)).allSatisfy(kept -> {
                assertThat(kept.regime().kind()).isEqualTo(Kind.EQUILIBRIUM);
                assertThat(kept.points()[0]).isCloseTo(-Math.sqrt(result.value(kept, 0)), within(0.005));
            });
        }
    }

    @Test
    void exponentialEscapeIsDivergenceThoughItNeverOverflows() {
        Simulation spiral = Simulation.of(Model.parse("x' = p*x - y\ny' = x + p*y\npar p=0\ninit x=1"))
                .time(400);
        assertThat(Sweep.of(spiral).vary("p", -0.2, 0.2, 3).run().runs())
                .extracting(run -> run.regime().kind())
                .containsExactly(Kind.EQUILIBRIUM, Kind.CYCLE, Kind.DIVERGED);
        assertThatThrownBy(() -> Synthesis.of(spiral.scheme(Scheme.of(0.1, 0.3))))
                .isInstanceOf(DivergedException.class)
                .hasMessageContaining("without bound");
    }

    @Test
    void aSectionOnTheFirstStateCollectsTheSecond() {
        Sweep sweep = Sweep.of(Simulation.of(Model.bundled("lorenz")))
                .vary("p", 28, 30, 5)
                .section(Section.onState(0, 0, Section.Direction.UP));
        assertThat(sweep.run().variable()).isEqualTo("x2");
        assertThat(sweep.run().windows()).isEmpty();
        refused(sweep.variable("x1")::run, "the section fixes x1");
    }

    @Test
    void spiralsToriAndRotationsAreNotTakenForCyclesOrRest() {
        assertThat(kinds("x' = y - p*x\ny' = -x - p*y\n@ total=200", 0.001, 0.02))
                .containsOnly(Kind.EQUILIBRIUM);
        // At 0.6 this oscillator locks to 29 periods of its forcing.
        assertThat(kinds("x' = y\ny' = (1 - x^2)*y - x + p*cos(2.718*t)\n@ total=10000", 0.1, 0.5))
                .containsOnly(Kind.APERIODIC);
        assertThat(kinds("x' = y\ny' = -y/2 - sin(x) + p*cos(2*t/3)\n@ total=2000", 1.3, 1.5))
                .doesNotContain(Kind.EQUILIBRIUM);
    }

    private static List<Kind> kinds(String text, double from, double to) {
        Simulation run =
                Simulation.of(Model.parse(text + "\npar p=0\ninit x=1")).step(0.01);
        return Sweep.of(run).vary("p", from, to, 6).run().runs().stream()
                .map(each -> each.regime().kind())
                .toList();
    }

    @Test
    void roundValuesAreExact() {
        assertThat(new Axis("p", 0.1, 0.6, 6).value(3)).isEqualTo(0.4);
        assertThat(new Axis("q", 0.7, 1.3, 7).value(3)).isEqualTo(1);
        assertThat(new Axis("p", -0.3, 0.4, 8).value(3)).isEqualTo(0);
    }

    @Test
    void findsThePapersWindows() {
        SweepResult.Window sprott =
                widest(Sweep.of(Simulation.of(Model.bundled("sprott"))).vary("p", 0.5, 0.53, 121));
        assertThat(new double[] {sprott.from(), sprott.to()})
                .containsExactly(new double[] {0.5105, 0.516}, within(0.001));
        SweepResult.Window lu =
                widest(Sweep.of(Simulation.of(Model.bundled("lu"))).vary("p", 32.5, 34.5, 101));
        assertThat(new double[] {lu.from(), lu.to()}).containsExactly(new double[] {33.4, 33.7}, within(0.06));
    }

    private static SweepResult.Window widest(Sweep sweep) {
        return sweep.run().windows().stream()
                .max(Comparator.comparingDouble(w -> w.to() - w.from()))
                .orElseThrow();
    }

    @Test
    void aMapOverTheOrderFindsMatignonsStabilityBoundary() {
        // The eigenvalues are a +- i, which are stable where their argument exceeds q pi / 2.
        Model focus = Model.parse("x' = a*x - y - x*(x^2 + y^2)\ny' = x + a*y - y*(x^2 + y^2)\npar a=0\ninit x=0.1");
        Simulation run = Simulation.of(focus).step(0.05).time(600);
        SweepResult map =
                Sweep.of(run).vary("q", 0.6, 1, 5).vary("a", -0.3, 0.9, 40).run();
        for (SweepRun cell : map.runs()) {
            double margin = Math.atan2(1, map.value(cell, 1)) - map.value(cell, 0) * Math.PI / 2;
            if (Math.abs(margin) > 0.05) {
                assertThat(cell.regime().kind()).as("%s", cell).isEqualTo(margin > 0 ? Kind.EQUILIBRIUM : Kind.CYCLE);
            }
        }
    }

    @Test
    void theDirectHistoryAndASchemeWorkInASweep() {
        Simulation lu = Simulation.of(Model.bundled("lu")).steps(500).scheme(Scheme.of(32, 34));
        List<SweepRun> direct =
                Sweep.of(lu.history(History.DIRECT)).vary("x1", 1, 2, 40).run().runs();
        List<SweepRun> exponential = Sweep.of(lu).vary("x1", 1, 2, 40).run().runs();
        for (int k = 0; k < 40; k++) {
            assertThat(direct.get(k).points())
                    .isNotEmpty()
                    .containsExactly(exponential.get(k).points(), within(1e-8));
        }
    }

    @Test
    void impossibleSweepsAreRefused() {
        Simulation lu = Simulation.of(Model.bundled("lu"));
        refused(() -> Sweep.of(lu).vary("q", 0.5, 1, 2).vary("order", 0.5, 1, 2).run(), "both axes");
        refused(() -> Sweep.of(lu).run(), "something to vary");
        refused(() -> Sweep.of(lu).vary("pp", 0, 1, 5).run(), "Did you mean 'p'?");
        refused(() -> Sweep.of(lu).vary("q", 0.5, 11, 5).run(), "order of x1");
        refused(() -> Sweep.of(lu).vary("p", 0, 1, 0), "number of values");
        refused(() -> Sweep.of(lu).vary("p", 0, 1, 100_000).vary("q", 0.5, 1, 100_000), "number of runs");
        refused(() -> Sweep.of(lu).vary("p", 0, 1, 2).vary("P", 0, 1, 2).run(), "twice");
        refused(() -> Sweep.of(lu.scheme(Scheme.of(1, 2))).vary("p", 0, 1, 2).run(), "switched");
    }

    private static void refused(Runnable call, String words) {
        assertThatThrownBy(call::run).isInstanceOf(InvalidInputException.class).hasMessageContaining(words);
    }
}
