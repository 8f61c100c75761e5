package org.pswitch.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pswitch.InvalidInputException;
import org.pswitch.Route;
import org.pswitch.RunFailedException;
import org.pswitch.analysis.Sweep;
import org.pswitch.analysis.SweepRun;
import org.pswitch.internal.run.Workers;
import org.pswitch.model.Model;
import org.pswitch.model.Scheme;

class CheckpointTest {
    private static final Simulation LU = Simulation.of(Model.bundled("lu")).scheme(Scheme.parse("uniform:32:35:3"));

    /** Linear, so that round-off stays round-off; with every kind of order, a surface, and a random scheme. */
    private static final String MIXED = """
            D^0.6 x = sin(t) - p*x
            y' = x - y
            D^1.4 z = sign(y) - z
            aux sum = x + y + z
            par p=1
            init x=1
            z'(0)=0.5
            @ dt=0.05
            """;

    @TempDir
    Path folder;

    private Path file(String name) {
        return folder.resolve(name + ".checkpoint");
    }

    /** Interrupts the work at its given report of progress. */
    private static void interrupt(Simulation simulation, int report, Function<Simulation, ?> work) {
        AtomicInteger reports = new AtomicInteger();
        Simulation doomed = simulation.threads(1).onProgress(_ -> {
            if (reports.incrementAndGet() == report) {
                Thread.currentThread().interrupt();
            }
        });
        assertThatThrownBy(() -> work.apply(doomed))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("interrupted");
        assertThat(Thread.interrupted()).isTrue();
    }

    private static double[][] table(Trajectory path) {
        double[][] table = new double[path.names().size() + 1][];
        Arrays.setAll(table, c -> c == 0 ? path.times() : path.column(c - 1));
        return table;
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void aResumedRunGivesTheBitsOfOneWithNoCheckpoint(Route route) {
        Simulation sprott = Simulation.of(Model.bundled("sprott")).scheme(Scheme.parse("shuffle:2*0.5,0.6"));
        Simulation friction = Simulation.of(Model.parse("x' = y\ny' = -x - sign(y) + 1.5*cos(t/3)"));
        List<Simulation> runs = List.of(
                LU.every(7).transientTime(3),
                LU.history(History.DIRECT),
                sprott.selection(Selection.RANDOM),
                friction,
                Simulation.of(Model.parse(MIXED)));
        for (Simulation run : runs) {
            Simulation plain = run.steps(6001);
            Simulation saved = plain.checkpoint(file("run" + runs.indexOf(run)));
            double[][] expected = table(route.apply(plain, Simulation::run));
            interrupt(saved, 1, doomed -> route.apply(doomed, Simulation::run));
            interrupt(saved, 1, doomed -> route.apply(doomed, Simulation::run));
            double[] firstReport = {2};
            Simulation watched = saved.onProgress(share -> firstReport[0] = Math.min(firstReport[0], share));
            assertThat(table(route.apply(watched, Simulation::run))).isDeepEqualTo(expected);
            assertThat(firstReport[0]).as("it went on from the checkpoint").isGreaterThan(0.5);
            assertThat(table(route.apply(saved, Simulation::run)))
                    .as("once finished")
                    .isDeepEqualTo(expected);
        }
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void aFinishedRunIsExtendedWithItsWholeMemory(Route route) {
        for (History history : List.of(History.EXPONENTIAL, History.DIRECT)) {
            Simulation run = Simulation.of(Model.parse(MIXED))
                    .scheme(Scheme.parse("pick:1,3*2"))
                    .history(history);
            long steps = history == History.DIRECT ? 5000 : 200_000;
            Route.JAVA.finalState(run.checkpoint(file(history.name())).steps(203));
            route.finalState(run.checkpoint(file(history.name())).steps(1001));
            Trajectory extended =
                    route.apply(run.checkpoint(file(history.name())).steps(steps), Simulation::run);
            Trajectory unbroken = route.apply(run.steps(steps), Simulation::run);
            assertThat(extended.times()).isEqualTo(unbroken.times());
            assertThat(extended.column("x")).containsExactly(unbroken.column("x"), within(1e-12));
            assertThat(extended.column("sum")).containsExactly(unbroken.column("sum"), within(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void aSweepIsResumedInFlightAndExtended(Route route) {
        Function<Simulation, List<SweepRun>> sweep = run -> route.apply(
                run,
                routed -> Sweep.of(routed)
                        .vary("p", 32, 36, 40)
                        .withExponents()
                        .run()
                        .runs());
        for (String name : List.of("lu", "lorenz")) {
            Simulation plain = Simulation.of(Model.bundled(name)).steps(20_000).transientTime(10);
            Simulation saved = plain.checkpoint(file(name));
            List<SweepRun> expected = sweep.apply(plain);
            interrupt(saved, 1, sweep);
            interrupt(saved, 1, sweep);
            assertThat(sweep.apply(saved)).isEqualTo(expected);
            assertThat(sweep.apply(saved)).as("once finished").isEqualTo(expected);
        }
        Function<Simulation, List<SweepRun>> linear = run -> route.apply(
                run, routed -> Sweep.of(routed).vary("p", 1, 2, 40).run().runs());
        Simulation run = Simulation.of(Model.parse(MIXED));
        // One thread and four deal the runs to lanes and to single steppers differently, in the middle of a block.
        linear.apply(run.steps(2001).threads(4).checkpoint(file("short")));
        for (long steps : new long[] {3000, 9000}) {
            List<SweepRun> extended =
                    linear.apply(run.steps(steps).threads(steps == 3000 ? 1 : 4).checkpoint(file("short")));
            for (SweepRun unbroken : linear.apply(run.steps(steps))) {
                assertThat(extended.get(unbroken.index()).points())
                        .isNotEmpty()
                        .containsExactly(unbroken.points(), within(1e-12));
                assertThat(extended.get(unbroken.index()).regime().kind())
                        .isEqualTo(unbroken.regime().kind());
            }
        }
    }

    private void assertRefusedAndUntouched(Simulation run, byte[] content, String words) throws IOException {
        Files.write(file("bad"), content);
        assertThatThrownBy(run.checkpoint(file("bad"))::run)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words);
        assertThat(Files.readAllBytes(file("bad"))).isEqualTo(content);
    }

    @Test
    void damageAnywhereIsRefused() throws IOException {
        Simulation run = LU.steps(50);
        run.checkpoint(file("good")).run();
        byte[] good = Files.readAllBytes(file("good"));
        for (int at = 0; at < good.length; at += at < 40 ? 1 : 97) {
            byte[] flipped = good.clone();
            flipped[at] ^= 0x10;
            assertRefusedAndUntouched(run, flipped, "damaged");
            assertRefusedAndUntouched(run, Arrays.copyOf(good, at), "damaged");
        }
        CRC32C checksum = new CRC32C();
        ByteBuffer newer =
                ByteBuffer.wrap(good.clone()).order(ByteOrder.LITTLE_ENDIAN).putInt(8, 3);
        checksum.update(newer.array(), 0, 20);
        assertRefusedAndUntouched(
                run, newer.putInt(20, (int) checksum.getValue()).array(), "format version 3");
    }

    @Test
    void aSaveThatWasCutShortIsIgnored() throws IOException {
        Simulation saved = LU.history(History.DIRECT).checkpoint(file("torn"));
        saved.steps(100).run();
        Files.write(file("torn"), new byte[50_000], StandardOpenOption.APPEND);
        assertThat(table(saved.steps(200).run()))
                .isDeepEqualTo(table(LU.history(History.DIRECT).steps(200).run()));
    }

    @Test
    void otherSettingsAreRefusedByName() throws IOException {
        Simulation run = LU.steps(50);
        run.checkpoint(file("good")).run();
        byte[] good = Files.readAllBytes(file("good"));
        assertRefusedAndUntouched(run.step(0.004), good, "step 0.005 there, 0.004 here");
        assertRefusedAndUntouched(run.steps(49), good, "has reached step 50");
        assertRefusedAndUntouched(run.every(2), good, "every");
        assertRefusedAndUntouched(run.scheme(Scheme.parse("uniform:32:35:3", 2)), good, "draws");
        assertRefusedAndUntouched(run.model(run.model().withOrders(0.8)), good, "orders");
        assertRefusedAndUntouched(run.model(Model.parse(run.model().source().replace("28", "27"))), good, "model text");
        assertThatThrownBy(() -> Sweep.of(run.checkpoint(file("good")))
                        .vary("q", 0.8, 0.9, 2)
                        .run())
                .hasMessageContaining("kind of run");
    }

    @Test
    void otherJavaCodeIsRefused() throws IOException {
        Function<Double, Simulation> linear =
                b -> Simulation.of(Model.affine((_, rate) -> rate[0] = 0, new double[][] {{b}}));
        linear.apply(1.0).checkpoint(file("good")).run();
        assertRefusedAndUntouched(linear.apply(-1.0), Files.readAllBytes(file("good")), "right-hand side");
    }

    @Test
    void twoRunsCannotShareACheckpoint() {
        Simulation run = LU.steps(5).checkpoint(file("shared"));
        assertThatThrownBy(() -> run.stream((_, _) -> run.run())).hasMessageContaining("in use");
    }

    @Test
    void firstRunsThatRaceForOneCheckpointLoseNothing() {
        double[] expected = LU.steps(50).run().lastState();
        for (int round = 0; round < 30; round++) {
            Simulation run = LU.steps(50).checkpoint(file("race" + round));
            Workers.run(4, () -> {
                try {
                    assertThat(run.run().lastState()).isEqualTo(expected);
                } catch (InvalidInputException refused) {
                    assertThat(refused).hasMessageContaining("in use");
                }
            });
            assertThat(run.run().lastState()).isEqualTo(expected);
        }
    }

    /**
     * Release 0.1.0 wrote these after 100 steps, by RK4 with no comparison located. They go on in that way, whatever a
     * new run of the same text would take.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            no-step | x' = y;y' = -x + (1 - x^2)*y;init x=1
            euler   | x' = y;y' = -x + (1 - x^2)*y;init x=1;@ dt=0.05, meth=euler
            cvode   | x' = y;y' = -x + (1 - x^2)*y;init x=1;@ dt=0.05, meth=cvode
            if      | x' = y;y' = -x - 0.1*(if(y>0)then(1)else(-1));init x=5;@ dt=0.05
            """)
    void aReleasedRunGoesOnWithTheMethodThatItBeganWith(String name, String lines) throws IOException {
        try (InputStream stored = CheckpointTest.class.getResourceAsStream(name + "-v1.checkpoint")) {
            Files.copy(stored, file(name));
        }
        Simulation run = Simulation.of(Model.parse(lines.replace(';', '\n')))
                .onWarning(_ -> {})
                .steps(300)
                .every(50);
        double[] released = name.equals("if")
                ? new double[] {-3.0148254138194193, -2.6660783768212335}
                : new double[] {-1.0331085577773556, -2.6335436292451355};
        assertThat(run.checkpoint(file(name)).run().lastState()).containsExactly(released, within(1e-12));
    }

    /** These files were written by format version 1, after 203 and 1000 steps. They must open for ever. */
    @ParameterizedTest
    @MethodSource("org.pswitch.Route#backends")
    void versionOneOpensWhole(Route route) throws IOException {
        for (String name : List.of("solve", "sweep")) {
            try (InputStream stored = CheckpointTest.class.getResourceAsStream(name + "-v1.checkpoint")) {
                Files.copy(stored, file(name));
            }
        }
        Simulation run = Simulation.of(Model.parse(MIXED)).steps(1500);
        Simulation solve = run.scheme(Scheme.parse("pick:1,3*2")).every(10);
        assertThat(route.apply(solve.checkpoint(file("solve")), Simulation::run).column("sum"))
                .containsExactly(solve.run().column("sum"), within(1e-11));
        Function<Simulation, double[]> sweep = settings -> Sweep.of(settings.transientTime(10))
                .vary("p", 1, 2, 2)
                .run()
                .runs()
                .getLast()
                .points();
        assertThat(route.apply(run.checkpoint(file("sweep")), sweep))
                .hasSize(10)
                .containsExactly(sweep.apply(run), within(1e-11));
    }
}
