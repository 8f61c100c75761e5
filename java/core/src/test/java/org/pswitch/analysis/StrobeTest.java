package org.pswitch.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pswitch.InvalidInputException;
import org.pswitch.Route;
import org.pswitch.analysis.Regime.Kind;
import org.pswitch.model.Model;
import org.pswitch.model.Scheme;
import org.pswitch.solve.Simulation;
import org.pswitch.solve.Trajectory;

class StrobeTest {
    private static final double START = 0.7;
    private static final Simulation LINEAR = Simulation.of(Model.parse("""
            x' = v
            v' = -x - 0.5*v + cos(w*t)
            aux drive = cos(w*t)
            aux rate = w*v^3 + v
            par w=1
            !cycle = 2*pi/w
            @ dt=0.01, total=240, t0=0.7
            """));

    /** x = Re(exp(i w t) / (1 - w^2 + i w / 2)). */
    private static double response(double w, double phase) {
        return ((1 - w * w) * Math.cos(phase) + w / 2 * Math.sin(phase)) / (Math.pow(1 - w * w, 2) + w * w / 4);
    }

    private static Sweep frequencies(Simulation simulation, Section section) {
        return Sweep.of(simulation).vary("w", 0.5, 2.5, 21).section(section);
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void eachFrequencyIsSampledAtItsOwnPeriod(Route route) {
        for (Simulation simulation : List.of(LINEAR, LINEAR.tolerance(1e-10))) {
            SweepResult result = route.apply(
                    simulation,
                    run -> frequencies(run, Section.strobe("2*pi/w")).run());
            for (SweepRun run : result.runs()) {
                double w = result.value(run, 0);
                double period = 2 * Math.PI / w;
                assertThat(run.regime().kind()).isEqualTo(Kind.CYCLE);
                assertThat(run.regime().loops()).isEqualTo(1);
                assertThat(run.regime().period()).isCloseTo(period, within(1e-9));
                assertThat(run.points()).hasSize((int) (240 / period) - (int) (120 / period));
                for (double point : run.points()) {
                    assertThat(point).isCloseTo(response(w, w * START), within(1e-8));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void aSectionMayLieOnAnOutput(Route route) {
        Section drive = Section.onAuxiliary("drive", 0.5, Section.Direction.DOWN);
        Section rate = Section.onAuxiliary("rate", 0, Section.Direction.UP);
        for (Simulation simulation : List.of(LINEAR, LINEAR.tolerance(1e-10))) {
            SweepResult byTime =
                    route.apply(simulation, run -> frequencies(run, drive).run());
            SweepResult byState =
                    route.apply(simulation, run -> frequencies(run, rate).run());
            for (SweepRun run : byTime.runs()) {
                double w = byTime.value(run, 0);
                SweepRun minima = byState.runs().get(run.index());
                assertThat(List.of(run.regime().loops(), minima.regime().loops()))
                        .containsOnly(1);
                for (double point : run.points()) {
                    assertThat(point).isCloseTo(response(w, Math.PI / 3), within(1e-8));
                }
                for (double point : minima.points()) {
                    assertThat(point).isCloseTo(-1 / Math.hypot(1 - w * w, w / 2), within(1e-8));
                }
            }
        }
    }

    /** The regimes of Duffing's oscillator in Jordan and Smith's Nonlinear Ordinary Differential Equations. */
    @ParameterizedTest
    @CsvSource({"0.20,1", "0.28,2", "0.29,4", "0.37,5", "0.50,0", "0.65,2"})
    void loopsCountPeriodsOfTheDrive(double g, int loops) {
        Simulation duffing = Simulation.of(Model.parse("""
                x' = v
                v' = x - x^3 - 0.3*v + g*cos(1.2*t)
                par g=0.2
                init x=1, v=0
                @ dt=0.02, total=2000
                """));
        Regime regime = Sweep.of(duffing)
                .vary("g", g, g + 1, 2)
                .section(Section.strobe("2*pi/1.2"))
                .run(0, 1)
                .runs()
                .getFirst()
                .regime();

        assertThat(regime.kind()).isEqualTo(loops == 0 ? Kind.APERIODIC : Kind.CYCLE);
        assertThat(regime.loops()).isEqualTo(loops);
    }

    /** At resonance x = sin(t) / c, so the strobe sees it pass through the centre. */
    @Test
    void aResponseThatIsStillSettlingIsNoEquilibrium() {
        Model resonant = Model.parse("x'=v\nv'=-x-c*v+p*cos(t)\npar p=1,c=0.1\ninit x=3,v=30\n@ dt=0.01,total=200");
        Sweep sweep =
                Sweep.of(Simulation.of(resonant).scheme(Scheme.of(0.99, 1.01))).vary("c", 0.05, 0.1, 11);

        assertThat(sweep.section(Section.strobe("2*pi")).run().runs())
                .extracting(run -> run.regime().kind())
                .contains(Kind.CYCLE)
                .doesNotContain(Kind.EQUILIBRIUM);
    }

    @Test
    void threadsAndCheckpointsChangeNoPoint(@TempDir Path folder) {
        int files = 0;
        for (Simulation method : List.of(LINEAR, LINEAR.tolerance(1e-10))) {
            for (Section section :
                    List.of(Section.strobe("cycle"), Section.onAuxiliary("rate", 0, Section.Direction.UP))) {
                Simulation whole = method.transientTime(60);
                Simulation saved = whole.threads(2).checkpoint(folder.resolve("sweep" + files++));
                frequencies(saved.time(101.3), section).run();
                List<SweepRun> resumed = frequencies(saved, section).run().runs();
                for (SweepRun run : frequencies(whole.threads(1), section).run().runs()) {
                    assertThat(resumed.get(run.index()).points())
                            .isNotEmpty()
                            .containsExactly(run.points(), within(1e-12));
                }
                assertThatThrownBy(frequencies(saved, Section.strobe("pi/w"))::run)
                        .hasMessageContaining("strobe pi/w");
            }
        }
    }

    @Test
    void aTrajectoryIsCutAtTheSamePoints() {
        Simulation simulation =
                LINEAR.model(LINEAR.model().withParameter("w", 2)).transientTime(120);
        Trajectory path = simulation.run();
        Trajectory strobed =
                Section.strobe("cycle").in(simulation).crossings(path).orElseThrow();
        Trajectory cut = Section.onAuxiliary("drive", 0.5, Section.Direction.DOWN)
                .in(simulation)
                .crossings(path)
                .orElseThrow();

        assertThat(List.of(strobed.size(), cut.size())).containsOnly(38);
        for (int k = 0; k < 38; k++) {
            assertThat(strobed.time(k)).isCloseTo(START + (39 + k) * Math.PI, within(1e-12));
            assertThat(strobed.value(k, 0)).isCloseTo(response(2, 2 * START), within(1e-8));
            assertThat(cut.value(k, 0)).isCloseTo(response(2, Math.PI / 3), within(1e-8));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2*pi/z,'z'",
        "x,on a state",
        "t,not on t",
        "w-1,positive",
        "1/0,finite",
        "1e-9,below the step",
        "2*(,cannot be read"
    })
    void aBadPeriodIsRefused(String period, String cause) {
        assertThatThrownBy(frequencies(LINEAR, Section.strobe(period))::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("the strobe's period", cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            cos(1.2*t); 2*pi/1.2
            x*sin(w*t+a); 2*pi/w
            sin(2*pi*w*t); 1/w
            sin(2*pi*t/a); a
            cos(2*w*t)+sign(sin(x-3*w*t)); 2*pi/w
            heav(mod(t,a)-1); a
            cos((w+a)*t); 2*pi/(w+a)
            cos(t+sin(t/2)); 4*pi
            cos(t)+cos(sqrt(2)*t);
            cos(w*t)+cos(a*t);
            t*cos(t);
            t+cos(t);
            cos(t^2);
            cos(x*t);
            heav(t-1)*cos(t);
            cos(x);
            """)
    void theGraphShowsThePeriodOfADrive(String drive, String period) {
        assertThat(Section.drivePeriod(Model.parse("x'=-x+" + drive + "\npar w=2,a=3"))
                        .orElse(null))
                .isEqualTo(period);
    }
}
