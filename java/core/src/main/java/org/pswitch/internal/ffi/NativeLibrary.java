package org.pswitch.internal.ffi;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pswitch.InvalidInputException;
import org.pswitch.internal.ffi.bindings.Pswitch;
import org.pswitch.internal.ffi.bindings.psw_adaptive;
import org.pswitch.internal.ffi.bindings.psw_instruction;
import org.pswitch.internal.ffi.bindings.psw_order;
import org.pswitch.internal.ffi.bindings.psw_run;
import org.pswitch.internal.ffi.bindings.psw_scan;
import org.pswitch.internal.text.Names;

/** Loads the C kernel, once. No binding may be touched before {@link #load} has returned. */
public final class NativeLibrary {
    private static final String DIGEST = ".sha256";

    private NativeLibrary() {}

    /** The instruction set to use: the CPU's best, or a narrower one if the setting "isa" asks for it. */
    public static Isa load() throws Unavailable {
        if (Once.FAILURE != null) {
            throw new Unavailable(Once.FAILURE);
        }
        Isa best = Isa.values()[Pswitch.psw_best_isa()];
        Optional<String> wanted = Environment.setting("isa");
        if (wanted.isEmpty()) {
            return best;
        }
        List<String> labels = Arrays.stream(Isa.values()).map(Isa::label).toList();
        Isa isa = Isa.values()[Names.require(labels, wanted.get(), "PSWITCH_ISA")];
        if (isa.compareTo(best) > 0) {
            throw new InvalidInputException(
                    "PSWITCH_ISA is " + isa.label() + ", but this CPU stops at " + best.label());
        }
        return isa;
    }

    public static int lanes(Isa isa) {
        return Pswitch.psw_lanes(isa.ordinal());
    }

    private static final class Once {
        static final @Nullable String FAILURE = failure();
    }

    private static @Nullable String failure() {
        try {
            Optional<String> given = Environment.setting("library");
            if (given.isPresent()) {
                loadFile(Path.of(given.get()).toAbsolutePath());
            } else {
                loadBundled();
            }
            checkAbi();
            return null;
        } catch (Unavailable e) {
            return e.getMessage();
        } catch (IOException e) {
            return "the native kernel could not be read or unpacked at " + e.getMessage();
        } catch (IllegalCallerException e) {
            return "native access is denied; allow it with --enable-native-access="
                    + (NativeLibrary.class.getModule().isNamed() ? "org.pswitch" : "ALL-UNNAMED");
        } catch (LinkageError | NoSuchElementException | UnsupportedOperationException e) {
            return "the native kernel does not fit this pswitch ("
                    + (e.getCause() == null ? e : e.getCause()).getMessage() + ")";
        }
    }

    private static void loadFile(Path library) throws IOException, Unavailable {
        if (!Files.isRegularFile(library)) {
            throw new Unavailable("the native kernel " + library + " is missing");
        }
        verify(Files.readAllBytes(library), Files.readAllBytes(Path.of(library + DIGEST)));
        link(library, "choose another place for it");
    }

    private static void loadBundled() throws IOException, Unavailable {
        String name = "lib/" + Environment.platform() + "/" + System.mapLibraryName("pswitch");
        byte[] bytes;
        try (InputStream library = NativeLibrary.class.getResourceAsStream(name);
                InputStream digest = NativeLibrary.class.getResourceAsStream(name + DIGEST)) {
            if (library == null || digest == null) {
                throw new Unavailable("this build has no native kernel for " + Environment.platform()
                        + "; if its build failed, see java/core/target/kernel.log; otherwise install CMake and a C"
                        + " compiler (on Debian, cmake, make and gcc) and build again");
            }
            bytes = library.readAllBytes();
            verify(bytes, digest.readAllBytes());
        }
        Path copy = Files.createTempFile("pswitch-", System.mapLibraryName(""));
        try {
            Files.write(copy, bytes);
            link(copy.toAbsolutePath(), "choose another with -Djava.io.tmpdir");
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    /** The system's loader would crash the JVM on some damaged files, so none may reach it. */
    private static void verify(byte[] library, byte[] digest) throws Unavailable {
        if (!Environment.sha256(library).equals(new String(digest, US_ASCII).strip())) {
            throw new Unavailable("the native kernel is damaged (its checksum is wrong); build it again");
        }
    }

    @SuppressWarnings("restricted")
    private static void link(Path library, String ifNoExec) throws Unavailable {
        try {
            System.load(library.toString());
        } catch (UnsatisfiedLinkError e) {
            String cause = String.valueOf(e.getMessage());
            String advice = cause.contains("failed to map segment") || cause.contains("not permitted")
                    ? "if that folder is mounted noexec, " + ifNoExec
                    : "it may have been built on another system, so build pswitch again on this one";
            throw new Unavailable("the native kernel did not load (" + cause + "); " + advice);
        }
    }

    private static void checkAbi() throws Unavailable {
        int version = Pswitch.psw_abi_version();
        if (version != Pswitch.PSW_ABI_VERSION()) {
            throw new Unavailable("the native kernel has ABI version " + version + ", and this pswitch needs "
                    + Pswitch.PSW_ABI_VERSION());
        }
        if (Pswitch.psw_struct_size(Pswitch.PSW_STRUCT_INSTRUCTION()) != psw_instruction.sizeof()
                || Pswitch.psw_struct_size(Pswitch.PSW_STRUCT_ORDER()) != psw_order.sizeof()
                || Pswitch.psw_struct_size(Pswitch.PSW_STRUCT_RUN()) != psw_run.sizeof()
                || Pswitch.psw_struct_size(Pswitch.PSW_STRUCT_SCAN()) != psw_scan.sizeof()
                || Pswitch.psw_struct_size(Pswitch.PSW_STRUCT_ADAPTIVE()) != psw_adaptive.sizeof()) {
            throw new Unavailable("the native kernel has another ABI: its struct sizes differ from this pswitch's");
        }
    }
}
