package org.pswitch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyTest {
    @TempDir
    Path folder;

    private static Map<?, ?> verification(Result result) {
        return (Map<?, ?>) Objects.requireNonNull(result.json().get("verification"));
    }

    @Test
    void theReportStaysOutOfTheSamples() {
        Result verified = Result.of("solve lu --time 5 --verify");
        assertThat(verified.out()).isEqualTo(Result.of("solve lu --time 5").out());
        assertThat(verified.err()).contains("Adams", "greatest error", "trusted: up to t = 0.0", "0.001");

        Result toFile = Result.of("solve lu --time 5 --tolerance 1e-8 --verify --out", folder.resolve("lu.csv"));
        assertThat(toFile.out()).contains("to the end, t = 5");
        assertThat(toFile.err()).isEmpty();
    }

    @Test
    void aRunThatCannotBeVerifiedKeepsItsResult() {
        Result result = Result.of("solve lorenz --time 1 --tolerance 1e-14 --verify --json");
        assertThat(result.numbers("final")).hasSize(3);
        assertThat(verification(result).get("complete")).isEqualTo(false);
    }

    @Test
    void lyapunovNamesItsMethodAndItsSamplingError() {
        Result result = Result.of("lyapunov lorenz --time 100 --verify --json");
        assertThat(result.json()).containsEntry("method", "RK4").containsEntry("taken", 10000);
        assertThat(verification(result).get("exponents")).asString().contains("samplingError");
    }

    @ParameterizedTest
    @ValueSource(strings = {"synthesize lorenz --scheme 90,96", "sweep lorenz --vary p=5:10:2"})
    void theReportsHoldTheMethodAndTheVerification(String command) {
        Result result = Result.of(command + " --time 100 --verify --json --out", folder);
        assertThat(result.json()).containsEntry("method", "RK4");
        assertThat(verification(result).get("changed")).isEqualTo(false);
        assertThat(folder.resolve("report.html")).content().contains("RK4", "Verification", "1e-11");
    }

    @Test
    void aSweepOfTheOrderNamesBothMethods() {
        Result result = Result.of("sweep lu --vary p=33:34:2 --vary q=0.9:1:2 --time 5 --json --out", folder);
        assertThat(result.json().get("method")).asString().contains("Adams", "RK4");
    }

    @Test
    void higherInitialDerivativesCanBeGiven() throws IOException {
        Path model = Files.writeString(folder.resolve("free.ode"), "D^2.5 x = 0\n");
        Result result = Result.of("solve --init 1 --slope 2 --derivative 2=6 --time 2 --json", model);
        assertThat(result.numbers("final")[0]).isCloseTo(1 + 2 * 2 + 3 * 4, within(1e-7));
        Result.of("solve --derivative 6", model).assertFailed(2, "--derivative needs");
    }
}
