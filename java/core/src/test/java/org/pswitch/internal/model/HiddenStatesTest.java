package org.pswitch.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.gamma.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pswitch.DivergedException;
import org.pswitch.Route;
import org.pswitch.analysis.Lyapunov;
import org.pswitch.model.Model;
import org.pswitch.model.Scheme;
import org.pswitch.solve.Simulation;
import org.pswitch.solve.Trajectory;

class HiddenStatesTest {
    private static final String BACKENDS = "org.pswitch.Route#backends";

    private static Simulation of(String lines) {
        return Simulation.of(Model.parse(lines.replace(';', '\n'))).step(0.01);
    }

    @ParameterizedTest
    @MethodSource(BACKENDS)
    void anAuxiliaryShowsThem(Route route) {
        Trajectory path =
                route.apply(of("D^2.5 x=0;x'(0)=3;aux v=x';aux w=D^0.5 x").time(4), Simulation::run);
        assertThat(path.names()).containsExactly("x", "v", "w");
        assertThat(path.column("v")).containsOnly(3);
        assertThat(path.column("w")[400]).isCloseTo(6 / Gamma.value(1.5), within(1e-9));
    }

    @ParameterizedTest
    @MethodSource(BACKENDS)
    void aFailureNamesTheWrittenEquation(Route route) {
        for (String equation : List.of("D^2.5 x=sqrt(1-t)", "D^q x=sqrt(1-t);par q=2", "x'=sqrt(1-t)-D^0.5 x")) {
            assertThatThrownBy(() -> route.finalState(of("y'=1;" + equation)))
                    .isInstanceOf(DivergedException.class)
                    .hasMessageContainingAll("line 2: in the equation of x", "square root");
        }
        assertThatThrownBy(() -> route.finalState(of("D^2.5 x=-1;aux r=sqrt(x')")))
                .hasMessageContainingAll("line 2: in aux r", "square root");
    }

    @ParameterizedTest
    @MethodSource(BACKENDS)
    void exponentsAreTheRootsOfTheCharacteristicEquation(Route route) {
        assertThat(route.apply(of("D^q x=-3*x'-2*x;par q=2").time(60), Lyapunov::of)
                        .exponents())
                .containsExactly(new double[] {-1, -2}, within(1e-6));
        // s^2 + s^0.5 = 2 has the root 1.
        assertThat(route.apply(of("x''=2*x-D^0.5 x").time(60), Lyapunov::of).exponents())
                .containsExactly(new double[] {1}, within(1e-3));
    }

    @Test
    void aRateInAFormulaCountsTowardsAffinity() {
        List<String> warnings = new ArrayList<>();
        of("x'=p;y'=p*x';par p=1")
                .scheme(Scheme.parse("1,2"))
                .onWarning(warnings::add)
                .run();
        assertThat(warnings).singleElement().asString().contains("the equation of y is not affine");
    }
}
