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

        List<String> names = new ArrayList<>(List.of(arguments));
        Turns turns = names.remove("--quick") ? Turns.QUICK : Turns.FULL;
        if (!groups.keySet().containsAll(names)) {
            System.err.println("usage: benchmarks/run [--quick] [" + String.join("] [", groups.keySet()) + "]");
            System.exit(2);
        }
        Page page = new Page();
        OutputFolder folder = new OutputFolder(Path.of("target"), "");
        groups.forEach((name, group) -> {
            if (names.isEmpty() || names.contains(name)) {
                group.accept(page, turns);
            }
        });
        folder.write("report.md", page.markdown());
        new Gallery(folder, System.err::println).saveAll(page.figures());
    }
}
