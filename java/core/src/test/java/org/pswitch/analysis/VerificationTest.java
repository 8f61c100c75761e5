package org.pswitch.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pswitch.Route;
import org.pswitch.analysis.Verification.Exponent;
import org.pswitch.analysis.Verification.RunError;
import org.pswitch.model.Model;
import org.pswitch.model.Scheme;
import org.pswitch.solve.Selection;
import org.pswitch.solve.Simulation;
import org.pswitch.solve.Trajectory;

class VerificationTest {
    private static Simulation of(String text) {
        return Simulation.of(Model.parse(text)).onWarning(_ -> {});
    }

    private static Verification<RunError> verify(Simulation simulation) {
        return Verification.stream(simulation, (_, _) -> {}).verification();
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void theErrorIsTheDistanceFromTheExactSolutionInAnyUnits(Route route) {
        Simulation run = of("x' = 1e6*y\ny' = -1e-6*x\nc' = 0\ninit x=1, c=3")
                .step(0.125)
                .time(2000);
        Trajectory path = route.apply(run, Simulation::run);
        double[] x = path.column(0);
        double[] y = path.column(1);
        double greatest = 0;
        double last = 0;
        double trusted = 0;
        for (int k = 0; k < path.size(); k++) {
            double t = path.time(k);
            last = Math.max(Math.abs(x[k] - Math.cos(t)), Math.abs(1e6 * y[k] + Math.sin(t))) / 2;
            greatest = Math.max(greatest, last);
            trusted = greatest <= Verification.TRUSTED_ERROR ? t : trusted;
        }
        RunError error = route.apply(run, VerificationTest::verify).change().orElseThrow();
        assertThat(error.greatest()).isCloseTo(greatest, withinPercentage(0.1));
        assertThat(error.atEnd().orElseThrow()).isCloseTo(last, withinPercentage(0.1));
        assertThat(trusted).isLessThan(1500);
        assertThat(error.trustedUntil().orElseThrow()).isBetween(0.94 * trusted, trusted);
    }

    @Test
    void theRepeatSwitchesAtTheSameTimes() {
        // RK4 is exact here, so any error would be the repeat's.
        Simulation run = of("x' = p\npar p=0").step(0.1).time(10).scheme(Scheme.parse("uniform:-1:1:3"));
        RunError error = verify(run).change().orElseThrow();
        assertThat(error.greatest()).isLessThan(1e-10);
        assertThat(error.trustedUntil()).hasValue(10);
    }

    @Test
    void aRunAtRestAfterItsTransientIsTrusted() {
        Simulation run = of("x' = 1 - x").time(100).transientTime(60).every(7);
        assertThat(verify(run).tolerance()).hasValue(1e-11);
        assertThat(verify(run).change().orElseThrow().trustedUntil()).hasValue(100);
    }

    @Test
    void aResumedRunIsVerifiedFromItsStart(@TempDir Path folder) {
        Simulation lu = Simulation.of(Model.bundled("lu")).time(5);
        lu.checkpoint(folder.resolve("saved")).run();
        assertThat(verify(lu.checkpoint(folder.resolve("saved"))))
                .isEqualTo(verify(lu.checkpoint(folder.resolve("whole"))));
    }

    @Test
    void aRepeatThatFailsLosesNoSample() {
        // The solution sqrt(1 - 2t) ends at t = 1/2, which fixed steps pass.
        Simulation run = of("x' = -1/x\ninit x=1").step(0.03).steps(100);
        List<Double> times = new ArrayList<>();
        Verification<RunError> found =
                Verification.stream(run, (t, _) -> times.add(t)).verification();
        assertThat(times).hasSize(101);
        assertThat(found.failure().orElseThrow()).startsWith("the repeat failed");
        assertThat(found.change().orElseThrow().atEnd()).isEmpty();
        assertThat(found.change().orElseThrow().trustedUntil().orElseThrow()).isBetween(0.3, 0.5);
    }

    @Test
    void aSinkThatFailsEndsTheRepeat() {
        Simulation endless = Simulation.of(Model.bundled("lorenz")).steps(1_000_000_000_000L);
        assertThatThrownBy(() -> Verification.stream(endless, (_, _) -> {
                    throw new IllegalStateException("full");
                }))
                .hasMessage("full");
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().equals("pswitch-repeat"));
    }

    @Test
    void whatCannotBeMoreAccurateSaysSo() {
        Simulation sprott = Simulation.of(Model.bundled("sprott")).time(1);
        assertThat(verify(sprott.tolerance(1e-14)).failure().orElseThrow()).contains("1e-14");
        assertThat(verify(sprott.tolerance(1e-12)).tolerance()).hasValue(1e-14);
        assertThat(verify(sprott.selection(Selection.RANDOM)).failure().orElseThrow())
                .contains("random");
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void aCoarseStepChangesAnExponentAndChaosDoesNot(Route route) {
        Exponent decay = route.apply(of("x' = -x\ninit x=1").step(1).time(64), VerificationTest::exponents)
                .getFirst();
        // A step of RK4 multiplies x by 1 - 1 + 1/2 - 1/6 + 1/24.
        assertThat(decay.change()).isCloseTo(-1 - Math.log(0.375), within(1e-8));
        assertThat(decay.significant()).isTrue();

        Simulation lorenz = Simulation.of(Model.bundled("lorenz")).step(0.005).time(400);
        List<Exponent> chaos = route.apply(lorenz, VerificationTest::exponents);
        assertThat(chaos).hasSize(3).noneMatch(Exponent::significant);
        assertThat(chaos.getFirst().samplingError()).isBetween(0.002, 0.1);
    }

    private static List<Exponent> exponents(Simulation simulation) {
        return Verification.of(Lyapunov.of(simulation)).change().orElseThrow();
    }

    @Test
    void aSweepNamesTheValuesAtWhichItsStepIsUnstable() {
        // RK4 is stable for p h < 2.785.
        Sweep sweep = Sweep.of(of("x' = -p*(x - cos(t))\npar p=1").step(0.05).time(200))
                .vary("p", 10, 85, 4);
        List<Verification.ChangedRun> changed =
                Verification.of(sweep, sweep.run()).change().orElseThrow();
        assertThat(changed).extracting(run -> run.first().index()).containsExactly(2, 3);
        assertThat(changed).allMatch(run -> run.repeated().loops() == 1);
    }

    @Test
    void aSynthesisIsRepeatedAgainstTheSameValue() {
        Simulation lorenz =
                Simulation.of(Model.bundled("lorenz")).scheme(Scheme.of(90, 96)).time(100);
        Verification.Syntheses both =
                Verification.of(Synthesis.against(lorenz, 28)).change().orElseThrow();
        assertThat(both.repeated().method()).contains("adaptive");
        assertThat(both.repeated().verdict()).isEqualTo(Verdict.DIFFERENT);
        assertThat(both.changed()).isFalse();
    }
}
