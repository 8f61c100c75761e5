package org.pswitch.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pswitch.InvalidInputException;
import org.pswitch.Route;
import org.pswitch.model.Model;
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
