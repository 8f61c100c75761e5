package org.pswitch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a real process shows: kills, signals, pipes, full disks and locales. */
class ProcessTest {
    @TempDir
    Path folder;

    /** Starts a command, and returns once its checkpoint holds a save more. */
    private static Process startAndAwaitSave(ProcessBuilder command, Path checkpoint)
            throws IOException, InterruptedException {
        Process process =
                command.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
        byte[] seen = null;
        while (process.isAlive()) {
            if (Files.exists(checkpoint)) {
                try (var stream = Files.newInputStream(checkpoint)) {
                    byte[] header = stream.readNBytes(24);
                    if (seen != null && !Arrays.equals(seen, header)) {
                        break;
                    }
                    seen = header;
                }
            }
            Thread.sleep(2);
        }
        return process;
    }

    @Test
    void aKilledRunResumesToTheSameBytes() throws Exception {
        Path checkpoint = folder.resolve("c");
        String line = "solve lu --scheme uniform:32:35:3 --steps 2e7 --every 1000 --no-compile";
        for (int kill = 0; kill < 2; kill++) {
            startAndAwaitSave(Result.process(List.of(), line, "--checkpoint", checkpoint), checkpoint)
                    .destroyForcibly()
                    .waitFor();
        }
        Result resumed = Result.of(line, "--checkpoint", checkpoint);
        assertThat(resumed.out()).hasLineCount(20_002);
        assertThat(resumed).isEqualTo(Result.of(line));
    }

    @Test
    void aKilledSweepResumesToTheSameBytes() throws Exception {
        Path checkpoint = folder.resolve("c");
        String line = "sweep lu --vary p=32:36:200 --steps 5e5 --no-compile --out";
        startAndAwaitSave(Result.process(List.of(), line, folder.resolve("a"), "--checkpoint", checkpoint), checkpoint)
                .destroyForcibly()
                .waitFor();
        assertThat(Result.of(line, folder.resolve("a"), "--checkpoint", checkpoint)
                        .code())
                .isZero();
        assertThat(Result.of(line, folder.resolve("b")).code()).isZero();
        assertThat(folder.resolve("a/points.csv")).hasSameBinaryContentAs(folder.resolve("b/points.csv"));
        assertThat(folder.resolve("a/regimes.csv")).hasSameBinaryContentAs(folder.resolve("b/regimes.csv"));
    }

    @Test
    void aSignalEndsARunAfterAWholeRow() throws Exception {
        Path checkpoint = folder.resolve("c");
        File err = folder.resolve("err").toFile();
        ProcessBuilder endless = Result.process(
                List.of(),
                "solve lu --steps 1e12 --every 1e5 --no-compile --checkpoint",
                checkpoint,
                "--out",
                folder.resolve("o.csv"));
        Process process = startAndAwaitSave(endless.redirectError(err), checkpoint);
        process.toHandle().destroy();
        assertThat(process.waitFor()).isNotZero();
        assertThat(err).content().hasLineCount(1).contains("interrupted");
        assertThat(folder.resolve("o.csv.partial")).content().matches("t,x1,x2,x3\n([^,\n]+(,[^,\n]+){3}\n)+");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --out /dev/stdout"})
    void aClosedPipeEndsAnEndlessRunQuietly(String out) throws Exception {
        Process process = Result.process(List.of(), "solve lorenz --steps 1e12 --no-compile" + out)
                .start();
        assertThat(process.inputReader().readLine()).isEqualTo("t,x1,x2,x3");
        process.getInputStream().close();
        assertThat(process.waitFor()).isEqualTo(141);
        assertThat(process.getErrorStream()).isEmpty();
    }

    @Test
    void aFullDiskLeavesEarlierResultsWhole() throws Exception {
        assumeTrue(Files.exists(Path.of("/dev/full")));
        Result.of("solve lorenz --out /dev/full").assertFailed(1, "/dev/full", "No space");
        Path out = Files.writeString(folder.resolve("out.csv"), "earlier");
        Result.of(limitedToAMegabyte("solve lorenz --out", out)).assertFailed(1, "cannot write", "out.csv");
        assertThat(folder).isDirectoryNotContaining("glob:**.partial");
        assertThat(out).hasContent("earlier");

        Path checkpoint = folder.resolve("c");
        Result.of("solve lorenz --steps 100 --json --checkpoint", checkpoint).json();
        Result.of(limitedToAMegabyte("solve lorenz --json --checkpoint", checkpoint))
                .assertFailed(1, "cannot be written");
        assertThat(Result.of("solve lorenz --checkpoint", checkpoint)).isEqualTo(Result.of("solve lorenz"));
    }

    private static ProcessBuilder limitedToAMegabyte(String line, Object... more) {
        List<String> command = new ArrayList<>(List.of("bash", "-c", "ulimit -f 1000; exec \"$@\"", "bash"));
        command.addAll(Result.process(List.of(), line, more).command());
        return new ProcessBuilder(command);
    }

    @Test
    void nothingDependsOnTheLocale() throws Exception {
        for (String line : List.of(
                "solve lu --steps 20",
                "synthesize lorenz --scheme 90,96 --time 50 --backend JAVA --history DIRECT --json")) {
            ProcessBuilder turkish = Result.process(List.of("-Duser.language=tr", "-Duser.country=TR"), line);
            turkish.environment().put("LC_ALL", "C");
            assertThat(Result.of(turkish)).isEqualTo(Result.of(line));
        }
    }
}
