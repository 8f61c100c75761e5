package org.pswitch.internal.checkpoint;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.pswitch.InvalidInputException;
import org.pswitch.RunFailedException;

/** A checkpoint that belongs to one set of settings, with the user's words for all that can go wrong with it. */
public final class Journal implements AutoCloseable {
    /** The setting that names the method. A file without it has the fixed-step method that its model calls for. */
    public static final String METHOD = "method";

    /** The first run's length, then the settings as lines of name=value, one character a word. */
    private static final int SETTINGS = 0;

    private static final long LEAST_INTERVAL = 250_000_000L;
    private static final long MOST_INTERVAL = 60_000_000_000L;
    private static final int MOST_QUOTED = 80;

    private final Path path;
    private final RecordFile file;
    private final long opened = System.nanoTime();
    private volatile long due = opened + LEAST_INTERVAL;
    private long plannedSteps;

    private Journal(Path path, RecordFile file) {
        this.path = path;
        this.file = file;
    }

    /** Opens a checkpoint, or makes it. Nothing is written to one that exists until it has been accepted. */
    public static Journal open(Path path, Map<String, String> settings, long steps) {
        Journal journal;
        try {
            if (!Files.exists(path)) {
                create(path, settings, steps);
            }
            journal = new Journal(path, new RecordFile(path));
        } catch (IOException e) {
            throw new InvalidInputException(
                    "the checkpoint " + path + " cannot be opened for writing: " + e.getMessage());
        }
        try {
            journal.check(settings);
            return journal;
        } catch (RuntimeException e) {
            journal.close();
            throw e;
        }
    }

    /** False too for a file that is missing or unreadable, which {@link #open} will report. */
    public static boolean hasFormatOne(Path path) {
        if (!Files.isRegularFile(path)) {
            return false;
        }
        try (RecordFile file = new RecordFile(path)) {
            file.readHeader();
            return file.version() == 1;
        } catch (IOException e) {
            return false;
        }
    }

    private static void create(Path path, Map<String, String> settings, long steps) throws IOException {
        String text = settings.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining("\n"));
        double[] record = new double[1 + text.length()];
        record[0] = (double) steps;
        for (int k = 0; k < text.length(); k++) {
            record[1 + k] = text.charAt(k);
        }
        Path fresh = path.resolveSibling("." + path.getFileName() + "."
                + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".new");
        try {
            try (RecordFile file = new RecordFile(fresh)) {
                file.append(SETTINGS, record, record.length);
                file.commit();
            }
            publish(fresh, path);
        } catch (FileAlreadyExistsException anotherRunCameFirst) {
            // Its file is opened, and refused if that run still holds it.
        } finally {
            Files.deleteIfExists(fresh);
        }
    }

    /** A link fails if the name is taken, where a rename would replace the file of a run that started a moment ago. */
    private static void publish(Path fresh, Path path) throws IOException {
        try {
            Files.createLink(path, fresh);
        } catch (FileSystemException | UnsupportedOperationException takenOrNoLinksHere) {
            Files.move(fresh, path);
        }
    }

    private void check(Map<String, String> settings) {
        try {
            file.verify();
        } catch (IOException e) {
            throw unreadable(e);
        }
        Map<String, String> stored = new LinkedHashMap<>();
        read(SETTINGS, record -> {
            StringBuilder text = new StringBuilder();
            for (int k = 1; k < record.length; k++) {
                text.append((char) record[k]);
            }
            plannedSteps = record.length == 0 ? 0 : (long) record[0];
            text.toString()
                    .lines()
                    .map(line -> line.split("=", 2))
                    .forEach(pair -> stored.put(pair[0], pair[pair.length - 1]));
        });
        settings.forEach((name, value) -> {
            String unstated = !name.equals(METHOD) ? "not set" : value.startsWith("adaptive") ? "fixed steps" : value;
            String was = stored.getOrDefault(name, unstated);
            if (!was.equals(value)) {
                boolean quotable = !value.startsWith("#") && was.length() + value.length() < 2 * MOST_QUOTED;
                throw refusal(
                        "is from other settings: " + name + (quotable ? " " + was + " there, " + value + " here" : ""));
            }
        });
    }

    public int version() {
        return file.version();
    }

    /** The length of the run that made this checkpoint. */
    public long plannedSteps() {
        return plannedSteps;
    }

    public void requireAtMost(long savedStep, long steps) {
        if (savedStep > steps) {
            throw refusal("has reached step " + savedStep + ", past the end of this run at step " + steps);
        }
    }

    public void read(int type, Consumer<double[]> reader) {
        try {
            file.scan(found -> found == type, reader);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Interprets a record, which may have a right checksum and still make no sense. */
    public <T> T decode(Supplier<T> decoder) {
        try {
            return decoder.get();
        } catch (InvalidInputException refused) {
            throw refused;
        } catch (IllegalArgumentException | IndexOutOfBoundsException | NegativeArraySizeException e) {
            throw refusal("is damaged: " + e.getMessage());
        }
    }

    public synchronized void append(int type, double[] record, int words) {
        try {
            file.append(type, record, words);
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    /** Makes all that was appended count. Saves thin out as a run ages, so that they stay a small part of it. */
    public synchronized void commit() {
        long began = System.nanoTime();
        try {
            file.commit();
        } catch (IOException e) {
            throw unwritable(e);
        }
        long now = System.nanoTime();
        due = now + Math.clamp(Math.max((now - opened) / 50, 4 * (now - began)), LEAST_INTERVAL, MOST_INTERVAL);
    }

    public boolean isDue() {
        return System.nanoTime() - due >= 0;
    }

    public InvalidInputException refusal(String what) {
        return new InvalidInputException(
                "the checkpoint " + path + " " + what + ". It was left as it is; name another file to start afresh");
    }

    private InvalidInputException unreadable(IOException e) {
        if (e instanceof EOFException) {
            return refusal("is damaged: it ends too soon");
        }
        return refusal((e instanceof RecordFile.Unreadable ? "" : "cannot be read: ") + e.getMessage());
    }

    private RunFailedException unwritable(IOException e) {
        return new RunFailedException(
                "the checkpoint " + path + " cannot be written: " + e.getMessage() + ". Its last save is whole");
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw unwritable(e);
        }
    }
}
