package org.pswitch.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pswitch.io.TrajectoryFile;

/** The commands, their options and their JSON keys, which users' scripts rely on. */
class CommandsTest {
    @TempDir
    Path folder;

    @Test
    void solveAppliesEveryOptionOverTheModel() {
        Result result = Result.of(
                "solve lu --scheme 2x32,36 --order 0.85,0.9,1 --init 1,1,1 --step 0.005 --steps 400 --history direct --backend java --json");
        assertThat(result.numbers("final"))
                .containsExactly(new double[] {3.03861638240636, 3.647944354097461, 20.111121994611917}, within(2e-9));
        assertThat(result.json()).containsEntry("steps", 400).containsEntry("backend", "java");
        assertThat(Result.of("solve lu --set p=31,q=0.9 --time 2 --no-compile --json")
                        .numbers("final")[2])
                .isCloseTo(27.29165508893366, within(2e-9));
    }

    @Test
    void solveWritesTheSameSamplesEverywhere() throws IOException {
        Path model = Files.writeString(folder.resolve("my model.ode"), "x' = a\naux twice = 2*x\npar a=0\n");
        String line = "solve --parameter a --scheme 3,6 --step 0.75 --time 3 --transient 1 --every 2 --init -1";
        assertThat(Result.of(line, model).out()).isEqualTo("t,x,twice\n1.5,5.75,11.5\n3,12.5,25\n");
        for (String name : List.of("a.csv", "a.npy")) {
            assertThat(Result.of(line, model, "--out", folder.resolve(name))).isEqualTo(new Result(0, "", ""));
            assertThat(TrajectoryFile.read(folder.resolve(name)).trajectory().column(1))
                    .containsExactly(11.5, 25);
        }
    }

    @Test
    void aBlowUpFailsAndLeavesTheEarlierFileWhole() throws IOException {
        Path model = Files.writeString(folder.resolve("m.ode"), "x' = x^2\ninit x=1\n");
        Path out = Files.writeString(folder.resolve("out.csv"), "earlier");
        Result.of("solve", model, "--out", out).assertFailed(1, "blew up", "last finite state", "out.csv.partial");
        assertThat(out).hasContent("earlier");
        assertThat(Files.readString(folder.resolve("out.csv.partial")))
                .startsWith("t,x\n0,1\n")
                .doesNotContain("NaN", "Inf");
    }

    @Test
    void solveNeverReplacesItsInputs() throws IOException {
        Path model = Files.writeString(folder.resolve("m.ode"), "x' = 1");
        Result.of("solve", model, "--out", model).assertFailed(2, "would replace the model");
        Result.of("solve", model, "--out", folder.resolve("o"), "--checkpoint", folder.resolve("o.partial"))
                .assertFailed(2, "checkpoint");
        assertThat(model).hasContent("x' = 1");
    }

    @Test
    void anOrderThatIsAParameterChangesInTheEquationsToo() throws IOException {
        Path model = Files.writeString(folder.resolve("m.ode"), "D^q x = gamma(q + 1)\npar q=0.5\n@ dt=0.05, total=4");
        assertThat(Result.of("solve --order 1.5 --json", model).numbers("final"))
                .containsExactly(new double[] {8}, within(1e-12));
    }

    @Test
    void synthesizeGivesItsKeys() {
        Result result = Result.of("synthesize lorenz --scheme 90,96 --time 200 --json");
        assertThat(result.json())
                .containsEntry("pStar", 93.0)
                .containsEntry("verdict", "identical")
                .containsKey("backend");
        assertThat(result.number("diameter")).isCloseTo(121, within(1.0));
        assertThat(result.number("floor")).isLessThan(result.number("hausdorff"));
        assertThat(Result.of("synthesize lorenz --scheme 90,96 --against 90 --json")
                        .json())
                .containsEntry("verdict", "different");
        assertThat(Result.of("synthesize --balance lorenz --scheme 4x90,4x96 --json")
                        .json())
                .extractingByKey("scheme")
                .isIn("90,96,90,96,90,96,90,96", "96,90,96,90,96,90,96,90");
        assertThat(Result.of("synthesize --refine lorenz --scheme 90,96 --time 200 --json")
                        .number("order"))
                .isCloseTo(1, within(0.15));
    }

    @Test
    void sweepMarksTheValuesThatItsStepDoesNotSuit() throws IOException {
        Path model = Files.writeString(folder.resolve("m.ode"), "x' = -p*(x - cos(t))\npar p=1\n@ dt=0.05, total=20");
        assertThat(Result.of("sweep --vary p=10:60:2 --json --out", folder, model)
                        .json())
                .containsEntry("coarse", 1);
        List<String> rows = Files.readAllLines(folder.resolve("regimes.csv"));
        assertThat(rows.getFirst()).isEqualTo("p,regime,loops,period,exponent,coarse,cause");
        assertThat(rows.get(1)).endsWith(",false,");
        assertThat(rows.get(2)).contains(",true,");
        assertThat(Files.readString(folder.resolve("diagram.svg"))).contains("step too coarse");
    }

    @Test
    void sweepWritesItsPointsAndMarksWhatDiverged() throws IOException {
        Path model = Files.writeString(folder.resolve("m.ode"), "x' = x^2 - p\npar p=1\n@ total=50");
        Result result = Result.of("sweep --vary p=-2:4:3 --json --out", folder, model);
        assertThat(result.json())
                .containsEntry("runs", 3)
                .containsEntry("diverged", 1)
                .containsKey("backend");
        List<String> points = Files.readAllLines(folder.resolve("points.csv"));
        assertThat(points).hasSize(3).first().isEqualTo("p,value");
        assertThat(Double.parseDouble(points.getLast().replace("4.0,", ""))).isCloseTo(-2, within(1e-12));
        assertThat(Files.readString(folder.resolve("regimes.csv"))).contains("-2.0,diverged", "1.0,equilibrium");
        assertThat(folder.resolve("diagram.png")).isNotEmptyFile();
        Result map = Result.of(
                "sweep lu --vary p=32:36:5 --vary q=0.85:0.95:4 --time 20 --section x3=25 --color exponent --json --out",
                folder);
        assertThat(map.json()).containsEntry("runs", 20);
        assertThat(Files.readAllLines(folder.resolve("points.csv"))).first().isEqualTo("p,q,value");
        assertThat(folder.resolve("map.svg")).isNotEmptyFile();
    }

    @Test
    void lyapunovAndDesignGiveTheirKeys() {
        assertThat(Result.of("lyapunov lorenz --time 5000 --json").numbers("exponents"))
                .containsExactly(new double[] {0.906, 0, -14.57}, within(0.02));
        Result design = Result.of("design --target 33.5 --from 32.5,35 --json");
        assertThat(design.numbers("sequence")).containsExactlyInAnyOrder(32.5, 32.5, 32.5, 35, 35);
        assertThat(design.json()).containsEntry("pStar", 33.5).containsEntry("ripple", 2.0);
        assertThat(Result.of("design --scheme 2*125,3*130,2*140,4*144,3*220 --json")
                        .number("ripple"))
                .isLessThanOrEqualTo(78);
    }

    @Test
    void compareReadsOtherToolsFilesAndSaysHow() throws IOException {
        Path a = Files.writeString(folder.resolve("a.csv"), "time;x;y\n0;0,0;0\n1;1,0;0\n2;1,0;4\n");
        Path b = Files.writeString(folder.resolve("b.dat"), "0 0 0\n1 1 0\n2 4 0\n");
        assertThat(Result.of("compare --json", a, b).number("hausdorff")).isEqualTo(4);
        assertThat(Result.of("compare --columns 1 --json", a, b).number("hausdorff"))
                .isEqualTo(3);
        assertThat(Result.of("compare --transient 2 --json", a, b).number("hausdorff"))
                .isEqualTo(5);
        Path swapped = Files.writeString(folder.resolve("c.csv"), "t,y,x\n0,0,0\n1,0,1\n2,4,1\n");
        assertThat(Result.of("compare --json", swapped, a).number("hausdorff")).isZero();
        assertThat(Result.of("compare", a, b).out()).contains("time", "verdict");
    }

    @Test
    void theSmallCommandsAnswer() {
        assertThat(Result.of("models").out())
                .contains("lorenz", "lu", "sprott", "chua", "chen", "rossler", "hindmarsh-rose");
        assertThat(Result.of("models lu").out()).contains("D^q x1");
        assertThat(Result.of("info --json").json())
                .extractingByKey("backend")
                .asString()
                .matches("native .*|java");
        assertThat(Result.of("completion").out()).contains("complete -F", "--scheme", "exponential", "lorenz");
        assertThat(Result.of("--help").out()).contains("synthesize", "paper");
        assertThat(Result.of("sweep --help").out()).contains("--vary", "--checkpoint", "Example");
    }

    @Test
    void paperMeasuresEveryClaim() {
        Map<String, Object> paper = Result.of("paper --json --out", folder).json();
        List<?> experiments = (List<?>) paper.get("experiments");
        assertThat(experiments).hasSize(8).allSatisfy(experiment -> {
            Map<?, ?> trials = (Map<?, ?>) experiment;
            Map<?, ?> last = (Map<?, ?>) trials.get(trials.containsKey("other") ? "other" : "paper");
            assertThat(last.get("attractorAsClaimed")).as("%s", last).isEqualTo(true);
        });
        assertThat(((Map<?, ?>) ((Map<?, ?>) experiments.get(1)).get("paper")).get("verdict"))
                .isEqualTo("different");
        assertThat((List<?>) paper.get("diagrams")).hasSize(4);
        List<?> windows = (List<?>) paper.get("luWindow");
        assertThat((Double) ((Map<?, ?>) windows.getFirst()).get("from")).isBetween(34.5005, 34.51);
        assertThat((Double) ((Map<?, ?>) windows.getLast()).get("to")).isBetween(34.49, 34.4995);
        assertThat(folder.resolve("report.html")).content().contains("at 0 from t = 0.2;", "at 0 from t = 1;");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "solve lu --step 0|the step",
                "solve lu --step -1|the step",
                "solve lu --step NaN|--step",
                "solve lu --step 0,01|--step",
                "solve lu --steps 1.5|whole number",
                "solve lu --time 1 --steps 5|not both",
                "solve lu --order 11|order of x1",
                "solve lu --order 0.9,0.9|3 equations",
                "solve lu --scheme 0x32,34|weight",
                "solve lu --init 1,1|3 equations, but got 2",
                "solve lu --init 1,x,1|--init",
                "solve lu --set pp=3|Did you mean 'p'?",
                "solve lu --set p|NAME=VALUE",
                "solve lu --parameter r|unknown parameter 'r'",
                "solve lu --transient 500|longer than the run",
                "solve lu --every 0|every",
                "solve lu --threads 0|threads",
                "solve lu --epsilon 0|epsilon",
                "solve lu --backend gpu|--backend",
                "solve lu --schem 1,2|--scheme",
                "solve lu --out no/such/folder.csv|folder",
                "solve lorentz|Did you mean 'lorenz'?",
                "solve missing.ode|missing.ode",
                "solve|MODEL",
                "slove lu|solve",
                "synthesize lu|needs a scheme",
                "synthesize lu --scheme 1,2 --steps 1e11 --history direct --json|direct history",
                "synthesize lu --scheme 1,2 --section x4=1|x4",
                "sweep lu --vary p=1:2|FROM:TO:COUNT",
                "sweep lu --vary p=1:2:2000000000|number of values",
                "sweep lu|--vary",
                "design --target 40 --from 32,35|outside",
                "design --target 33|--from",
                "compare missing.csv other.csv|missing.csv"
            })
    void badInputGetsExitTwoAndOneMessage(String line, String words) {
        Result result = Result.of(line);
        result.assertFailed(2, words);
        assertThat(result.out()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"private.csv", "private.npy"})
    void aReplacedFileKeepsItsPermissions(String name, @TempDir Path place) throws IOException {
        Set<PosixFilePermission> permissions = PosixFilePermissions.fromString("r--r-----");
        Path file = Files.setPosixFilePermissions(Files.createFile(place.resolve(name)), permissions);
        assertThat(Result.of("solve lorenz --steps 3 --out", file).code()).isZero();
        assertThat(file).isNotEmptyFile();
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(permissions);
    }
}
