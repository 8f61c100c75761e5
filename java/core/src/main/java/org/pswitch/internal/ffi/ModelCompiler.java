package org.pswitch.internal.ffi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pswitch.internal.Interruption;

/** The system's C compiler. It runs without a shell, and is given fixed names only. */
public final class ModelCompiler {
    private static final Pattern INCLUDE = Pattern.compile("#include \"(.+)\"");

    /** As in CMakeLists.txt. They follow the user's own options, and undo any that would change the rounding. */
    private static final List<String> FLAGS = List.of(
            "-std=gnu11",
            "-O2",
            "-fno-fast-math",
            "-fno-unsafe-math-optimizations",
            "-ffp-contract=off",
            "-fno-math-errno",
            "-fno-trapping-math",
            "-fPIC",
            "-shared",
            "-fvisibility=hidden",
            "-pipe");

    private static final int TIMEOUT_SECONDS = 120;

    private final Path executable;
    private final List<String> arguments;

    private ModelCompiler(Path executable, List<String> arguments) {
        this.executable = executable;
        this.arguments = arguments;
    }

    /** The compiler that PSWITCH_CC or CC names, or else the first of the usual ones on the PATH. */
    public static Optional<ModelCompiler> find() {
        Optional<String> named = Environment.setting("cc").or(() -> Environment.variable("CC"));
        for (String command : named.map(List::of).orElse(List.of("cc", "gcc", "clang"))) {
            List<String> words = List.of(command.strip().split("\\s+"));
            for (String folder : Environment.variable("PATH").orElse("/usr/bin").split(File.pathSeparator, -1)) {
                Path candidate = Path.of(folder).resolve(words.getFirst());
                if (candidate.isAbsolute() && Files.isRegularFile(candidate) && Files.isExecutable(candidate)) {
                    return Optional.of(new ModelCompiler(candidate, words.subList(1, words.size())));
                }
            }
        }
        return Optional.empty();
    }

    public Path executable() {
        return executable;
    }

    /** A digest of all that decides the compiled code: the source, the headers, this compiler and the CPU. */
    String key(String source, Isa isa) throws IOException {
        Path real = executable.toRealPath();
        StringBuilder all = new StringBuilder(source).append(command(isa)).append(Environment.platform());
        all.append(real)
                .append(Files.size(real))
                .append('@')
                .append(Files.getLastModifiedTime(real).toMillis());
        headers(source).values().forEach(all::append);
        return Environment.sha256(all.toString().getBytes(UTF_8)).substring(0, 32);
    }

    /** Compiles in an empty folder, and returns the library. */
    Path compile(String source, Isa isa, Path folder) throws IOException, Unavailable {
        for (Map.Entry<String, String> header : headers(source).entrySet()) {
            Files.writeString(folder.resolve(header.getKey()), header.getValue());
        }
        Files.writeString(folder.resolve("model.c"), source);
        Path log = folder.resolve("log");
        Process process = new ProcessBuilder(command(isa))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
                throw new Unavailable(executable + " took more than " + TIMEOUT_SECONDS + " s");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Interruption.failure();
        } finally {
            if (process.isAlive()) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
        }
        if (process.exitValue() != 0) {
            List<String> lines =
                    new String(Files.readAllBytes(log), UTF_8).lines().toList();
            String said = lines.stream()
                    .filter(line -> line.contains("error"))
                    .findFirst()
                    .map(": "::concat)
                    .orElse("");
            throw new Unavailable(executable + " exited with " + process.exitValue() + said);
        }
        return folder.resolve("model.so");
    }

    private List<String> command(Isa isa) {
        List<String> command = new ArrayList<>();
        command.add(executable.toString());
        command.addAll(arguments);
        command.addAll(FLAGS);
        command.addAll(isa.compilerFlags());
        command.addAll(List.of("model.c", "-o", "model.so", "-lm"));
        return command;
    }

    /** The text of each header that a source includes, at any depth, by name. */
    private static Map<String, String> headers(String source) throws IOException {
        Map<String, String> headers = new TreeMap<>();
        Deque<String> unread = new ArrayDeque<>(List.of(source));
        while (!unread.isEmpty()) {
            for (Matcher include = INCLUDE.matcher(unread.pop()); include.find(); ) {
                String name = include.group(1);
                if (!headers.containsKey(name)) {
                    String text = header(name);
                    headers.put(name, text);
                    unread.push(text);
                }
            }
        }
        return headers;
    }

    private static String header(String name) throws IOException {
        try (InputStream stream = ModelCompiler.class.getResourceAsStream("c/" + name)) {
            return new String(Objects.requireNonNull(stream, name).readAllBytes(), UTF_8);
        }
    }
}
