package org.pswitch.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pswitch.solve.KnownSolutions.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.Gamma;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pswitch.Route;
import org.pswitch.model.Model;
import org.pswitch.solve.KnownSolutions.Known;

/** The adaptive method's error and its count of steps, against independent values. */
class AdaptiveAccuracyTest {
    private static final double[] TOLERANCES = {1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12};

    static Stream<Arguments> known() {
        return Stream.concat(KnownSolutions.fractional().stream(), KnownSolutions.ordinary().stream())
                .flatMap(known -> Route.all().stream()
                        .filter(route -> !route.compiles())
                        .map(route -> Arguments.of(known, route)));
    }

    private static RunSummary summary(Route route, Simulation run) {
        return route.apply(run, routed -> routed.stream((_, _) -> {}));
    }

    @ParameterizedTest
    @MethodSource("known")
    void theErrorFollowsTheToleranceAndTheStepsGrowSlowly(Known known, Route route) {
        for (double tolerance : TOLERANCES) {
            RunSummary end = summary(route, known.run().tolerance(tolerance));
            assertThat(known.error(end.lastState()))
                    .as("at %s", tolerance)
                    .isLessThan(100 * tolerance + known.digits());
            assertThat((double) end.taken())
                    .as("at %s", tolerance)
                    .isLessThan(known.steps() * Math.max(1, Math.pow(1e-8 / tolerance, 1.0 / 7)));
        }
    }

    /** E_q(z) by its series where that cancels little, and else by its expansion away from the growing sector. */
    private static Complex mittagLeffler(double q, Complex z) {
        boolean small = z.norm() <= 1.1;
        Complex sum = Complex.ZERO;
        for (int k = small ? 0 : 1; small ? q * k < 60 : k < 6; k++) {
            double gamma = Gamma.value(small ? q * k + 1 : 1 - q * k);
            sum = Double.isFinite(gamma) ? sum.add(z.pow(small ? k : -k).divide(small ? gamma : -gamma)) : sum;
        }
        return sum;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.2, 0.5, 0.75, 0.99, 1.05, 1.5, 1.95, 2.5})
    void mittagLefflerWithRealAndComplexRates(double q) {
        List<Complex> rates = new ArrayList<>(List.of(new Complex(-1), new Complex(0.5), new Complex(-0.6, 0.8)));
        if (q < 1.6) {
            rates.addAll(List.of(new Complex(-1e4), new Complex(-1e4, 3e3)));
        }
        for (Complex rate : rates) {
            Complex exact = mittagLeffler(q, rate);
            double a = rate.getReal();
            double b = rate.getImaginary();
            Model typed = Model.parse("D^q x=a*x-b*y\nD^q y=b*x+a*y\npar q=" + q + ",a=" + a + ",b=" + b);
            Model coded = Model.of(2, (_, x, _, f) -> {
                        f[0] = a * x[0] - b * x[1];
                        f[1] = b * x[0] + a * x[1];
                    })
                    .withOrders(q);
            for (Model model : List.of(typed, coded)) {
                for (Route route : Route.backends()) {
                    Simulation run = Simulation.of(model.withInitialState(1, 0))
                            .time(1)
                            .tolerance(1e-10)
                            .onWarning(_ -> {});
                    assertThat(route.finalState(run))
                            .as("%s, %s", rate, route)
                            .containsExactly(
                                    new double[] {exact.getReal(), exact.getImaginary()}, within(1e-8 * exact.norm()));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void diffusionOfAThousandEquations(Route route) {
        Simulation run =
                run("u0=0; u1001=0; D^0.5 u[1..1000]=1001^2*(u[j-1]-2*u[j]+u[j+1]); u[1..1000](0)=sin(pi*[j]/1001)", 1);
        double[] end = route.finalState(run.tolerance(1e-10));
        for (int j = 1; j <= 1000; j++) {
            assertThat(end[j - 1] / Math.sin(Math.PI * j / 1001)).isCloseTo(0.05687538493637, within(1e-11));
        }
    }

    /** At first the inner masses are moved by round-off alone, which no tolerance can follow. */
    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void statesThatRoundOffDrivesDoNotStallTheRun(Route route) {
        Simulation run = run("x0=0; x26=0; x[1..25]''=x[j-1]-2*x[j]+x[j+1]-0.1*D^0.5 x[j]; x[1..25](0)=1", 1.5);
        RunSummary end = summary(route, run.tolerance(1e-8));
        assertThat(end.taken()).isLessThan(600);
        assertThat(end.lastState())
                .containsExactly(
                        route.finalState(run.method(Method.ADAMS).step(1e-4).time(1.5)), within(1e-6));
    }

    @Test
    void aLambdaFindsItsOwnSparsityAndItsPulse() {
        int size = 200;
        Model heat = Model.of(
                size,
                (_, u, _, f) -> Arrays.setAll(
                        f, j -> 1e6 * ((j > 0 ? u[j - 1] : 0) - 2 * u[j] + (j < size - 1 ? u[j + 1] : 0))));
        double[] start = IntStream.rangeClosed(1, size)
                .mapToDouble(j -> Math.sin(Math.PI * j / (size + 1)))
                .toArray();
        RunSummary end =
                Simulation.of(heat.withInitialState(start)).step(0.01).steps(1).tolerance(1e-8).stream((_, _) -> {});
        double decay = Math.exp(-4e4 * Math.pow(Math.sin(Math.PI / 2 / (size + 1)), 2));
        assertThat(end.lastState()[7] / start[7]).isCloseTo(decay, within(1e-8));
        assertThat(end.taken()).isLessThan(40);
        Model pulse = Model.of(1, (t, _, _, f) -> f[0] = t > 50.01 && t < 50.08 ? 1 : 0);
        assertThat(Simulation.of(pulse).time(100).run().lastState()[0]).isCloseTo(0.07, within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void samplesHaveTheMethodsAccuracyInAnyUnits(Route route) {
        for (double unit : new double[] {1e-15, 1, 1e15}) {
            Simulation run = run("x'=y/u; y'=-u*x; init x=1; par u=" + unit, 20)
                    .step(0.001)
                    .time(20)
                    .tolerance(1e-9);
            Trajectory path = route.apply(run, Simulation::run);
            assertThat(path.summary().orElseThrow().taken()).isLessThan(50);
            for (int k = 0; k < path.size(); k++) {
                assertThat(path.value(k, 1) / unit).isCloseTo(-Math.sin(path.time(k)), within(1e-9));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void slidingEndsWhereTheForceOvercomesFriction(Route route) {
        // The block sticks until sin(t) = 0.999, far longer than any step that would see the force.
        double slip = Math.asin(0.999);
        Trajectory path = route.apply(
                run("v'=sin(t)-0.999*sign(v)", 1).step(0.01).time(70).tolerance(1e-10), Simulation::run);
        for (int turn = 0; turn < 11; turn++) {
            int k = (int) Math.round((Math.PI / 2 + 2 * Math.PI * turn) / 0.01);
            double t = path.time(k) - 2 * Math.PI * turn;
            assertThat(path.value(k, 0)).isCloseTo(Math.cos(slip) - Math.cos(t) - 0.999 * (t - slip), within(1e-12));
            assertThat(path.value(k + 100, 0)).isCloseTo(0, within(1e-12));
        }
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void aNarrowSigmoidIsResolved(Route route) {
        // Until it reaches 0, x = 1 - t^q / Gamma(q + 1). Then it stays where the sigmoid balances the memory.
        Simulation run = run("D^0.5 x=-sign(x); init x=1", 1)
                .epsilon(1e-6)
                .tolerance(1e-10)
                .step(0.5)
                .time(4);
        Trajectory path = route.apply(run, Simulation::run);
        assertThat(path.value(1, 0)).isCloseTo(1 - Math.sqrt(0.5) / Gamma.value(1.5), within(1e-10));
        double balance = 2 / Math.PI * Math.asin(Math.sqrt(Math.PI / 4 / 4));
        assertThat(Math.tanh(path.lastState()[0] / 2e-6)).isCloseTo(balance, within(1e-5));
    }
}
