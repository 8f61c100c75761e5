package org.pswitch.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.pswitch.solve.KnownSolutions.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pswitch.DivergedException;
import org.pswitch.InvalidInputException;
import org.pswitch.Route;
import org.pswitch.model.Model;
import org.pswitch.model.Scheme;

/** Which method runs, what an adaptive run does not depend on, and how it stops. */
class AdaptiveRunTest {
    private static final Simulation LU =
            Simulation.of(Model.bundled("lu")).tolerance(1e-7).time(20);

    @TempDir
    private Path folder;

    private static Simulation decay(String options) {
        return Simulation.of(Model.parse("x'=-x\ninit x=1\n" + options)).onWarning(_ -> {});
    }

    @Test
    void theMethodFollowsFromWhatIsGiven() {
        assertThat(decay("").tolerance()).hasValue(1e-8);
        assertThat(decay("@ tol=1e-3").tolerance()).hasValue(1e-8);
        assertThat(decay("@ dt=0.1").tolerance(1e-5).tolerance()).hasValue(1e-5);
        assertThat(decay("@ dt=0.1").method(Method.ADAPTIVE).tolerance()).hasValue(1e-8);
        for (String name : List.of("cvode", "stiff", "gear", "qualrk", "5dp", "83dp", "2rb")) {
            assertThat(decay("@ dt=0.1,toler=1e-10,meth=" + name).tolerance()).hasValue(1e-10);
            assertThat(decay("@ meth=" + name).step(0.1).tolerance()).isEmpty();
        }
        for (Simulation fixed : List.of(
                decay("@ dt=0.1"),
                decay("@ meth=rk4"),
                decay("").step(0.1),
                decay("").method(Method.RK4),
                decay("").selection(Selection.POINTWISE),
                decay("").history(History.DIRECT))) {
            assertThat(fixed.run().summary().orElseThrow().method()).isEqualTo("RK4");
        }
        assertThat(decay("").run().summary().orElseThrow().method()).startsWith("adaptive");
        assertThat(decay("").method(Method.ADAMS).run().summary().orElseThrow().method())
                .contains("Adams");
    }

    @Test
    void contradictionsAreRefused() {
        Map<String, Runnable> refusals = Map.of(
                "round-off", () -> LU.tolerance(1e-17),
                "below 1", () -> LU.tolerance(8),
                "takes fixed steps", () -> LU.method(Method.ADAMS).run(),
                "direct history needs fixed steps",
                        () -> LU.history(History.DIRECT).run(),
                "selection random", () -> LU.selection(Selection.RANDOM).run(),
                "rk4 cannot run a fractional",
                        () -> Simulation.of(LU.model()).method(Method.RK4).run());
        refusals.forEach((words, call) -> assertThatThrownBy(call::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words));
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void neitherTheGridNorTheLengthChangesABit(Route route) {
        double[] end = route.finalState(LU.step(0.5));
        assertThat(route.finalState(LU.step(0x1p-10))).containsExactly(end);
        assertThat(route.apply(LU.step(4).time(100), Simulation::run).state(5)).containsExactly(end);
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#usual")
    void compiledCodeGivesTheBitsOfTheTapeAndAllRoutesAgree(Route route) {
        Simulation run = LU.time(3).tolerance(1e-12);
        double[] end = route.finalState(run);
        assertThat(new Route(route.backend(), route.isa(), Compilation.NEVER).finalState(run))
                .containsExactly(end);
        assertThat(Route.JAVA.finalState(run)).containsExactly(end, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void aResumedRunGivesTheSameBits(Route route) {
        List<Simulation> runs = List.of(
                LU.scheme(Scheme.parse("3x32.5,2x34.5")).step(0.01),
                Simulation.of(Model.bundled("sprott")).tolerance(1e-8),
                run("x'=v; v'=-x+sin(t)+heav(sin(3*t))-sign(v)", 0.1),
                run("x'=y; y'=10*(1-x^2)*y-x; z'=1e6*(x-z); init x=2", 0.1));
        for (Simulation run : runs) {
            Simulation saved = run.checkpoint(folder.resolve("run" + runs.indexOf(run)));
            route.finalState(saved.steps(333));
            Trajectory resumed = route.apply(saved.steps(2000), Simulation::run);
            assertThat(resumed.column(1))
                    .containsExactly(
                            route.apply(run.steps(2000), Simulation::run).column(1));
            assertThatThrownBy(saved.steps(2000).tolerance(1e-5)::run).hasMessageContaining("tolerance");
        }
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void aRunThatCannotGoOnSaysWhy(Route route) {
        Map<String, String> causes = Map.of(
                "x'=x^2; init x=1", "x goes to infinity at t = ",
                "D^0.6 x=x^2; init x=1", "x goes to infinity",
                "x'=1000*x; init x=1", "blew up",
                "x'=-1; y'=sqrt(x); init x=1", "square root",
                "x'=sin(t)/t", "division by zero",
                "x'=1/cos(t)", "at t = 1.5707963");
        causes.forEach((lines, words) -> assertThatThrownBy(() -> route.finalState(run(lines, 3)), lines)
                .isInstanceOf(DivergedException.class)
                .hasMessageContaining(words));
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void forcedFrictionSticksAndSlipsAsWithSmallFixedSteps(Route route) {
        for (String friction : List.of("0.3", "0.5", "0.8")) {
            Simulation run = run("x'=v; v'=-x-0.1*v-" + friction + "*sign(v)+sin(2*t)", 1)
                    .step(0.001)
                    .time(50);
            assertThat(route.finalState(run)).containsExactly(route.finalState(run.method(Method.RK4)), within(1e-8));
        }
    }

    @Test
    void aRunWithNoStepEndsOnItsTime() {
        Trajectory path = decay("").time(1.03).run();
        assertThat(path.time(path.size() - 1)).isCloseTo(1.03, within(1e-15));
        assertThat(path.lastState()[0]).isCloseTo(Math.exp(-1.03), within(1e-8));
    }

    @Test
    void aFixedStepIsBlamedForAStiffBlowUp() {
        Simulation run = run("x'=-1e12*(x-2); y'=ln(x); init x=1", 10).method(Method.RK4);
        assertThatThrownBy(run::run).hasMessageContaining("because the step").hasMessageContaining("--tolerance");
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void crossingsThatPileUpArePassedWithAWarning(Route route) {
        List<String> warnings = new ArrayList<>();
        Simulation run = run("x'=v; v'=-2*sign(x)-sign(v); init x=1", 1)
                .step(0.01)
                .time(20)
                .onWarning(warnings::add);
        assertThat(route.finalState(run)).containsExactly(new double[2], within(0.01));
        assertThat(warnings).singleElement().asString().contains("two surfaces");
    }

    @Test
    void aFixedStepWarnsOfAPulseThatIsShorterThanItself() {
        List<String> warnings = new ArrayList<>();
        Simulation run = run("x'=-x+100*heav(t-5.02)*heav(5.03-t)", 1)
                .time(6)
                .method(Method.RK4)
                .onWarning(warnings::add);
        run.step(0.001).run();
        assertThat(warnings).isEmpty();
        run.step(0.1).run();
        assertThat(warnings).singleElement().asString().contains("the pulse at t = 5.02");
    }
}
