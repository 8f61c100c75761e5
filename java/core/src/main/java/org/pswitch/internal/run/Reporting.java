package org.pswitch.internal.run;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.pswitch.internal.kernel.RecentCache;

/** Where a run saves itself, and who hears of its warnings and its progress. */
public record Reporting(@Nullable Path checkpoint, Consumer<String> warnings, DoubleConsumer progress) {
    public static final Reporting STANDARD = new Reporting(null, Reporting::printOnce, _ -> {});
    public static final Reporting SILENT = new Reporting(null, _ -> {}, _ -> {});

    private static final RecentCache<String, String> PRINTED = new RecentCache<>();

    private static void printOnce(String warning) {
        PRINTED.get(warning, _ -> {
            System.err.println("pswitch: warning: " + warning);
            return warning;
        });
    }

    public Reporting withCheckpoint(Path file) {
        return new Reporting(file, warnings, progress);
    }

    public Reporting withWarnings(Consumer<String> listener) {
        return new Reporting(checkpoint, listener, progress);
    }

    public Reporting withProgress(DoubleConsumer listener) {
        return new Reporting(checkpoint, warnings, listener);
    }
}
