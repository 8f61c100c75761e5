package org.pswitch.analysis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pswitch.InvalidInputException;
import org.pswitch.Route;
import org.pswitch.analysis.Regime.Kind;
import org.pswitch.model.Model;
import org.pswitch.model.Scheme;
import org.pswitch.solve.Simulation;
import org.pswitch.solve.Trajectory;

class AngleTest {
    private static final double TURN = 2 * Math.PI;

    /** Adler's equation, which for p > 1 turns once in 2 pi / sqrt(p^2 - 1), and a state that follows it. */
    private static final Model ADLER = Model.parse("th'=p-sin(th)\ny'=cos(th)-y\npar p=2");

    private static final Model PAIR = Model.parse("a'=1+p*sin(b-a)\nb'=1.5+p*sin(a-b)\npar p=0.5");

    private static Simulation run(Model model, double time) {
        return Simulation.of(model).step(0.01).time(time).onWarning(_ -> {});
    }

    private static void assertPeriods(String text, double... periods) {
        assertArrayEquals(periods, Model.parse(text).anglePeriods(), 1e-12, text);
    }

    @Test
    void recognisesStatesThatEnterOnlyThroughWaves() {
        assertPeriods("x''=-sin(x)\naux e=x", TURN, 0);
        assertPeriods("a'=sin(b-a)\nb'=cos(2*a+t)*tan(b)", TURN, TURN);
        assertPeriods("a'=cos(2*a)", Math.PI);
        assertPeriods("a'=cos(2*a)+sin(3*a+cos(a/2))", 2 * TURN);
        assertPeriods("a'=sin(2*pi*a/l)\npar l=5", 5);
        assertPeriods("a'=sin(a)-a", 0);
        assertPeriods("a'=sin(a)+sin(sqrt(2)*a)", 0);
        assertPeriods("a'=sin(a*b)\nb'=sin(t*b)\nc'=sin(c^2)", 0, 0, 0);
        assertPeriods("a'=1\nb'=-b", 0, 0);
    }

    @Test
    void readsFoldAndItsPeriod() {
        assertPeriods("a'=1\nb'=2\nc'=-c\n@ fold=a, fold=B, tor_per=360", 360, 360, 0);
        assertEquals(List.of(), Model.parse("a'=1\n@ fold=a").warnings());
        assertTrue(Model.parse("a'=1\n@ fold=z").warnings().getFirst().contains("not a state"));
        assertThrows(InvalidInputException.class, () -> Model.parse("a'=1\n@ fold=a, tor_per=0"));
        assertThrows(InvalidInputException.class, () -> ADLER.withAngle("th", -1));
    }

    @Test
    void judgesOnTheCylinderAndTheTorus() {
        Model duffing = Model.parse("x'=v\nv'=x-x^3-0.3*v+p*cos(th)\nth'=1.2\npar p=0.2\ninit x=1");
        Model pendulum = Model.parse("th'=v\nv'=p-0.5*v-sin(th)+0.3*cos(ph)\nph'=3\npar p=1.5");
        for (Model model : List.of(duffing, pendulum, PAIR, ADLER)) {
            double p = model.parameter("p");
            Simulation switched = run(model, 400).scheme(Scheme.of(0.98 * p, 1.02 * p));
            assertEquals(Verdict.IDENTICAL, Synthesis.of(switched).verdict(), model.source());
            assertEquals(Verdict.DIFFERENT, Synthesis.against(switched, 0.6 * p).verdict(), model.source());
        }
    }

    @Test
    void aRotationIsACycleWithItsExactPeriod() {
        Regime adler = Attractor.of(run(ADLER, 200)).regime();
        assertEquals(Kind.CYCLE, adler.kind());
        assertEquals(TURN / Math.sqrt(3), adler.period(), 1e-4);
        assertEquals(TURN / 1.25, Attractor.of(run(PAIR, 200)).regime().period(), 1e-4);
    }

    @Test
    void wholeTurnsAndWrappingChangeNothing() {
        double[] times = IntStream.range(0, 5000).mapToDouble(k -> 0.01 * k).toArray();
        double[] speed = Arrays.stream(times).map(Math::cos).toArray();
        double[] swing = Arrays.stream(times).map(Math::sin).toArray();
        for (double[] angle : List.of(times, swing)) {
            Trajectory plain = Trajectory.of(List.of("a", "v"), times, angle, speed);
            double[] moved = Arrays.stream(angle).map(a -> a + 7 * TURN).toArray();
            double[] wrapped = Arrays.stream(moved).map(a -> a % TURN).toArray();
            for (double[] other : List.of(moved, wrapped)) {
                Trajectory same =
                        Trajectory.of(plain.names(), times, other, speed).withAnglePeriods(TURN, 0);
                Comparison comparison = Comparison.of(same, plain);
                assertEquals(Verdict.IDENTICAL, comparison.verdict());
                assertEquals(0, comparison.distances().hausdorff(), 1e-12);
            }
        }
    }

    @Test
    void aSectionOnAnAngleIsCrossedOnceInEachTurn() {
        Trajectory path = run(Model.parse("th'=2\nx'=2*cos(th)"), 10 * Math.PI).run();
        Trajectory points =
                Section.onState(0, 1, Section.Direction.UP).crossings(path).orElseThrow();
        assertEquals(10, points.size());
        for (int k = 0; k < points.size(); k++) {
            assertEquals(0.5 + k * Math.PI, points.time(k), 1e-9);
            assertEquals(Math.sin(1), points.value(k, 1), 1e-7);
        }
        assertTrue(Section.onState(0, 1, Section.Direction.DOWN).crossings(path).isEmpty());
    }

    @Test
    void aSweepTellsRotationFromRest() {
        Section cut = Section.onState(0, 1, Section.Direction.UP);
        for (Route route : Route.backends()) {
            for (Simulation simulation :
                    List.of(run(ADLER, 200), run(ADLER, 200).tolerance(1e-9))) {
                for (boolean onSection : List.of(false, true)) {
                    List<SweepRun> runs = route.apply(simulation, routed -> {
                        Sweep sweep = Sweep.of(routed).vary("p", 0.5, 2.5, 3);
                        return (onSection ? sweep.section(cut) : sweep).run().runs();
                    });
                    assertEquals(Kind.EQUILIBRIUM, runs.getFirst().regime().kind());
                    for (int k = 1; k < 3; k++) {
                        double p = 0.5 + k;
                        assertEquals(
                                TURN / Math.sqrt(p * p - 1),
                                runs.get(k).regime().period(),
                                1e-4);
                    }
                }
            }
        }
    }
}
