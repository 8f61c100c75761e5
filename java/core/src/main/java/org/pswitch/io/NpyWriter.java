package org.pswitch.io;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.pswitch.internal.text.Numerals;
import org.pswitch.solve.SampleSink;

/**
 * Streams samples to NumPy's .npy format: a float64 array with one row for each sample, and time first. The header
 * is brought up to date after each block, so a file whose run was cut short still loads. A failed write raises
 * {@link UncheckedIOException}. Use a writer from one thread at a time.
 */
public final class NpyWriter implements SampleSink, Flushable, Closeable {
    private static final int HEADER_BYTES = 128;
    private static final int BLOCK_BYTES = 1 << 19;

    private final Path path;
    private final int columns;
    private final int rowBytes;
    private final ByteBuffer block;
    // Not a channel, which an interrupt would close before the last rows were written.
    private final RandomAccessFile file;
    private long rows;
    private boolean ended;

    /**
     * Creates or replaces a file.
     *
     * @param path a regular file
     * @param columns the number of values in each sample, without time
     */
    public NpyWriter(Path path, int columns) {
        this.path = path;
        this.columns = (int) Numerals.within(columns, 0, Table.MOST_COLUMNS - 1, "the number of columns");
        rowBytes = Double.BYTES * (columns + 1);
        block = ByteBuffer.allocate(Math.max(BLOCK_BYTES, rowBytes)).order(ByteOrder.LITTLE_ENDIAN);
        try {
            file = new RandomAccessFile(path.toFile(), "rw");
        } catch (IOException e) {
            throw failure(e);
        }
        try {
            file.setLength(0);
            file.write(header());
        } catch (IOException e) {
            UncheckedIOException failure = failure(e);
            close();
            throw failure;
        }
    }

    @Override
    public void accept(double time, double[] values) {
        requireOpen();
        Numerals.within(values.length, columns, columns, "the number of values in a sample");
        block.putDouble(time);
        for (double value : values) {
            block.putDouble(value);
        }
        if (block.remaining() < rowBytes) {
            flush();
        }
    }

    /** Writes every sample taken so far, and the header that counts them. */
    @Override
    public void flush() {
        requireOpen();
        try {
            file.seek(HEADER_BYTES + rows * rowBytes);
            file.write(block.array(), 0, block.position());
            rows += block.position() / rowBytes;
            block.clear();
            file.seek(0);
            file.write(header());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Writes the remaining samples, unless a write has failed, and closes the file. */
    @Override
    public void close() {
        try (file) {
            if (!ended) {
                flush();
            }
        } catch (IOException e) {
            throw failure(e);
        } finally {
            ended = true;
        }
    }

    /** Version 1.0, padded to one length whatever the number of rows. */
    private byte[] header() {
        String text = NpyReader.MAGIC + "\1\0" + (char) (HEADER_BYTES - 10) + "\0"
                + "{'descr': '<f8', 'fortran_order': False, 'shape': (" + rows + ", " + (columns + 1) + "), }";
        return (text + " ".repeat(HEADER_BYTES - 1 - text.length()) + "\n").getBytes(StandardCharsets.ISO_8859_1);
    }

    private void requireOpen() {
        if (ended) {
            throw new IllegalStateException("the writer of " + path + " is closed, or has failed");
        }
    }

    private UncheckedIOException failure(IOException cause) {
        ended = true;
        return new UncheckedIOException("cannot write " + path + ": " + cause.getMessage(), cause);
    }
}
