package org.pswitch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pswitch.InvalidInputException;
import org.pswitch.RunFailedException;
import org.pswitch.cli.output.Console;
import org.pswitch.cli.output.PipeAwareStream;
import org.pswitch.cli.output.Text;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** One command line. Whatever goes wrong ends as one message and an exit code: 2 for bad input, 1 for a failure. */
public final class Invocation {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;

    /** As for a program that SIGPIPE has ended. */
    private static final int READER_LEFT = 141;

    private final Console console;

    /** What each command does. */
    public interface Action {
        /** The command is the text that repeats this run. */
        void run(Console console, String command);
    }

    public Invocation(Console console) {
        this.console = console;
    }

    public static CommandLine configured(CommandLine parser) {
        return parser.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOverwrittenOptionsAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .registerConverter(Double.class, Numbers::real)
                .registerConverter(Long.class, Numbers::whole)
                .registerConverter(Integer.class, Numbers::small);
    }

    public int execute(CommandLine commands, String... arguments) {
        try {
            CommandLine parser = configured(commands).setOut(new PrintWriter(console.out(), true, UTF_8));
            ParseResult parsed = parser.parseArgs(arguments);
            if (!CommandLine.printHelpIfRequested(parsed)) {
                Action action = parsed.asCommandLineList().getLast().getCommand();
                action.run(console, Text.command(List.of(arguments)));
            }
            console.progress().clear();
            return 0;
        } catch (ParameterException e) {
            return fail(BAD_INPUT, explain(e));
        } catch (InvalidInputException | InvalidPathException e) {
            return fail(BAD_INPUT, e.getMessage());
        } catch (RunFailedException | UncheckedIOException e) {
            return e.getCause() instanceof PipeAwareStream.ReaderLeft ? READER_LEFT : fail(FAILED, e.getMessage());
        } catch (OutOfMemoryError e) {
            return fail(
                    FAILED, "Java ran out of memory; keep fewer samples (--every), or raise -Xmx in PSWITCH_JAVA_OPTS");
        } catch (RuntimeException | StackOverflowError e) {
            StackTraceElement[] trace = e.getStackTrace();
            return fail(
                    FAILED,
                    "a fault in pswitch itself, which is worth reporting: " + e
                            + (trace.length > 0 ? " in " + trace[0] : ""));
        }
    }

    private static String explain(ParameterException e) {
        String name = e.getCommandLine().getCommandSpec().qualifiedName();
        List<String> near = e instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        return e.getMessage() + "." + (near.isEmpty() ? "" : " Did you mean " + String.join(" or ", near) + "?")
                + " See '" + name + " --help'.";
    }

    private int fail(int code, @Nullable String message) {
        console.note("error: " + message);
        return code;
    }
}
