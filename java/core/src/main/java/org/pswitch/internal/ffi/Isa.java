package org.pswitch.internal.ffi;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The instruction sets of the kernel, narrowest first, in the order of {@code enum psw_isa}. */
public enum Isa {
    PORTABLE(),
    AVX2("-mavx2", "-mfma", "-mbmi"),
    AVX512("-mavx2", "-mfma", "-mbmi", "-mavx512f", "-mavx512dq");

    /** Undoes a -march or an -mavx512f in the user's own options, which would otherwise decide the width. */
    private static final List<String> X86_BASELINE =
            List.of("-march=x86-64", "-mtune=generic", "-mfpmath=sse", "-mno-sse3", "-mno-bmi", "-mno-bmi2");

    private final List<String> flags;

    Isa(String... flags) {
        this.flags = List.of(flags);
    }

    List<String> compilerFlags() {
        return Environment.platform().endsWith("x86_64")
                ? Stream.concat(X86_BASELINE.stream(), flags.stream()).toList()
                : flags;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
