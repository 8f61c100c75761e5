package org.pswitch.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.pswitch.model.Model;
import org.pswitch.model.Scheme;
import org.pswitch.solve.Simulation;

/** The verdicts on published systems, with p switched by 2% to either side of its usual value. */
@Tag("slow")
class TextbookTest {
    @Test
    void trueSynthesesAreIdenticalAndControlsAreNot() throws IOException {
        Map<String, Verdict> syntheses = new LinkedHashMap<>();
        Map<String, Verdict> controls = new LinkedHashMap<>();
        for (String line : lines()) {
            String[] fields = line.split(" \\| ");
            double p = Double.parseDouble(fields[1]);
            // The time is the model's, and not the caller's, so that an inconclusive run may be extended.
            String text =
                    fields[5].replace(';', '\n') + "\npar p=" + p + "\n@ dt=" + fields[3] + ", total=" + fields[4];
            Simulation run = Simulation.of(Model.parse(text)).scheme(Scheme.of(0.98 * p, 1.02 * p));
            syntheses.put(fields[0], Synthesis.of(run).verdict());
            controls.put(
                    fields[0],
                    Synthesis.against(run, Double.parseDouble(fields[2])).verdict());
        }
        assertThat(syntheses).hasSizeGreaterThanOrEqualTo(30).doesNotContainValue(Verdict.DIFFERENT);
        assertThat(controls).doesNotContainValue(Verdict.IDENTICAL);
        assertThat(10 * Collections.frequency(syntheses.values(), Verdict.IDENTICAL))
                .as("%s", syntheses)
                .isGreaterThanOrEqualTo(9 * syntheses.size());
    }

    private static List<String> lines() throws IOException {
        try (InputStream in = TextbookTest.class.getResourceAsStream("textbook.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
        }
    }

    @Test
    void aControlThatEscapesIsNotBlamedOnTheStep() {
        Model model = Model.parse("x'=p*x^2-x\npar p=0\ninit x=1\n@ dt=0.01, total=1");
        Simulation run = Simulation.of(model).scheme(Scheme.of(-0.1, 0.1));
        assertThatThrownBy(() -> Synthesis.against(run, 20))
                .hasMessageContaining("blew up")
                .hasMessageNotContaining("because the step");
    }
}
