package org.pswitch.cli.output;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.pswitch.InvalidInputException;

/** A result that is written beside its place and then renamed, so that an earlier one stays whole until then. */
public final class OutputFile {
    private final Path target;
    private final Path draft;

    /** Something that fills a stream. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public OutputFile(Path path) {
        if (Files.isDirectory(path)) {
            throw new InvalidInputException("cannot write " + path + ": it is a folder");
        }
        // A pipe or a device cannot be replaced, and has no earlier content to keep.
        boolean special = Files.exists(path) && !Files.isRegularFile(path);
        try {
            target = Files.isRegularFile(path) && Files.isSymbolicLink(path) ? path.toRealPath() : path;
        } catch (IOException e) {
            throw new InvalidInputException("cannot write " + path + ": " + e.getMessage());
        }
        draft = special ? path : Path.of(target + ".partial");
        Path folder = target.toAbsolutePath().getParent();
        if (!special && (folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder))) {
            throw new InvalidInputException("cannot write " + path + ": its folder is missing or read-only");
        }
    }

    public boolean wouldReplace(Path other) {
        return Stream.of(target, draft).anyMatch(own -> resolved(own).equals(resolved(other)));
    }

    private static Path resolved(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notThereYet) {
            return path.toAbsolutePath().normalize();
        }
    }

    public Path draft() {
        return draft;
    }

    /** Makes the empty draft, which no more users can read than can read the file that it will replace. */
    public Path begin() {
        try {
            if (!draft.equals(target)) {
                Files.deleteIfExists(draft);
                Files.createFile(draft);
                inheritAccess(Set.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE));
            }
            return draft;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void inheritAccess(Set<PosixFilePermission> more) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (view == null || !Files.exists(target)) {
            return;
        }
        PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
        Set<PosixFilePermission> permissions = new HashSet<>(old.permissions());
        permissions.addAll(more);
        try {
            view.setPermissions(permissions);
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (FileSystemException notOursToSet) {
            // Only root may give a file away, and some file systems keep no permissions. The result still counts.
        }
    }

    public OutputStream open() {
        try {
            return new PipeAwareStream(begin());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public void write(Content content) {
        boolean written = false;
        try {
            try (OutputStream out = new BufferedOutputStream(open(), 1 << 16)) {
                content.writeTo(out);
            }
            publish();
            written = true;
        } catch (IOException e) {
            throw failure(e);
        } finally {
            if (!written) {
                discard();
            }
        }
    }

    public void publish() {
        try {
            if (!draft.equals(target)) {
                inheritAccess(Set.of());
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public void discard() {
        try {
            if (!draft.equals(target)) {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException("cannot write " + target + ": " + cause.getMessage(), cause);
    }
}
