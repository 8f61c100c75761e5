package org.pswitch.cli.output;

import java.io.FileDescriptor;
import java.nio.file.Path;

/** The process's standard output. */
public final class StandardOutput extends PipeAwareStream {
    public StandardOutput() {
        super(FileDescriptor.out, Path.of("/dev/stdout"));
    }
}
