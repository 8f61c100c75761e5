package org.pswitch.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.pswitch.DivergedException;
import org.pswitch.Route;
import org.pswitch.analysis.Lyapunov;
import org.pswitch.model.Model;

@ParameterizedClass
@MethodSource("org.pswitch.Route#usual")
record JumpSpellingTest(Route route) {
    private static final List<String> SIGNS = List.of(
            "if(v>0)then(1)else(-1)",
            "if(v<=0)then(-1)else(1)",
            "if(v>0)then(1)else(if(v<0)then(-1)else(0))",
            "(v>0)-(v<0)",
            "1-2*not(v>=0)",
            "2*((v>0)&(t>-1))-1",
            "2*((v>0)|(t<-1))-1",
            "if(heav(v))then(1)else(-1)",
            "if(sign(v)>0)then(1)else(-1)",
            "v/abs(v)",
            "-abs(v)/(-v)",
            "m*v/(m*abs(v))",
            "v*(1/abs(v))",
            "v/sqrt(v^2)",
            "(v-w)/abs(w-v)");

    private static Simulation of(String text, double time) {
        return Simulation.of(Model.parse(text)).step(0.01).time(time);
    }

    private double[] end(Simulation simulation) {
        return route.apply(simulation, Simulation::run).lastState();
    }

    private double[] exponents(Simulation simulation) {
        return route.apply(simulation, run -> Lyapunov.of(run).exponents());
    }

    @Test
    void aBlockSticksWhereItShould() {
        for (String sign : route.compiles() ? SIGNS.subList(0, 1) : SIGNS) {
            String text = "par m=3, w=0\nx' = v\nv' = -x - 10*(" + sign + ")\ninit v=5\naux f=" + sign;
            assertThat(end(of(text, 3))[0]).as(sign).isCloseTo(Math.sqrt(125) - 10, within(1e-9));
        }
    }

    @Test
    void everySpellingHasThePathAndTheExponentsOfSign() {
        for (double order : new double[] {1, 0.9}) {
            double[] end = end(relay("sign(v)", order, 0));
            double[] exponents = exponents(relay("sign(v)", order, 0.5));
            // Each model takes a moment to compile.
            for (String sign : route.compiles() ? SIGNS.subList(2, 3) : SIGNS) {
                assertThat(end(relay(sign, order, 0))).as(sign + " at " + order).containsExactly(end, within(1e-9));
                assertThat(exponents(relay(sign, order, 0.5)))
                        .as(sign + " at " + order)
                        .containsExactly(exponents, within(1e-7));
            }
        }
    }

    private static Simulation relay(String sign, double order, double start) {
        String text = "par m=3, w=0\nv' = x\nx' = -0.1*x - v - (" + sign + ")\ninit x=2, v=" + start;
        Simulation simulation = Simulation.of(Model.parse(text).withOrders(order));
        return (order < 1 ? simulation.epsilon(0.05) : simulation).step(0.01).time(8);
    }

    @Test
    void aHeldBranchMayLeaveItsDomain() {
        // x falls from 1.0037 through 0, so each y is an integral over x.
        String falling = "x' = -1\ninit x=1.0037\ny' = ";
        double root = 2 * Math.pow(1.0037, 1.5) / 3;
        assertThat(end(of(falling + "if(x>0)then(1+sqrt(x))else(0)", 2))[1]).isCloseTo(1.0037 + root, within(2e-3));
        assertThat(end(of(falling + "sqrt(x*heav(x))", 2))[1]).isCloseTo(root, within(1e-4));
        String nested = "if(x>0)then(if(ln(x)>-1)then(1)else(0))else(0)";
        assertThat(end(of(falling + nested, 2))[1]).isCloseTo(1.0037 - Math.exp(-1), within(1e-10));
        assertThat(end(of("x' = 1\ninit x=-1.0037\ny' = " + nested, 2))[1])
                .isCloseTo(0.9963 - Math.exp(-1), within(1e-10));
        for (String rate : List.of("if(x>0)then(1+sqrt(x))else(0)", nested)) {
            Simulation fractional = Simulation.of(Model.parse(falling + rate).withOrders(0.9));
            assertThat(end(fractional.step(0.01).time(2))[1]).isBetween(0.3, 2.0);
        }
    }

    @Test
    void aRealDomainErrorIsReported() {
        for (String rate : List.of("if(x>-1)then(1+sqrt(x))else(0)", "(sqrt(x)>0.5)")) {
            assertThatThrownBy(() -> end(of("x' = -1\ninit x=1\ny' = " + rate, 3)))
                    .isInstanceOf(DivergedException.class)
                    .hasMessageContaining("square root");
        }
    }

    @Test
    void aComparisonWithAPlateauStillSwitches() {
        assertThat(end(of("x' = -1\ninit x=1\ny' = (max(x,0)>0)", 2))[1]).isCloseTo(1, within(0.01));
    }
}
