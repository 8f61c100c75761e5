package org.pswitch.internal.checkpoint;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.zip.CRC32C;
import org.pswitch.internal.Interruption;

/**
 * The bytes of a checkpoint: a header, then records of 8-byte words, each with a checksum. Records count only up to
 * the length in the header. That is rewritten in place, within one disk sector and after the records are on disk,
 * so a save happens entirely or not at all. docs/checkpoints.md gives the layout.
 *
 * <p>It avoids channel I/O, which an interruption would close before the last save.
 */
final class RecordFile implements Closeable {
    static final int VERSION = 2;

    private static final byte[] MAGIC = "PSWCHKPT".getBytes(StandardCharsets.US_ASCII);
    private static final int HEADER = 24;
    private static final int WORDS_A_PIECE = 1 << 13;

    /** Closing any descriptor of a file drops the process's lock on it, so a second one must never be opened. */
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    private final Path key;
    private final RandomAccessFile file;
    private final ByteBuffer buffer =
            ByteBuffer.allocate(WORDS_A_PIECE * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final CRC32C checksum = new CRC32C();
    private long committed = HEADER;
    private long end = HEADER;
    private int version = VERSION;

    /** The file is not a whole checkpoint of this version. The message goes after its name. */
    static final class Unreadable extends IOException {
        private static final long serialVersionUID = 1;

        Unreadable(String message) {
            super(message);
        }
    }

    RecordFile(Path path) throws IOException {
        key = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
        if (!OPEN.add(key)) {
            throw new Unreadable("it is in use by another run in this program");
        }
        try {
            file = new RandomAccessFile(path.toFile(), "rw");
        } catch (IOException e) {
            OPEN.remove(key);
            throw e;
        }
    }

    /** Locks the file, and checks all of it. */
    void verify() throws IOException {
        lock();
        readHeader();
        scan(_ -> true, _ -> {});
    }

    void readHeader() throws IOException {
        if (file.length() < HEADER || !Arrays.equals(read(HEADER).array(), 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new Unreadable("is not a pswitch checkpoint, or is damaged");
        }
        if (buffer.getInt(HEADER - Integer.BYTES) != headerChecksum()) {
            throw new Unreadable("is damaged: its header fails its checksum");
        }
        version = buffer.getInt(MAGIC.length);
        if (version < 1 || version > VERSION) {
            throw new Unreadable("has format version " + version + ", which needs a newer pswitch");
        }
        committed = buffer.getLong(MAGIC.length + Integer.BYTES);
        end = committed;
        if (committed > file.length() || committed < HEADER) {
            throw new Unreadable("is damaged: it has " + file.length() + " of its " + committed + " bytes");
        }
    }

    /** A file keeps the version that it was made with. */
    int version() {
        return version;
    }

    private void lock() throws IOException {
        try {
            if (file.getChannel().tryLock() != null) {
                return;
            }
        } catch (OverlappingFileLockException heldByThisProcess) {
            throw new Unreadable("is in use by another run in this program");
        } catch (IOException noLocksOnThisFileSystem) {
            return;
        }
        throw new Unreadable("is in use by another run");
    }

    /** Reads the committed records of some types, oldest first. */
    void scan(IntPredicate wanted, Consumer<double[]> reader) throws IOException {
        for (long at = HEADER; at < committed; ) {
            Interruption.check();
            file.seek(at);
            checksum.reset();
            int type = read(2 * Integer.BYTES).getInt(0);
            int words = buffer.getInt(Integer.BYTES);
            long next = at + 3L * Integer.BYTES + (long) words * Double.BYTES;
            if (words < 0 || next > committed) {
                throw new Unreadable("is damaged at byte " + at);
            }
            if (wanted.test(type)) {
                double[] record = new double[words];
                for (int done = 0; done < words; done += WORDS_A_PIECE) {
                    int piece = Math.min(WORDS_A_PIECE, words - done);
                    read(piece * Double.BYTES).asDoubleBuffer().get(record, done, piece);
                }
                int expected = (int) checksum.getValue();
                if (read(Integer.BYTES).getInt(0) != expected) {
                    throw new Unreadable("is damaged: the record at byte " + at + " fails its checksum");
                }
                reader.accept(record);
            }
            at = next;
        }
    }

    void append(int type, double[] record, int words) throws IOException {
        file.seek(end);
        checksum.reset();
        buffer.putInt(0, type).putInt(Integer.BYTES, words);
        write(2 * Integer.BYTES);
        for (int done = 0; done < words; done += WORDS_A_PIECE) {
            int piece = Math.min(WORDS_A_PIECE, words - done);
            buffer.asDoubleBuffer().put(record, done, piece);
            write(piece * Double.BYTES);
        }
        buffer.putInt(0, (int) checksum.getValue());
        write(Integer.BYTES);
        end = file.getFilePointer();
    }

    void commit() throws IOException {
        file.setLength(end);
        file.getFD().sync();
        buffer.put(0, MAGIC).putInt(MAGIC.length, version).putLong(MAGIC.length + Integer.BYTES, end);
        buffer.putInt(HEADER - Integer.BYTES, headerChecksum());
        file.seek(0);
        write(HEADER);
        file.getFD().sync();
        committed = end;
    }

    private int headerChecksum() {
        checksum.reset();
        checksum.update(buffer.array(), 0, HEADER - Integer.BYTES);
        return (int) checksum.getValue();
    }

    private ByteBuffer read(int bytes) throws IOException {
        file.readFully(buffer.array(), 0, bytes);
        checksum.update(buffer.array(), 0, bytes);
        return buffer;
    }

    private void write(int bytes) throws IOException {
        checksum.update(buffer.array(), 0, bytes);
        file.write(buffer.array(), 0, bytes);
    }

    @Override
    public void close() throws IOException {
        try {
            file.close();
        } finally {
            OPEN.remove(key);
        }
    }
}
