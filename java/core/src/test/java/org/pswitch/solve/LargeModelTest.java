package org.pswitch.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pswitch.Route;
import org.pswitch.RunFailedException;
import org.pswitch.model.Model;

/** The Java backend has no loops and steps one equation at a time, so it is the reference for the kernel's arrays. */
class LargeModelTest {
    private static final Model CHAIN = Model.parse("""
            D^0.9 u0 = t - u0
            D^0.9 u[1..75] = u[j-1]^3 - 2*u[j]^3 + u[j+1]^3 + x[j]/[j]
            D^0.9 u76 = -u76
            %[1..75]
            D^0.8 x[j] = y[j] - x[j]*u[j]^3
            D^1.3 y[j] = abs(z[j]) - x[j] + t*t
            z[j]' = x[j]*y[j] - z[j] + (u[j] - u[j-1])
            init x[j]=0.[j]
            %
            """);

    private static Simulation chain(long steps) {
        return Simulation.of(CHAIN).step(0.005).steps(steps);
    }

    private static void assertSame(Route route, double[] actual, double[] expected) {
        assertThat(actual).containsExactly(expected, within(route.fuses() ? 0 : 1e-12));
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#all")
    void aFractionalChainHasTheValuesOfTheJavaBackend(Route route) {
        for (History history : History.values()) {
            Simulation run = chain(150).history(history);
            assertThat(route.finalState(run)).containsExactly(Route.JAVA.finalState(run), within(1e-12));
        }
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#usual")
    void anArrayHasTheBitsOfTheJavaBackend(Route route) {
        Model ring = Model.parse("""
                x0' = t - x0
                x[1..99]' = x[j-1]^3 - 2*x[j]^3 + x[j+1]^3 + y[j]/[j]
                x100' = -x100
                y[1..99]' = 1 - y[j]*x[j]^3 + t*t
                """);
        Simulation run = Simulation.of(ring).step(0.005).steps(100);
        assertSame(route, route.finalState(run), Route.JAVA.finalState(run));
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#usual")
    void theAdaptiveMethodSolvesAnArray(Route route) {
        Model decay = Model.parse("x[1..50]' = -x[j]*[j]/50\ninit x[1..50]=1");
        double[] last = route.finalState(Simulation.of(decay).tolerance(1e-9).time(1));
        for (int j = 1; j <= 50; j++) {
            assertThat(last[j - 1]).isCloseTo(Math.exp(-j / 50.0), within(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void aCheckpointWithinABlockPassesBetweenBackends(Route route, @TempDir Path folder) {
        Path file = folder.resolve("chain");
        route.finalState(chain(37).checkpoint(file));
        Route.JAVA.finalState(chain(70).checkpoint(file));
        assertThat(route.finalState(chain(150).checkpoint(file)))
                .containsExactly(route.finalState(chain(150)), within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void oneEquationThatBlowsUpStopsTheRun(Route route) {
        Model model = Model.parse("D^0.9 a[1..20] = -a[j]\nD^0.9 wild = 1 + wild^2\nD^0.9 b[1..20] = -b[j]");
        assertThatThrownBy(
                        () -> route.finalState(Simulation.of(model).step(0.01).time(5)))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("blew up after t = 1.42");
    }

    /** The states v pass below the least normal number, which every thread must treat alike. */
    @ParameterizedTest
    @MethodSource("org.pswitch.Route#usual")
    void moreThreadsGiveTheBitsOfOneAndEndWithTheRun(Route route) {
        Model model = Model.parse("""
                D^0.9 u0 = t - u0
                D^0.9 u[1..1700] = u[j-1] - u[j]^3 + 1/[j]
                D^1.3 w[1..1501] = u[j] - w[j]
                D^0.7 v[1..1401] = -9*v[j]
                init v[1..1401]=1e-307
                """);
        for (History history : History.values()) {
            Simulation run = Simulation.of(model).step(0.005).steps(100).history(history);
            double[] alone = route.finalState(run.threads(1));
            assertThat(route.finalState(run.threads(2))).isEqualTo(alone);
            assertThat(route.finalState(run.threads(3))).isEqualTo(alone);
        }
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("pswitch-sums"));
    }
}
