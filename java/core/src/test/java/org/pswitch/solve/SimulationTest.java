package org.pswitch.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pswitch.DivergedException;
import org.pswitch.InvalidInputException;
import org.pswitch.Route;
import org.pswitch.model.Model;
import org.pswitch.model.Scheme;

class SimulationTest {
    private static final Simulation RAMP =
            Simulation.of(Model.parse("x' = p\naux y = 2*x + p\npar p=1")).step(0.1);

    @Test
    void aRunEndsAtTheFirstGridPointAtOrPastItsTime() {
        assertThat(RAMP.time(0.3).steps()).isEqualTo(3);
        assertThat(RAMP.time(0.31).steps()).isEqualTo(4);
        assertThat(RAMP.time(0.07).step(0.01).steps()).isEqualTo(7);
        assertThat(RAMP.time(1e-30).steps()).isEqualTo(1);
        assertThat(RAMP.steps(5000).run().time(4999)).isEqualTo(4999 * 0.1);
    }

    @Test
    void samplesAreTheMultiplesOfEveryAfterTheTransient() {
        Trajectory path =
                RAMP.step(1).steps(5000).transientTime(1500).every(1100).run();
        assertThat(path.times()).containsExactly(2200, 3300, 4400);
        assertThat(path.column("X")).containsExactly(2200, 3300, 4400);
        assertThat(path.summary().orElseThrow().lastState()).containsExactly(5000);
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void eachStepAndEachAuxiliaryTakeTheSchemesValue(Route route) {
        Trajectory path = route.apply(RAMP.step(1).steps(3000).scheme(Scheme.parse("2*3,6")), Simulation::run);
        assertThat(path.names()).containsExactly("x", "y");
        for (int n = 0; n <= 3000; n++) {
            double x = 12 * (n / 3) + 3 * (n % 3);
            assertThat(path.value(n, 0)).isEqualTo(x);
            assertThat(path.value(n, 1)).isEqualTo(2 * x + (n % 3 == 2 ? 6 : 3));
        }
    }

    @Test
    void doubtfulSchemesGetWarnings() {
        assertThat(warnings("x' = -p*x + (p - 1)/2\npar p=1", "25*1,2")).isEmpty();
        assertThat(warnings("x' = -p*x\npar p=1", "26*1,2"))
                .singleElement()
                .asString()
                .contains("26", "25");
        assertThat(warnings("x' = -x\npar p=1", "1,2"))
                .singleElement()
                .asString()
                .contains("no equation uses p");
        for (String rate : List.of("p*p", "x/p", "sin(p)", "p^2", "sign(x - p)")) {
            assertThat(warnings("y' = p\nx' = " + rate + "\npar p=1", "1,2"))
                    .singleElement()
                    .asString()
                    .contains("equation of x is not affine in p");
        }
    }

    private static List<String> warnings(String model, String scheme) {
        List<String> warnings = new ArrayList<>();
        Route.JAVA.finalState(Simulation.of(Model.parse(model))
                .steps(1)
                .scheme(Scheme.parse(scheme))
                .onWarning(warnings::add));
        return warnings;
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#usual")
    void aBlowUpGivesTheTimeAndTheLastFiniteState(Route route) {
        for (String text : List.of("x' = x^2", "D^0.9 x = x^2", "x' = x^2*sign(x)")) {
            List<double[]> rows = new ArrayList<>();
            Simulation run =
                    Simulation.of(Model.parse(text + "\ninit x=1")).step(0.001).time(2);
            DivergedException failure = catchThrowableOfType(
                    DivergedException.class,
                    () -> route.apply(run, routed -> routed.stream((t, x) -> rows.add(new double[] {t, x[0]}))));
            assertThat(failure).hasMessageContaining("blew up").hasMessageNotContaining("NaN");
            assertThat(failure.time()).isBetween(0.75, 1.01).isEqualTo(rows.getLast()[0]);
            assertThat(failure.lastState()[0]).isFinite().isGreaterThan(1000).isEqualTo(rows.getLast()[1]);
        }
    }

    @Test
    void messagesGiveComputedTimesWithoutTheirRoundOff() {
        assertThatThrownBy(Simulation.of(Model.parse("x' = sqrt(0.32 - t)"))
                        .step(0.1)
                        .time(1)::run)
                .hasMessageContainingAll("at t = 0.35,", "state, at t = 0.3,");
        assertThatThrownBy(RAMP.steps(3).transientTime(1)::run).hasMessageEndingWith("the run, 0.3");
        assertThatThrownBy(() -> Model.parse("x' = 1\n@ t0=0.1, total=0.2, trans=1"))
                .hasMessageMatching("(?s).*ends at t = 0\\.3\\b.*");
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void aValueThatIsNotRealIsReportedWithItsEquationAndTime(Route route) {
        Simulation run = RAMP.step(0.25).time(3);
        for (String rest : List.of("y' = x^1.5", "D^0.5 y = max(x^1.5, 0)", "y' = sign(x^1.5 + 1)")) {
            assertThatThrownBy(() -> route.finalState(run.model(Model.parse("x' = -1\n" + rest + "\ninit x=1.2"))))
                    .isInstanceOf(DivergedException.class)
                    .hasMessageContainingAll("line 2", "equation of y", "at t = 1.25", "non-integer power");
        }
        assertThatThrownBy(() -> route.finalState(run.model(Model.parse("x' = -1\naux r = x/(t - 1)\ninit x=2"))))
                .hasMessageContainingAll("line 2", "aux r", "at t = 1,", "division by zero");
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void javaCodeGivesWhatTheTypedModelGives(Route route) {
        Model lu = Model.of(3, (t, x, p, rate) -> {
            rate[0] = p * (x[1] - x[0]);
            rate[1] = -x[0] * x[2] + 28 * x[1];
            rate[2] = x[0] * x[1] - 3 * x[2];
        });
        double[][] b = {{0, 0, 0}, {0, 0, 0}, {0, 0, -1}};
        double[][] c = {{0, 0, 0}, {0, 0, 0}, {1, 0, 0}};
        Model sprott = Model.affine(
                (x, rate) -> {
                    rate[0] = x[1];
                    rate[1] = x[2];
                    rate[2] = -x[0] - x[1];
                },
                b,
                c,
                Model.Jump.SIGN);
        for (double order : new double[] {1, 0.9, 1.1}) {
            for (History history : History.values()) {
                compare(
                        route,
                        Model.bundled("lu"),
                        lu,
                        order,
                        RAMP.step(0.001).scheme(Scheme.of(32, 36)).history(history));
            }
            compare(
                    route,
                    Model.bundled("sprott"),
                    sprott,
                    order,
                    RAMP.step(0.05).scheme(Scheme.of(0.5, 0.53)));
        }
    }

    private static void compare(Route route, Model typed, Model coded, double order, Simulation settings) {
        Simulation run = settings.steps(400);
        assertThat(route.finalState(
                        run.model(coded.withInitialState(typed.initialState()).withOrders(order))))
                .containsExactly(route.finalState(run.model(typed.withOrders(order))), within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#usual")
    void theTwoHistoriesAgreeOverALongRunOfManyOrders(Route route) {
        Model ring = Model.parse("x[0..6]' = sin([j]*t) - x[j] + x0/2")
                .withOrders(0.3, 0.3, 0.3, 0.3, 1, 1.7, 1.7)
                .withInitialState(1, 2, 3, 4, 5, 6, 7)
                .withInitialSlopes(0, 0, 0, 0, 0, 1, -1);
        Simulation run = Simulation.of(ring).step(0.005).steps(6001);
        assertThat(route.finalState(run.history(History.EXPONENTIAL)))
                .containsExactly(Route.JAVA.finalState(run.history(History.DIRECT)), within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#usual")
    void aDecayingStateLeavesNoSubnormalsAndTheThreadsModeAlone(Route route) {
        Simulation run =
                Simulation.of(Model.parse("x' = -x\ninit x=1")).step(0.1).time(900);
        double x = route.finalState(run)[0];
        assertThat(x).isLessThan(1e-300).matches(value -> value == 0 || value >= Double.MIN_NORMAL);
        assertThat((Double.MIN_NORMAL + x * 0) / 4).isPositive();
    }

    @Test
    void badSettingsAreRefusedByName() {
        Simulation lu = Simulation.of(Model.bundled("lu"));
        for (double step : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
            refused(() -> lu.step(step), "the step");
        }
        refused(() -> lu.model(lu.model().withOrders(11)), "order of x1");
        refused(() -> lu.model(lu.model().withParameter("q", -1)).run(), "order of x1");
        refused(() -> lu.model().withInitialState(1, 1), "3 equations, but got 2");
        refused(() -> Model.parse("x' = sigma\npar sigma=1").withParameter("sigam", 1), "Did you mean 'sigma'?");
        refused(() -> lu.transientTime(401).run(), "transient, 401, is longer than the run, 400");
        refused(() -> lu.step(1e-300).run(), "limit");
        refused(() -> lu.steps(3_000_000_000L).run(), "keeping 3000000001 samples");
        refused(() -> lu.steps(3_000_000_000L).history(History.DIRECT).stream((_, _) -> {}), "direct history");
        refused(() -> lu.scheme(Scheme.of(0.8, 0.9)).parameter("q").run(), "order of a derivative");
        refused(() -> Model.of(Integer.MAX_VALUE, (_, _, _, _) -> {}), "dimension");
    }

    private static void refused(Runnable call, String words) {
        assertThatThrownBy(call::run).isInstanceOf(InvalidInputException.class).hasMessageContaining(words);
    }
}
