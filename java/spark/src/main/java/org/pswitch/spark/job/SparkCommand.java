package org.pswitch.spark.job;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.pswitch.InvalidInputException;
import org.pswitch.analysis.CheckedSweep;
import org.pswitch.analysis.Sweep;
import org.pswitch.analysis.SweepResult;
import org.pswitch.cli.Invocation;
import org.pswitch.cli.SweepOptions;
import org.pswitch.cli.output.Console;
import org.pswitch.cli.report.SweepReport;
import org.pswitch.cli.report.VerificationReport;
import org.pswitch.model.Model;
import org.pswitch.spark.SparkSweep;
import org.pswitch.spark.SweepSupplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

@Command(
        name = SparkCommand.NAME,
        description = "Run 'pswitch sweep' on Spark, and keep its runs as Parquet.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class SparkCommand implements Invocation.Action {
    static final String NAME = "spark-submit pswitch-spark.jar";

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "A new or empty folder that the driver and all executors share: a path or a URI.")
    private String out = "";

    @Option(names = "--partitions", paramLabel = "N", description = "The number of tasks. Default: from the sweep.")
    private @Nullable Integer partitions;

    @Mixin
    private SweepOptions options = new SweepOptions();

    @Option(names = "--json", description = "Print one JSON object in place of the usual output.")
    private boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    private boolean help;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    SweepOptions options() {
        return options;
    }

    @Override
    public void run(Console console, String command) {
        ParseResult parsed = spec.commandLine().getParseResult();
        Model model = options.readModel();
        // An empty part makes the sweep's checks: under the file's name, and before Spark asks for executors.
        Sweep sweep = options.sweep(options.simulation(model, console));
        sweep.run(0, 0);
        DriverMemory.require(sweep, parsed.matchedOptionValue("--points", 0));
        if (partitions != null && partitions < 1) {
            throw new InvalidInputException("--partitions must be at least 1, not " + partitions);
        }
        if (parsed.hasMatchedOption("--threads")) {
            console.warn("--threads has no effect here, because each task runs on one thread");
        }
        SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "pswitch");
        if (!settings.contains("spark.master")) {
            throw new InvalidInputException("Spark has no master; start this jar with spark-submit");
        }
        ResultFolder folder = new ResultFolder(out, settings);

        SweepSupplier shipped = new ShippedSweep(List.copyOf(parsed.originalArgs()), model.source());
        CheckedSweep checked = compute(settings, shipped, folder.runs());
        warnOfBackends(checked.result(), console);
        if (!checked.coarse().isEmpty()) {
            console.warn(
                    "the step is unstable or too coarse in " + checked.coarse().size() + " of " + sweep.size()
                            + " runs, whose results may be wrong; use --tolerance 1e-8, or a lower --step");
        }
        SweepReport report = options.report(model, checked, sweep.method()).withCauses(sweep);
        String repeat = command.replaceFirst("pswitch", NAME);
        print(
                report,
                folder.runs(),
                folder.publish(local -> report.write(local, VerificationReport.none(), repeat, console::warn)),
                console);
    }

    /** The cluster is given back before the drawing, which needs none of it. */
    private CheckedSweep compute(SparkConf settings, SweepSupplier sweep, String parquet) {
        try (SparkSession spark = SparkSession.builder().config(settings).getOrCreate()) {
            SparkSweep.write(
                    partitions == null ? SparkSweep.run(spark, sweep) : SparkSweep.run(spark, sweep, partitions),
                    parquet);
            return SparkSweep.collectChecked(SparkSweep.read(spark, parquet));
        } catch (Exception e) { // Scala throws checked exceptions without declaring them.
            throw Failures.explain(e);
        }
    }

    private static void warnOfBackends(SweepResult result, Console console) {
        List<String> kinds = Arrays.stream(result.backend().split("; "))
                .map(backend -> backend.split(",", 2)[0])
                .distinct()
                .toList();
        if (kinds.size() > 1) {
            console.warn("the runs had different backends (" + String.join(", ", kinds)
                    + "), so they may differ from one machine's by round-off, which chaos amplifies");
        }
    }

    private void print(SweepReport report, String parquet, String page, Console console) {
        if (json) {
            Map<String, Object> object = report.json();
            object.put("parquet", parquet);
            object.put("report", page);
            console.json(object);
        } else {
            Map<String, String> fields = report.facts();
            fields.putAll(options.suggestion(report.model()));
            fields.put("parquet", parquet);
            fields.put("report", page);
            console.fields(fields);
        }
    }
}
