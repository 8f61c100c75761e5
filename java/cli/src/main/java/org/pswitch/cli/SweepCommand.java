package org.pswitch.cli;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pswitch.analysis.CheckedSweep;
import org.pswitch.analysis.Sweep;
import org.pswitch.analysis.Verification;
import org.pswitch.cli.output.Console;
import org.pswitch.cli.output.OutputFolder;
import org.pswitch.cli.report.SweepReport;
import org.pswitch.cli.report.VerificationReport;
import org.pswitch.model.Model;
import org.pswitch.solve.Simulation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description = "Draw a bifurcation diagram with its periodic windows, or a map of a plane.",
        footer = "%nExample: pswitch sweep lu --vary p=32:36:1000")
final class SweepCommand implements Invocation.Action {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder of points.csv and the figures. Default: a new one in pswitch-out.")
    private @Nullable Path out;

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description = "Save the sweep as it goes, and resume or extend it if FILE exists.")
    private @Nullable Path checkpoint;

    @Mixin
    private SweepOptions options = new SweepOptions();

    @Mixin
    private VerifyOption verify = new VerifyOption();

    @Mixin
    private JsonOption json = new JsonOption();

    @Override
    public void run(Console console, String command) {
        Model model = options.readModel();
        Simulation simulation = options.simulation(model, console);
        Sweep sweep = options.sweep(checkpoint == null ? simulation : simulation.checkpoint(checkpoint));
        OutputFolder folder = new OutputFolder(out, "sweep");
        CheckedSweep checked = sweep.runChecked();
        VerificationReport verification = verify.isSet()
                ? VerificationReport.ofSweep(checked.result(), Verification.of(sweep, checked.result()))
                : VerificationReport.none();
        SweepReport report = options.report(model, checked, sweep.method()).withCauses(sweep);
        String page = report.write(folder, verification, command, console::warn).toString();
        Map<String, String> fields = report.facts();
        Map<String, Object> object = report.json();
        fields.putAll(options.suggestion(model));
        fields.putAll(verification.facts());
        verification.addTo(object);
        fields.put("report", page);
        object.put("report", page);
        json.print(console, fields, object);
    }
}
