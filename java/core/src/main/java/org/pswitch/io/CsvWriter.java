package org.pswitch.io;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.pswitch.internal.text.Numerals;
import org.pswitch.solve.SampleSink;

/**
 * Streams samples as CSV in UTF-8, under the header {@code t,<names>}. Each number is the shortest that reads back
 * exactly. Blocks of rows are formatted on the common pool, in a few megabytes however long the run, and written by
 * the calling thread. A failed write raises {@link UncheckedIOException}. Use a writer from one thread at a time.
 */
public final class CsvWriter implements SampleSink, Flushable, Closeable {
    private static final int MOST_BLOCKS = 8;
    private static final Pattern FORMULA_START = Pattern.compile("\\s*+[-=+@]|[\\t\\r]");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\\s]");

    private final OutputStream out;
    private final int columns;
    private final Deque<CsvBlock> sealed = new ArrayDeque<>();
    private final Deque<CsvBlock> empty = new ArrayDeque<>();
    private CsvBlock filling;
    private boolean ended;

    /**
     * Writes the header. A name that a spreadsheet would run as a formula gets an apostrophe before it.
     *
     * @param out where to write; it needs no buffer, and is closed with this writer
     * @param names the columns after time
     */
    public CsvWriter(OutputStream out, List<String> names) {
        this.out = out;
        columns = names.size();
        filling = new CsvBlock(columns + 1);
        String header = names.stream().map(name -> "," + field(name)).collect(Collectors.joining("", "t", "\n"));
        try {
            out.write(header.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static String field(String name) {
        String text = FORMULA_START.matcher(name).lookingAt() ? "'" + name : name;
        return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    @Override
    public void accept(double time, double[] values) {
        requireOpen();
        Numerals.within(values.length, columns, columns, "the number of values in a sample");
        if (filling.add(time, values)) {
            CsvBlock full = seal();
            ForkJoinPool.commonPool().execute(full::tryFormat);
            writeUntil(MOST_BLOCKS - 1);
        }
    }

    /** Writes every sample taken so far, and flushes the stream. */
    @Override
    public void flush() {
        requireOpen();
        seal();
        writeUntil(0);
        try {
            out.flush();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Writes the remaining samples, unless a write has failed, and closes the stream. */
    @Override
    public void close() {
        try (out) {
            if (!ended) {
                flush();
            }
        } catch (IOException e) {
            throw failure(e);
        } finally {
            ended = true;
        }
    }

    private CsvBlock seal() {
        CsvBlock block = filling;
        block.seal();
        sealed.add(block);
        filling = empty.isEmpty() ? new CsvBlock(columns + 1) : empty.pop();
        return block;
    }

    /** Writes the blocks that are ready, and more until at most {@code left} remain. */
    private void writeUntil(int left) {
        while (sealed.size() > left || (!sealed.isEmpty() && !sealed.element().awaitsFormatting())) {
            CsvBlock oldest = sealed.element();
            // Rather than wait for another thread to finish the oldest, take on the next.
            for (CsvBlock block : sealed) {
                if (oldest.awaitsFormatting()) {
                    block.tryFormat();
                }
            }
            try {
                sealed.remove().drainTo(out);
            } catch (IOException e) {
                throw failure(e);
            }
            if (out instanceof PrintStream printer && printer.checkError()) {
                throw failure(new IOException("the output is closed or full"));
            }
            empty.push(oldest);
        }
    }

    private void requireOpen() {
        if (ended) {
            throw new IllegalStateException("the CSV writer is closed, or has failed");
        }
    }

    private UncheckedIOException failure(IOException cause) {
        ended = true;
        return new UncheckedIOException("cannot write CSV: " + cause.getMessage(), cause);
    }
}
