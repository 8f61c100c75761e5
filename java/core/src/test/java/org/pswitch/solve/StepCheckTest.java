package org.pswitch.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pswitch.DivergedException;
import org.pswitch.Route;
import org.pswitch.analysis.CheckedSweep;
import org.pswitch.analysis.Lyapunov;
import org.pswitch.analysis.Sweep;
import org.pswitch.analysis.Synthesis;
import org.pswitch.model.Model;
import org.pswitch.model.Scheme;

/** Each step that must warn gives an error of a tenth of the range or more, and each quiet one of a hundredth or less. */
class StepCheckTest {
    private static final String STIFF = "x' = -k*(x - cos(t)); par k=60; init x=1";
    private static final String SPIKES = "u' = a + u^2*w - 5*u; w' = 4*u - u^2*w; par a=0.7; init u=1, w=1";

    @TempDir
    Path folder;

    private static Simulation of(String lines, double step, double time) {
        return Simulation.of(Model.parse(lines.replace(";", "\n")))
                .step(step)
                .time(time)
                .onWarning(_ -> {});
    }

    private static List<String> warnings(Route route, Simulation simulation, Function<Simulation, Object> work) {
        List<String> heard = new ArrayList<>();
        route.apply(simulation.onWarning(heard::add), work);
        return heard.stream().filter(warning -> warning.startsWith("the step")).toList();
    }

    private static List<String> warnings(Route route, Simulation simulation) {
        return warnings(route, simulation, routed -> routed.stream((_, _) -> {}));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                STIFF + "| 5 | 0.05 | 0.02 | unstable",
                SPIKES + "| 200 | 0.05 | 0.01 | too coarse",
                "x' = v; v' = -x; init x=1 | 100 | 1 | 0.2 | too coarse",
                "x' = 1e-9*v; v' = -1e9*x; y' = -y/100; init v=1, y=1 | 100 | 1 | 0.2 | too coarse",
                "x' = -x + sin(50*t) | 20 | 0.1 | 0.02 | too coarse",
                "x' = v; v' = -x + sign(x)/100; init x=1 | 100 | 1 | 0.1 | too coarse",
                "D^0.5 y = -13.3*y; init y=1 | 5 | 0.01 | 0.0002 | unstable",
                "D^0.8 x = -x + sin(50*t) | 20 | 0.05 | 0.005 | too coarse",
                "D^0.98 x = v; D^0.98 v = -x; init x=1 | 50 | 0.5 | 0.05 | too coarse"
            })
    void aBadStepWarnsOnceAndAGoodOneIsQuiet(String model, double time, double bad, double good, String reason) {
        for (Route route : Route.backends()) {
            assertThat(warnings(route, of(model, bad, time)))
                    .singleElement()
                    .asString()
                    .contains(reason, "--tolerance", "--step");
            assertThat(warnings(route, of(model, good, time))).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "x' = -x + heav(t - 1.02); y' = x - y | 0.05",
                "D^0.7 x = -x + heav(t - 1.02) | 0.02",
                "x' = v; v' = -x - 10*sign(v); init v=5 | 0.06",
                "x' = sqrt(t) | 0.05",
                "x' = -40*x; init x=0 | 0.05",
                "D^0.3 x = x*(1 - x); init x=0.1 | 0.01",
                "u0' = 1 - 2*u0 + u1; u[1..98]' = u[j-1] - 2*u[j] + u[j+1]; u99' = u98 - u99 | 0.1"
            })
    void jumpsAndStatesAtZeroRaiseNoAlarm(String model, double step) {
        for (Route route : Route.backends()) {
            assertThat(warnings(route, of(model, step, 10))).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.model.Model#bundledNames")
    void theBundledModelsAreQuiet(String name) {
        Simulation simulation = Simulation.of(Model.bundled(name));
        assertThat(warnings(Route.backends().getLast(), simulation)).isEmpty();
        assertThat(warnings(Route.backends().getLast(), simulation.steps(40_000), Lyapunov::of))
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void aSmallOrderAndANarrowSigmoidAreNamed(Route route) {
        // x(20) is -0.659, and this step gives -0.548.
        String small = "D^0.95 x = y; D^0.05 y = z; z' = -0.5*y + x - x^3 + 0.6*sin(t)";
        assertThat(warnings(route, of(small, 0.01, 20)))
                .singleElement()
                .asString()
                .contains("so small an order");
        Simulation chua = Simulation.of(Model.bundled("chua")).time(100).epsilon(1e-5);
        assertThat(warnings(route, chua, Lyapunov::of))
                .singleElement()
                .asString()
                .contains("epsilon");
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void analysesWarnOnce(Route route) {
        Simulation lorenz = Simulation.of(Model.bundled("lorenz").withParameter("p", 100))
                .step(0.05)
                .time(100);
        assertThat(warnings(route, lorenz, Lyapunov::of)).hasSize(1);
        assertThat(warnings(route, lorenz.scheme(Scheme.parse("99,101")), Synthesis::of))
                .hasSize(1);
        // The state rests, but the exponent comes out as +6 and not -60.
        assertThat(warnings(route, of("x' = -60*x", 0.05, 10), Lyapunov::of)).hasSize(1);
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void aLambdaIsCheckedToo(Route route) {
        Model decay = Model.of(1, (_, x, _, rate) -> rate[0] = -60 * x[0]).withInitialState(1);
        for (Model model : List.of(decay, decay.withOrders(0.9))) {
            assertThat(warnings(route, Simulation.of(model).step(0.05).time(2))).hasSize(1);
            assertThat(warnings(route, Simulation.of(model).step(0.001).time(2)))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "x' = -100*ln(x); init x=3 | because the step 0.1",
                "x' = -1000*(x - cos(t)); init x=1 | because the step 0.1",
                "a' = -0.04*a + 1e4*b*c; b' = 0.04*a - 1e4*b*c - 3e7*b^2; c' = 3e7*b^2; init a=1 | because the step 0.1",
                "D^0.8 x = -100*x^3; init x=1 | because the step 0.1",
                "x' = x^2; init x=1 | if the system is bounded",
                "D^0.7 x = x^2; init x=1 | if the system is bounded",
                "x' = -1 - sqrt(x); init x=1 | the square root",
                "x' = -1 - sqrt(x) - D^0.5 x; init x=1 | the square root"
            })
    void aFailureIsBlamedOnTheStepOnlyIfASmallerOnePasses(String model, String words) {
        for (Route route : Route.backends()) {
            assertThatThrownBy(() -> route.finalState(of(model, 0.1, 10)))
                    .isInstanceOf(DivergedException.class)
                    .hasMessageContaining(words);
        }
    }

    private static Sweep overStiffness(Simulation simulation) {
        return Sweep.of(simulation).vary("k", 5, 200, 40);
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#usual")
    void aSweepMarksTheValuesPastTheLimitOfStability(Route route) {
        // RK4 is stable for k h < 2.785, which is k < 55.7. From index 11 on, k is 60 or more.
        for (double time : new double[] {10, 400}) {
            Simulation simulation = of(STIFF, 0.05, time).threads(1);
            Set<Integer> marked = route.apply(
                    simulation, routed -> overStiffness(routed).runChecked().coarse());
            for (int index = 0; index < 40; index++) {
                if (index != 10) {
                    assertThat(marked.contains(index)).as("run %d", index).isEqualTo(index > 10);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void marksDoNotDependOnPartsOrOnAResume(Route route) {
        Function<Simulation, Sweep> sweep = simulation -> Sweep.of(simulation).vary("a", 0.5, 2, 30);
        Simulation simulation = of(SPIKES, 0.025, 400).transientTime(100).threads(1);
        Set<Integer> whole = route.apply(
                simulation, routed -> sweep.apply(routed).runChecked().coarse());
        assertThat(whole).hasSizeBetween(1, 29);
        Set<Integer> alone = new HashSet<>();
        for (int index = 0; index < 30; index++) {
            int first = index;
            alone.addAll(route.apply(
                    simulation,
                    routed -> sweep.apply(routed).runChecked(first, first + 1).coarse()));
        }
        assertThat(alone).isEqualTo(whole);
        Simulation saved = simulation.checkpoint(folder.resolve("sweep"));
        route.apply(saved.time(250), routed -> sweep.apply(routed).run());
        for (int turn = 0; turn < 2; turn++) {
            CheckedSweep resumed =
                    route.apply(saved, routed -> sweep.apply(routed).runChecked());
            assertThat(resumed.coarse()).isEqualTo(whole);
        }
    }

    @Test
    void spikesOfAFewStepsAreSeen() {
        // The right answer is one loop everywhere. This step gives 16 loops, 11, no period, and divergence.
        assertThat(Sweep.of(of(SPIKES, 0.05, 1000))
                        .vary("a", 0.5, 1, 6)
                        .runChecked()
                        .coarse())
                .hasSize(6);
    }

    @Test
    void aSweepDoesNotBlameTheStepForRealDivergence() {
        for (String model : List.of("x' = k*x^2; par k=1; init x=1", "x' = k*x; par k=1; init x=1")) {
            CheckedSweep checked =
                    Sweep.of(of(model, 0.05, 2000)).vary("k", 0.5, 2, 8).runChecked();
            assertThat(checked.result().diverged()).isEqualTo(8);
            assertThat(checked.coarse()).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void aResumedRunWarnsAsAnUnbrokenOneDoes(Route route) {
        // The fast drive acts only from step 10,000 to step 12,000.
        String burst = "x' = -x + heav(t - 1000)*heav(1200 - t)*sin(50*t)";
        List<String> unbroken = warnings(route, of(burst, 0.1, 2000));
        assertThat(unbroken).hasSize(1);
        Simulation saved = of(burst, 0.1, 2000).checkpoint(folder.resolve("run"));
        assertThat(warnings(route, saved.time(900))).isEmpty();
        assertThat(warnings(Route.JAVA, saved.time(1500))).hasSize(1);
        assertThat(warnings(route, saved)).isEqualTo(unbroken);
        assertThat(warnings(route, saved)).as("once it has finished").isEqualTo(unbroken);
    }
}
