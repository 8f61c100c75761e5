package org.pswitch.cli;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pswitch.analysis.Lyapunov;
import org.pswitch.analysis.Verification;
import org.pswitch.cli.output.Console;
import org.pswitch.cli.output.Text;
import org.pswitch.cli.report.VerificationReport;
import org.pswitch.solve.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "lyapunov",
        description = "Measure the Lyapunov spectrum, or for a fractional system the largest exponent.",
        footer = "%nExample: pswitch lyapunov lorenz --time 20000 --transient 100")
final class LyapunovCommand implements Invocation.Action {
    @Option(names = "--count", paramLabel = "N", description = "Only the N largest exponents.")
    private @Nullable Integer count;

    @Mixin
    private RunOptions options = new RunOptions();

    @Mixin
    private VerifyOption verify = new VerifyOption();

    @Mixin
    private JsonOption json = new JsonOption();

    @Override
    public void run(Console console, String command) {
        Simulation simulation = options.simulation(console);
        Lyapunov lyapunov = count == null ? Lyapunov.of(simulation) : Lyapunov.of(simulation, count);
        double[] exponents = lyapunov.exponents();
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put(
                exponents.length == 1 ? "largest exponent" : "exponents",
                Arrays.stream(exponents)
                        .mapToObj(value -> Text.rounded(value, 5))
                        .collect(Collectors.joining(", ")));
        if (exponents.length > 1) {
            fields.put("sum", Text.rounded(Arrays.stream(exponents).sum(), 6));
        }
        fields.put("averaged over", "a time of " + Text.precise(lyapunov.time()));
        fields.put("method", lyapunov.method());
        fields.put("steps taken", Long.toString(lyapunov.taken()));
        fields.put("backend", lyapunov.backend());
        Map<String, Object> object = new LinkedHashMap<>();
        object.put("exponents", exponents);
        object.put("time", lyapunov.time());
        object.put("backend", lyapunov.backend());
        object.put("method", lyapunov.method());
        object.put("taken", lyapunov.taken());
        if (verify.isSet()) {
            VerificationReport verification = VerificationReport.ofExponents(Verification.of(lyapunov));
            fields.putAll(verification.facts());
            verification.addTo(object);
        }
        json.print(console, fields, object);
    }
}
