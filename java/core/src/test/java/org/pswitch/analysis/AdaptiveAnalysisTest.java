package org.pswitch.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pswitch.Route;
import org.pswitch.model.Model;
import org.pswitch.model.Scheme;
import org.pswitch.solve.Simulation;

/** Sweeps, exponents and syntheses under a tolerance. */
class AdaptiveAnalysisTest {
    private static final Simulation LORENZ_CYCLE =
            of("x'=10*(y-x); y'=x*(r-z)-y; z'=x*y-8/3*z; par r=100; init x=10,y=10,z=5")
                    .time(400);

    @TempDir
    private Path folder;

    private static Simulation of(String lines) {
        return Simulation.of(Model.parse(lines.replace(';', '\n'))).onWarning(_ -> {});
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void aCycleTypedWithoutAStepIsACycle(Route route) {
        double[] exponents = route.apply(LORENZ_CYCLE, Lyapunov::of).exponents();
        assertThat(exponents[0]).isCloseTo(0, within(0.02));
        assertThat(Arrays.stream(exponents).sum()).isCloseTo(-41.0 / 3, within(1e-7));
        Regime regime = route.apply(LORENZ_CYCLE, Attractor::of).regime();
        assertThat(regime.period()).isCloseTo(1.0994, within(1e-4));
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void relaxationOscillationsHaveOneLoop(Route route) {
        Simulation run =
                of("u'=a+u^2*w-5*u; w'=4*u-u^2*w; par a=1; init u=1,w=1").time(1000);
        List<SweepRun> runs = route.apply(
                        run, routed -> Sweep.of(routed).vary("a", 0.5, 1, 6).run())
                .runs();
        assertThat(runs).allMatch(one -> one.regime().loops() == 1);
        assertThat(runs.get(2).regime().period()).isCloseTo(16.989, within(1e-3));
        assertThat(runs.get(2).points()[0]).isCloseTo(9.136, within(1e-3));
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void eventsHaveTheMethodsAccuracyOnAnyGrid(Route route) {
        for (double step : new double[] {0.001, 7}) {
            Simulation run = of("x'=w*y; y'=-w*x; par w=1; init x=1")
                    .step(step)
                    .time(140)
                    .tolerance(1e-11);
            Sweep sweep = route.apply(run, Sweep::of).vary("w", 1, 2, 2);
            SweepRun maxima = sweep.run().runs().getLast();
            assertThat(maxima.regime().period()).isCloseTo(Math.PI, within(1e-9));
            assertThat(Arrays.stream(maxima.points()).boxed())
                    .hasSizeGreaterThan(10)
                    .allMatch(x -> Math.abs(x - 1) < 1e-10);
            SweepRun crossings = sweep.section(Section.onState(0, 0.6, Section.Direction.UP))
                    .run()
                    .runs()
                    .getLast();
            assertThat(Arrays.stream(crossings.points()).boxed())
                    .hasSizeGreaterThan(10)
                    .allMatch(y -> Math.abs(y - 0.8) < 1e-10);
        }
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void exponentsOfStiffSlidingAndFractionalSystems(Route route) {
        Simulation stiff = of("x'=-x+y; y'=-500*y; init x=1,y=1").time(40);
        assertThat(route.apply(stiff, Lyapunov::of).exponents()).containsExactly(new double[] {-1, -500}, within(1e-6));
        Simulation sliding = of("x'=-0.3*x; y'=0.1*x-sign(y); init x=1,y=1").time(40);
        double[] exponents = route.apply(sliding, Lyapunov::of).exponents();
        assertThat(exponents[0]).isCloseTo(-0.3, within(1e-6));
        assertThat(exponents[1]).isNegative().isInfinite();
        // E_q(a t^q) grows as exp(a^(1/q) t).
        Simulation growing = of("D^0.5 x=2*x").time(400);
        assertThat(route.apply(growing, Lyapunov::of).exponents()[0]).isCloseTo(4, within(1e-6));
    }

    @Test
    void tangentsJumpAtCrossingsAsWithFixedSteps() {
        Simulation sprott = Simulation.of(Model.bundled("sprott")).time(40);
        assertThat(Lyapunov.of(sprott.tolerance(1e-10)).exponents())
                .containsExactly(Lyapunov.of(sprott.step(0.001)).exponents(), within(1e-7));
    }

    @Test
    void aSweepDependsOnNeitherThreadsNorPartsNorAResume() {
        Simulation lu = Simulation.of(Model.bundled("lu"))
                .tolerance(1e-6)
                .transientTime(10)
                .time(30);
        Function<Simulation, Sweep> sweep =
                run -> Sweep.of(run).vary("q", 0.85, 1.05, 5).withExponents();
        List<SweepRun> whole = sweep.apply(lu.threads(1)).run().runs();
        assertThat(sweep.apply(lu.threads(3)).run(1, 5).runs()).isEqualTo(whole.subList(1, 5));
        Simulation saved = lu.checkpoint(folder.resolve("sweep"));
        sweep.apply(saved.time(17)).run();
        assertThat(sweep.apply(saved).run().runs()).isEqualTo(whole);
    }

    @Test
    void theReadmesSynthesisHoldsUnderATolerance() {
        Synthesis synthesis =
                Synthesis.of(Simulation.of(Model.bundled("lu")).tolerance(1e-6).scheme(Scheme.of(32.5, 34.5)));
        assertThat(synthesis.verdict()).isEqualTo(Verdict.IDENTICAL);
        assertThat(synthesis.reference().regime().kind()).isEqualTo(Regime.Kind.CYCLE);
    }
}
