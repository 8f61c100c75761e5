package org.pswitch.cli.output;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** An output that tells a reader that has left, such as {@code head}, from a real failure. */
public sealed class PipeAwareStream extends FileOutputStream permits StandardOutput {
    private static final int FILE_TYPE = 0xF000;
    private static final int PIPE = 0x1000;

    private final Path path;

    /** Nobody reads the output any more. */
    public static final class ReaderLeft extends IOException {
        private static final long serialVersionUID = 1;
    }

    PipeAwareStream(Path path) throws IOException {
        super(path.toFile());
        this.path = path;
    }

    PipeAwareStream(FileDescriptor descriptor, Path path) {
        super(descriptor);
        this.path = path;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        write(bytes, 0, bytes.length);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        try {
            super.write(bytes, from, length);
        } catch (IOException e) {
            throw "Broken pipe".equals(e.getMessage()) || isPipe() ? new ReaderLeft() : e;
        }
    }

    /** The system's message is in the user's language, but a write to a pipe has no other way to fail. */
    private boolean isPipe() {
        try {
            return ((Integer) Files.getAttribute(path, "unix:mode") & FILE_TYPE) == PIPE;
        } catch (IOException | UnsupportedOperationException notUnix) {
            return false;
        }
    }
}
