package org.pswitch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pswitch.internal.ffi.bindings.Pswitch;
import org.pswitch.solve.Installation;

/** Every way in which native code can be missing or wrong, each in a JVM of its own. */
class FallbackTest {
    private static final String SHORT_RUN = "solve lu --steps 400 --json";
    private static final String LONG_RUN = "solve lorenz --steps 2e7 --json";

    @TempDir
    Path folder;

    @BeforeEach
    void needsTheKernelAndACompiler() {
        assumeTrue(Installation.nativeProblem().isEmpty()
                && Installation.compiler().isPresent());
    }

    private static void assertFallsBack(String option, String reason) throws Exception {
        Result auto = Result.of(Result.process(List.of(option), SHORT_RUN));
        assertThat(auto.json())
                .isEqualTo(Result.of(SHORT_RUN + " --backend java").json());
        assertThat(auto.err()).hasLineCount(1).contains("Java backend", reason);
        Result.of(Result.process(List.of(option), SHORT_RUN + " --backend native"))
                .assertFailed(1, reason);
    }

    private String library(String name, byte[] content, byte[] vouchedFor) throws Exception {
        Files.writeString(
                folder.resolve(name + ".sha256"),
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(vouchedFor)));
        return "-Dpswitch.library=" + Files.write(folder.resolve(name), content);
    }

    private String libraryOf(String name, String source) throws Exception {
        Path file = Files.writeString(folder.resolve(name + ".c"), source);
        assertThat(new ProcessBuilder(
                                Installation.compiler().orElseThrow().toString(),
                                "-shared",
                                "-fPIC",
                                file.toString(),
                                "-o",
                                file + ".out")
                        .start()
                        .waitFor())
                .isZero();
        byte[] built = Files.readAllBytes(Path.of(file + ".out"));
        return library(name, built, built);
    }

    @Test
    void aKernelThatCannotRunLeadsToJavaWithTheReason() throws Exception {
        byte[] kernel;
        try (InputStream stream = Installation.class.getResourceAsStream(
                "/org/pswitch/internal/ffi/lib/" + Installation.platform() + "/" + System.mapLibraryName("pswitch"))) {
            kernel = stream.readAllBytes();
        }
        assertFallsBack("-Dpswitch.library=" + folder.resolve("none"), "missing");
        assertFallsBack(library("cut", Arrays.copyOf(kernel, kernel.length / 2), kernel), "damaged");
        assertFallsBack(libraryOf("newer", "int psw_abi_version(void) { return 99; }"), "ABI version 99");
        assertFallsBack(
                libraryOf(
                        "sizes",
                        "int psw_abi_version(void) { return " + Pswitch.PSW_ABI_VERSION()
                                + "; } long psw_struct_size(int k) { return k; }"),
                "struct sizes");
        assertFallsBack(libraryOf("other", "int other;"), "psw_abi_version");
        assertFallsBack(
                libraryOf("foreign", "extern int absent; int *psw_abi_version = &absent;"), "build pswitch again");
        assertFallsBack("--illegal-native-access=deny", "--enable-native-access");
        assertFallsBack("-Djava.io.tmpdir=/proc", "unpacked");
    }

    private ProcessBuilder cached(String line, String... options) {
        return Result.process(
                Stream.concat(Stream.of("-Dpswitch.cache=" + folder.resolve("cache")), Stream.of(options))
                        .toList(),
                line);
    }

    private List<Path> cachedFiles() throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("cache"))) {
            return files.toList();
        }
    }

    @Test
    void onlyALongRunIsCompiledAndRacersShareOneCache() throws Exception {
        assertThat(Result.of(cached("solve lorenz --steps 1e6 --json")).json().get("backend"))
                .asString()
                .endsWith("tape");
        assertThat(cachedFiles()).isEmpty();
        Process rival = cached(LONG_RUN).redirectErrorStream(true).start();
        Result first = Result.of(cached(LONG_RUN));
        assertThat(new String(rival.getInputStream().readAllBytes()))
                .isEqualTo(first.out())
                .contains("compiled");
        assertThat(first.numbers("final"))
                .isEqualTo(Result.of(LONG_RUN + " --no-compile").numbers("final"));
        assertThat(Files.getPosixFilePermissions(folder.resolve("cache")))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));
        assertThat(cachedFiles()).hasSize(1);
        assertThat(Result.of(cached("solve lorenz --steps 1e6 --set p=30 --json"))
                        .json()
                        .get("backend"))
                .asString()
                .endsWith("compiled");

        Path library = cachedFiles().getFirst();
        Files.write(library, Arrays.copyOf(Files.readAllBytes(library), 5000));
        assertThat(Result.of(cached(LONG_RUN))).as("a damaged copy is replaced").isEqualTo(first);
    }

    @Test
    void theTapeRunsWithAWarningWhenCompilingFailsOrIsUnsafe() throws Exception {
        Result failed = Result.of(cached(LONG_RUN, "-Dpswitch.cc=false"));
        assertThat(failed.json().get("backend")).asString().endsWith("tape");
        assertThat(failed.err()).hasLineCount(1).contains("not compiled", "exited with 1");
        Files.setPosixFilePermissions(folder.resolve("cache"), PosixFilePermissions.fromString("rwxrwxrwx"));
        Result exposed = Result.of(cached(LONG_RUN));
        assertThat(exposed.out()).isEqualTo(failed.out());
        assertThat(exposed.err()).hasLineCount(1).contains("other users can write");
        assertThat(cachedFiles()).isEmpty();
    }

    /** Emulated, a fused multiplication is slow and rounds once; the plain one rounds twice, as the portable kernel does. */
    @Test
    void javaDoesNotEmulateAnFmaThatTheJvmHasTurnedOff() throws Exception {
        assumeTrue(Installation.platform().endsWith("x86_64"));
        String run = "solve lorenz --steps 3000 --json --backend ";
        assertThat(Result.of(Result.process(List.of("-XX:UseAVX=0"), run + "java"))
                        .numbers("final"))
                .isEqualTo(Result.of(Result.process(List.of("-Dpswitch.isa=portable"), run + "native"))
                        .numbers("final"));
    }
}
