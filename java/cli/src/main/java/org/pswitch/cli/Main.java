package org.pswitch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.pswitch.cli.output.Console;
import org.pswitch.cli.output.StandardOutput;

/** The process: its streams, its exit code, and Ctrl-C. */
public final class Main {
    /** Time for an interrupted run to save its checkpoint and end its last row. */
    private static final long GRACE_MILLISECONDS = 700;

    private Main() {}

    public static void main(String[] arguments) {
        Thread main = Thread.currentThread();
        CountDownLatch ended = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(main, ended)));
        int code = run(arguments);
        ended.countDown();
        System.exit(code);
    }

    static int run(String... arguments) {
        System.setProperty("java.awt.headless", "true");
        // Text layout through JNI is the same, and spares the linking of a dozen foreign calls.
        System.setProperty("sun.font.layout.ffm", "false");
        // No option is a date or a database, and loading their converters is slow.
        System.setProperty("picocli.converters.excludes", "java\\.(time|sql)\\..*");
        return new Invocation(systemConsole()).execute(Commands.parser(arguments), arguments);
    }

    public static Console systemConsole() {
        PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        return new Console(new StandardOutput(), err, isTerminal());
    }

    private static void stop(Thread main, CountDownLatch ended) {
        main.interrupt();
        try {
            ended.await(GRACE_MILLISECONDS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Java's own test looks at standard output, which may be a file while standard error is a terminal. */
    private static boolean isTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            return System.console() != null && System.console().isTerminal();
        }
    }
}
