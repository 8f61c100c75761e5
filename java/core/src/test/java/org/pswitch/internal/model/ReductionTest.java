package org.pswitch.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pswitch.InvalidInputException;
import org.pswitch.Route;
import org.pswitch.analysis.Sweep;
import org.pswitch.analysis.SweepResult;
import org.pswitch.analysis.SweepRun;
import org.pswitch.model.Model;
import org.pswitch.model.Scheme;
import org.pswitch.solve.Simulation;

class ReductionTest {
    private static final String BACKENDS = "org.pswitch.Route#backends";

    /** The solution of D^q x = -x is the sum of x^(k)(0) t^k E_(q,k+1)(-t^q). */
    private static double relaxation(double q, double t, double... derivatives) {
        double sum = 0;
        for (int k = 0; k < derivatives.length; k++) {
            for (int n = 0; n < 30; n++) {
                sum += derivatives[k] * Math.pow(-1, n) * Math.pow(t, q * n + k) / Gamma.value(q * n + k + 1);
            }
        }
        return sum;
    }

    private static double end(Route route, Model model, double step, double time) {
        return route.finalState(Simulation.of(model).step(step).time(time))[0];
    }

    private static void assertConverges(
            Route route, Model model, double time, double exact, double order, double bound) {
        double coarse = Math.abs(end(route, model, 0.004, time) - exact);
        double fine = Math.abs(end(route, model, 0.001, time) - exact);
        assertThat(fine).isLessThan(bound);
        assertThat(Math.log(coarse / fine) / Math.log(4)).isCloseTo(order, within(0.15));
    }

    @ParameterizedTest
    @MethodSource(BACKENDS)
    void followsMittagLefflerAboveOrderTwo(Route route) {
        Model lambda = Model.of(1, (_, x, _, rate) -> rate[0] = -x[0]).withOrders(2.5);
        for (Model model : new Model[] {Model.parse("D^2.5 x=-x"), lambda}) {
            Model started = model.withInitialState(1).withInitialSlopes(-0.5).withInitialDerivatives(2, 0.25);
            assertThat(route.finalState(Simulation.of(started).time(1))).hasSize(1);
            assertConverges(route, started, 2, relaxation(2.5, 2, 1, -0.5, 0.25), 1.5, 1e-4);
        }
    }

    @ParameterizedTest
    @MethodSource(BACKENDS)
    void wholeOrdersTakeRungeKutta(Route route) {
        Model model = Model.parse("par q=2\nD^q x=-x\nx(0)=1\nx'(0)=2");
        double exact = Math.cos(5) + 2 * Math.sin(5);
        double ratio = (end(route, model, 0.02, 5) - exact) / (end(route, model, 0.01, 5) - exact);
        assertThat(ratio).isCloseTo(16, within(1.0));
        assertThat(end(route, model.withParameter("q", Math.nextUp(2.0)), 0.01, 5))
                .isEqualTo(end(route, model, 0.01, 5));
        assertThat(DefinedModel.of(model).isFractional()).isFalse();
        assertThat(DefinedModel.of(model).reducedDimension()).isEqualTo(2);
    }

    @ParameterizedTest
    @MethodSource(BACKENDS)
    void movesTheJumpsOfALambdaToTheHighestDerivative(Route route) {
        Model model =
                Model.affine((_, rate) -> rate[0] = 0, new double[][] {{0}}, new double[][] {{-1}}, Model.Jump.SIGN);
        // The parabola 1/2 - t^2/2 crosses zero at t = 1, and its mirror image follows.
        assertThat(end(route, model.withOrders(2).withInitialState(0.5), 0.03, 2.4))
                .isCloseTo(-0.5 + 0.4 * 0.4 / 2, within(1e-9));
    }

    /** y = 1 + t + t^2 solves y'' + D^a y + y = f, with D^a y summed power by power. */
    @ParameterizedTest
    @MethodSource(BACKENDS)
    void solvesBagleyTorvikWithAPolynomial(Route route) {
        String forcing = "\nf=3+t+t^2+2*t^(2-a)/gamma(3-a)+(a<=1)*t^abs(1-a)/gamma(2-a)\npar a=1.5\n";
        for (String text : new String[] {
            "y''=f-D^a y-y\ninit y=1,y'=1",
            "y'=v\nv'=f-D^a y-y\ninit y=1,v=1",
            "D^q y=f-D^a y-y\npar q=2\ninit y=1,y'=1"
        }) {
            Model model = Model.parse(text + forcing);
            assertConverges(route, model, 2, 7, 1.5, 1e-4);
            assertThat(end(route, model.withParameter("a", 0.5), 0.001, 2)).isCloseTo(7, within(1e-5));
            assertThat(end(route, model.withParameter("a", 1), 0.001, 2)).isCloseTo(7, within(1e-12));
        }
    }

    /** The value is by Laplace inversion. The load's jump leaves a fixed step of order 1. */
    @ParameterizedTest
    @MethodSource(BACKENDS)
    void solvesBagleyTorvikUnderAPulse(Route route) {
        assertConverges(route, Model.parse("y'=v\nv'=8*(t<=1)-D^0.5 v-y"), 5, -0.4556413405384, 1, 1e-3);
    }

    /** x = t^3 has D^a x = 6 t^(3-a) / gamma(4-a), on every link of the chain. */
    @ParameterizedTest
    @MethodSource(BACKENDS)
    void takesEveryDerivativeUpToAFractionalOrder(Route route) {
        Model model = Model.parse("z'=D^a x\nD^2.4 x=6*t^0.6/gamma(1.6)\npar a=0");
        // The load t^0.6 limits the Adams method to the order 1.6, and a state of order 0.3 that reads another to 1.3.
        double[][] ordersOfTermAndError = {
            {0, 1.6}, {0.3, 1.6}, {1, 1.6}, {1.7, 1.3}, {2, 1.6}, {2.2, 1.6}, {0.8 * 3, 1.6}
        };
        for (double[] orders : ordersOfTermAndError) {
            assertConverges(
                    route, model.withParameter("a", orders[0]), 1, 6 / Gamma.value(5 - orders[0]), orders[1], 1e-3);
        }
    }

    @ParameterizedTest
    @MethodSource(BACKENDS)
    void sweepsOrdersAcrossWholeNumbers(Route route) {
        Model model = Model.parse("D^q x=sin(2*t)-x-0.5*D^a x\npar q=2,a=1\nx(0)=1");
        Simulation run = Simulation.of(model).step(0.01).time(20);
        SweepResult all = route.apply(
                run,
                routed -> Sweep.of(routed)
                        .vary("a", 0, 1.5, 4)
                        .vary("q", 1.75, 2.25, 3)
                        .run());
        assertThat(all.runs()).hasSize(12);
        for (SweepRun one : all.runs()) {
            Model alone = model.withParameter("a", all.value(one, 0)).withParameter("q", all.value(one, 1));
            double[] x = route.apply(run.model(alone), Simulation::run).column(0);
            double[] maxima = IntStream.range(x.length / 2, x.length - 2)
                    .filter(n -> x[n] > x[n - 1] && x[n] >= x[n + 1])
                    .mapToDouble(n -> x[n])
                    .toArray();
            assertThat(one.points()).isNotEmpty().containsExactly(maxima, within(1e-3));
        }
    }

    @Test
    void noSchemeSwitchesAnOrderInAFormula() {
        Model model = Model.parse("x''=-D^p x\npar p=0.5").withOrders(1.9);
        assertThatThrownBy(() ->
                        Simulation.of(model).scheme(Scheme.parse("0.3,0.6")).run())
                .hasMessageContaining("a scheme cannot switch");
    }

    @Test
    void reducesAnOrderBelowTwoOnlyWhenAsked() {
        DefinedModel model = DefinedModel.of(Model.parse("D^1.5 x=-x\nx(0)=1\nx'(0)=-2"));
        assertThat(new Reduction(model, false).orders()).containsExactly(1.5);
        Reduction reduction = new Reduction(model, true);
        assertThat(reduction.orders()).containsExactly(1, 0.5);
        Equations.Symbolic equations = (Equations.Symbolic) reduction.equations();
        Model reduced = Model.of(2, (t, x, _, rate) -> {
                    double[] values = equations.graph().evaluate(t, x, new double[0]);
                    rate[0] = values[equations.rates().get(0)];
                    rate[1] = values[equations.rates().get(1)];
                })
                .withOrders(reduction.orders())
                .withInitialState(reduction.initialState());
        assertConverges(Route.JAVA, reduced, 2, relaxation(1.5, 2, 1, -2), 1.5, 1e-4);
    }

    @Test
    void resumesWithHiddenStatesAndRefusesOtherDerivatives(@TempDir Path folder) {
        Model model = Model.parse("D^2.5 x=-x\nx(0)=1").withInitialDerivatives(2, 1);
        Simulation plain = Simulation.of(model).step(0.01).time(2);
        Simulation saved = plain.checkpoint(folder.resolve("run"));
        Route.JAVA.finalState(saved.time(1));
        assertThat(Route.JAVA.finalState(saved)).containsExactly(Route.JAVA.finalState(plain), within(1e-10));
        assertThatThrownBy(() -> Route.JAVA.finalState(saved.model(model.withInitialDerivatives(2, 3))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("higher derivatives");
    }
}
