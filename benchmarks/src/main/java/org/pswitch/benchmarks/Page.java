package org.pswitch.benchmarks;

import static org.pswitch.cli.output.Text.rough;

import java.util.ArrayList;
import java.util.List;
import org.pswitch.cli.figure.Figure;

/** The report's Markdown, which is printed as it grows, and its figures. */
final class Page {
    private final StringBuilder text = new StringBuilder();
    private final List<Figure> figures = new ArrayList<>();

    void heading(String title) {
        line((text.isEmpty() ? "## " : "\n## ") + title);
    }

    /** Starts a table whose first columns hold words, and whose others hold numbers. */
    void table(int wordColumns, List<String> titles) {
        line("");
        row(titles);
        line("|" + "---|".repeat(wordColumns) + "--:|".repeat(titles.size() - wordColumns));
    }

    void row(List<String> cells) {
        line("| " + String.join(" | ", cells) + " |");
    }

    /** Starts a table for {@link #faster} and {@link #costs}. */
    void ratios() {
        table(2, List.of("work", "against", "time", "its time", "ratio", "target", ""));
    }

    void faster(String work, String against, double seconds, double rival, double target) {
        double ratio = rival / seconds;
        ratio(work, against, seconds, rival, rough(ratio) + " × as fast", "≥ " + rough(target), ratio >= target);
    }

    void costs(String work, String against, double seconds, double rival, double target) {
        double ratio = seconds / rival;
        ratio(work, against, seconds, rival, rough(ratio) + " × the time", "≤ " + rough(target), ratio <= target);
    }

    private void ratio(
            String work, String against, double seconds, double rival, String ratio, String target, boolean met) {
        row(List.of(work, against, time(seconds), time(rival), ratio, target, verdict(met)));
    }

    static String verdict(boolean met) {
        return met ? "met" : "**missed**";
    }

    static String time(double seconds) {
        if (seconds < 1e-6) {
            return rough(seconds * 1e9) + " ns";
        }
        if (seconds < 1e-3) {
            return rough(seconds * 1e6) + " µs";
        }
        return seconds < 1 ? rough(seconds * 1e3) + " ms" : rough(seconds) + " s";
    }

    void add(Figure figure) {
        figures.add(figure);
    }

    List<Figure> figures() {
        return List.copyOf(figures);
    }

    String markdown() {
        return text.toString();
    }

    private void line(String line) {
        text.append(line).append('\n');
        System.out.println(line);
    }
}
