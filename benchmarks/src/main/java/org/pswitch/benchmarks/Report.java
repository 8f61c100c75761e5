package org.pswitch.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.pswitch.cli.figure.Gallery;
import org.pswitch.cli.output.OutputFolder;

/** Runs the groups of benchmarks, and prints the tables of docs/performance.md. It starts in the benchmarks folder. */
public final class Report {
    private Report() {}

    public static void main(String[] arguments) throws IOException {
        Map<String, BiConsumer<Page, Turns>> groups = new LinkedHashMap<>();
        groups.put("precision", Precision::report);
        groups.put("tolerance", Tolerances::report);
        groups.put("large", LargeSystems::report);
        groups.put("runs", LongRuns::report);
        groups.put("sweeps", Sweeps::report);
        groups.put("models", OtherModels::report);
        groups.put("commands", Commands::report);

        List<String> names = new ArrayList<>(List.of(arguments));
        boolean quick = names.remove("--quick");
        if (!groups.keySet().containsAll(names)) {
            System.err.println("usage: benchmarks/run [--quick] [" + String.join("] [", groups.keySet()) + "]");
            System.exit(2);
        }
        if (names.isEmpty()) {
            names.addAll(groups.keySet());
            if (quick) {
                names.removeAll(List.of("models", "commands"));
            }
        }
        Page page = new Page();
        OutputFolder folder = new OutputFolder(Path.of("target"), "");
        groups.forEach((name, group) -> {
            if (names.contains(name)) {
                group.accept(page, quick ? Turns.QUICK : Turns.FULL);
            }
        });
        folder.write("report.md", page.markdown());
        new Gallery(folder, System.err::println).saveAll(page.figures());
    }
}
