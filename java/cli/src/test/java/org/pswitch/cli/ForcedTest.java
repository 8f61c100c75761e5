package org.pswitch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The response is x = p (cos t + sin t) / 2 and y = p sin(t) / 2. */
class ForcedTest {
    @TempDir
    Path folder;

    private Path model = Path.of("");

    @BeforeEach
    void writeModel() throws IOException {
        model = Files.writeString(folder.resolve("forced.ode"), """
                x' = -x + p*cos(w*t)
                y' = -y + x
                aux lag = y - p/2*sin(pi/6)
                par p=2, w=1
                @ dt=0.01, total=100
                """);
    }

    private void assertSectionIsAt(double x, double tolerance) throws IOException {
        assertThat(Files.readAllLines(folder.resolve("section.csv")).stream().skip(1))
                .hasSizeGreaterThan(10)
                .allSatisfy(
                        row -> assertThat(Double.parseDouble(row.split(",")[1])).isCloseTo(x, within(tolerance)));
    }

    @Test
    void onlyASweepWithoutAStrobeSuggestsOne() {
        Result plain = Result.of("sweep --vary w=1:2:3 --out", folder, model);
        Result strobed = Result.of("sweep --vary w=1:2:3 --strobe 2*pi/w --out", folder, model);

        assertThat(plain.out()).containsOnlyOnce("--strobe '2*pi/w'");
        assertThat(strobed.out()).contains("period 1").doesNotContain("--strobe");
        assertThat(plain.err() + strobed.err()).isEmpty();
    }

    @Test
    void aSynthesisIsCutByAStrobeOrAnOutput() throws IOException {
        // The ripple of x is about h times the scheme's swing, 1e-3.
        Result.of("synthesize --scheme 1.9,2.1 --strobe 2*pi/w --out", folder, model);
        assertSectionIsAt(1, 1e-3);
        Result.of("synthesize --scheme 1.9,2.1 --section lag=0 --out", folder, model);
        assertSectionIsAt((Math.sqrt(3) + 1) / 2, 1e-3);
    }

    @Test
    void filesAreCutByAStrobeOrAColumnThatIsLeftOut() throws IOException {
        Path file = folder.resolve("run.csv");
        Result.of("solve --out", file, model);

        Result.of("compare --transient 30 --columns x,y --strobe 2*pi --out", folder, file, file);
        assertSectionIsAt(1, 1e-7);
        Result.of("compare --transient 30 --columns x,y --section lag=0 --out", folder, file, file);
        assertSectionIsAt((Math.sqrt(3) + 1) / 2, 1e-7);
        assertThat(Result.of("compare --strobe 2*pi --section x=0", file, file).err())
                .contains("cannot go with");
    }
}
