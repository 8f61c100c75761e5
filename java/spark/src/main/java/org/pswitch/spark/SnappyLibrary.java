package org.pswitch.spark;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;

/**
 * Results of release 0.1.0 are compressed with Snappy. Its Java library takes its musl binary wherever musl is
 * installed, even beside glibc, where that cannot load.
 */
final class SnappyLibrary {
    private static final String FOLDER = "org.xerial.snappy.lib.path";
    private static final String FILE = "libsnappyjava.so";

    private SnappyLibrary() {}

    /** Points the library at its glibc binary, if this process runs on glibc and it would choose the other. */
    static synchronized void matchThisJvm() {
        if (System.getProperty(FOLDER) != null || !Files.exists(Path.of("/lib/ld-musl-x86_64.so.1"))) {
            return;
        }
        try (InputStream glibc =
                SparkSession.class.getResourceAsStream("/org/xerial/snappy/native/Linux/x86_64/" + FILE)) {
            if (glibc != null
                    && !Files.readString(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1)
                            .contains("ld-musl")) {
                Path folder = Files.createTempDirectory("pswitch-snappy-");
                folder.toFile().deleteOnExit();
                folder.resolve(FILE).toFile().deleteOnExit();
                Files.copy(glibc, folder.resolve(FILE));
                System.setProperty(FOLDER, folder.toString());
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot unpack Snappy: " + e.getMessage(), e);
        }
    }
}
