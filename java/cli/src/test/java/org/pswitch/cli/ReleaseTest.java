package org.pswitch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the released jar beside today's code. .ci/release builds that jar, and names its checkout in a property. */
@Tag("release")
class ReleaseTest {
    private static final String OSCILLATOR = "x' = y\ny' = -x + p*(1 - x^2)*y\npar p=1\ninit x=1\n";
    private static final Map<String, String> MODELS = Map.of(
            "no-step",
            OSCILLATOR,
            "euler",
            OSCILLATOR + "@ dt=0.02, meth=euler",
            "cvode",
            OSCILLATOR + "@ dt=0.02, meth=cvode",
            "if",
            "x' = y\ny' = -x - p*(if(y>0)then(0.1)else(-0.1)) + (t<3)\npar p=1\ninit x=9\n@ dt=0.02",
            "mixed",
            "D^0.6 x = sin(t) - p*x\nD^1.4 y = sign(x) - y\naux s = x + y\npar p=1\ny'(0)=1\n@ dt=0.02");

    /** The keys whose values are the arithmetic itself. Words, regimes and verdicts may be corrected. */
    private static final Set<String> EXACT =
            Set.of("steps", "time", "final", "pStar", "exponents", "hausdorff", "sequence");

    @TempDir
    Path folder;

    private static Result released(String line, Object... more) throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(
                List.of(java, "-jar", System.getProperty("pswitch.release") + "/java/cli/target/pswitch.jar"));
        command.addAll(List.of(Result.words(line, more)));
        Result result = Result.of(new ProcessBuilder(command));
        assertThat(result.code()).as(result.err()).isZero();
        return result;
    }

    private static void assertKeeps(Object now, Object then, String key) {
        if (then instanceof Map<?, ?> old) {
            Map<?, ?> object = (Map<?, ?>) now;
            for (Object name : old.keySet()) {
                assertThat(object.containsKey(name))
                        .as("the key %s.%s", key, name)
                        .isTrue();
                assertKeeps(object.get(name), old.get(name), name.toString());
            }
        } else if (EXACT.contains(key)) {
            assertThat(now).as(key).isEqualTo(then);
        } else if (then instanceof List<?> old && !old.isEmpty()) {
            assertKeeps(((List<?>) now).getFirst(), old.getFirst(), key);
        } else {
            assertThat(now).as(key).isInstanceOf(then instanceof Number ? Number.class : then.getClass());
        }
    }

    /** Later columns may be new. */
    private static void assertKeepsRows(String now, String then) {
        List<String> rows = now.lines().toList();
        List<String> old = then.lines().toList();
        assertThat(rows).hasSameSizeAs(old).hasSizeGreaterThan(2);
        for (int k = 0; k < old.size(); k++) {
            assertThat(rows.get(k) + ",").startsWith(old.get(k) + ",");
        }
    }

    @Test
    void everyCommandFlagAndChoiceRemains() throws Exception {
        Pattern list = Pattern.compile("(?m)^function (\\w+)|local (\\w+)=[(\"](.*?)[)\"](?: #.*)?$");
        Function<Result, Set<String>> words = completion -> {
            Set<String> found = new TreeSet<>();
            String command = "";
            for (MatchResult match : list.matcher(completion.out()).results().toList()) {
                command = match.group(1) == null ? command : match.group(1);
                if (match.group(2) != null && match.group(2).matches("commands|.*_opts|.*_args")) {
                    for (String word : match.group(3).replaceAll("['\"]", "").split(" ")) {
                        found.add(command + " " + word);
                    }
                }
            }
            return found;
        };
        Set<String> old = words.apply(released("completion"));
        assertThat(old).contains("_picocli_pswitch_sweep --vary", "_picocli_pswitch_solve pointwise");
        assertThat(words.apply(Result.of("completion"))).containsAll(old);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve lu --scheme 32,34.5 --time 20",
                "solve lu --time 20 --backend java",
                "solve chua --time 20 --history direct",
                "solve sprott --time 200 --selection random --backend java",
                "lyapunov lorenz --time 30 --transient 0",
                "lyapunov sprott --time 200",
                "lyapunov lu --time 30",
                "synthesize lorenz --scheme 90,96 --time 40 --refine 1",
                "synthesize lu --scheme 32.5,34.5 --time 40 --every 3",
                "design --target 33.5 --from 32.5,35",
                "models lu",
                "models",
                "info"
            })
    void everyKeyAndNumberRemains(String line) throws Exception {
        assertKeeps(
                Result.of(line + " --json").json(), released(line + " --json").json(), "");
    }

    @Test
    void thePapersKeysRemain() throws Exception {
        Map<String, Object> then =
                released("paper --json --out", folder.resolve("then")).json();
        assertKeeps(Result.of("paper --json --out", folder.resolve("now")).json(), then, "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.csv", "a.npy"})
    void aReleasedTrajectoryOpens(String name) throws Exception {
        Path file = folder.resolve(name);
        released("solve lorenz --time 40 --out", file);
        assertKeeps(
                Result.of("compare --json", file, file).json(),
                released("compare --json", file, file).json(),
                "");
    }

    private String withModel(String line) throws IOException {
        String name = line.split(" ")[0];
        return MODELS.containsKey(name)
                ? Files.writeString(folder.resolve(name + ".ode"), MODELS.get(name)) + line.substring(name.length())
                : line;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "no-step",
                "euler",
                "cvode",
                "if",
                "mixed --history direct",
                "mixed --scheme pick:1,2",
                "sprott --selection random",
                "lu --backend java"
            })
    void aReleasedCheckpointResumesToTheSameResult(String run) throws Exception {
        String solve = "solve " + withModel(run) + " --checkpoint";
        released(solve, folder.resolve("solve"), "--steps", 203);
        Files.copy(folder.resolve("solve"), folder.resolve("solve-copy"));
        assertKeepsRows(
                Result.of(solve, folder.resolve("solve-copy"), "--steps", 2000).out(),
                released(solve, folder.resolve("solve"), "--steps", 2000).out());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "no-step --vary p=1:2:5",
                "euler --vary p=1:2:5",
                "if --vary p=1:2:5 --section y=0",
                "lu --vary p=32:36:40 --color exponent",
                "lorenz --vary p=140:170:40 --backend java",
                "sprott --vary p=0.5:0.6:5 --section x2=0"
            })
    void aReleasedSweepResumesToTheSameResult(String run) throws Exception {
        String sweep = "sweep " + withModel(run) + " --json --transient 5 --checkpoint";
        released(sweep, folder.resolve("sweep"), "--steps", 1203, "--out", folder.resolve("then"));
        Files.copy(folder.resolve("sweep"), folder.resolve("sweep-copy"));
        assertKeeps(
                Result.of(sweep, folder.resolve("sweep-copy"), "--steps", 4000, "--out", folder.resolve("now"))
                        .json(),
                released(sweep, folder.resolve("sweep"), "--steps", 4000, "--out", folder.resolve("then"))
                        .json(),
                "");
        assertKeepsRows(
                Files.readString(folder.resolve("now/points.csv")),
                Files.readString(folder.resolve("then/points.csv")));
    }
}
