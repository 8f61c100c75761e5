package org.pswitch.benchmarks;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;

/** Calls what pswitch is measured against, by the names in benchmarks/baselines/baselines.h. */
final class Baselines {
    private static final int MOST_STATES = 8;
    private static final SymbolLookup LIBRARY =
            SymbolLookup.libraryLookup(Path.of("target/libbaselines.so"), Arena.global());
    private static final MethodHandle FIXED =
            Linker.nativeLinker().downcallHandle(FunctionDescriptor.of(JAVA_DOUBLE, JAVA_LONG));
    private static final MethodHandle ADAPTIVE =
            Linker.nativeLinker().downcallHandle(FunctionDescriptor.of(JAVA_LONG, JAVA_DOUBLE, JAVA_DOUBLE, ADDRESS));

    private Baselines() {}

    /** The first state after some fixed steps. */
    static double fixed(String name, long steps) {
        try {
            return (double) FIXED.invokeExact(LIBRARY.findOrThrow(name), steps);
        } catch (Throwable e) {
            throw new IllegalStateException(name, e);
        }
    }

    /** A run to repeat. Its symbol and its memory are found beforehand, so that a peer is not charged for them. */
    static Solver.Run adaptive(String name, double relative, double absolute) {
        MemorySegment function = LIBRARY.findOrThrow(name);
        MemorySegment end = Arena.ofAuto().allocate(JAVA_DOUBLE, MOST_STATES);
        return () -> {
            try {
                long steps = (long) ADAPTIVE.invokeExact(function, relative, absolute, end);
                return new Solver.End(steps, end.toArray(JAVA_DOUBLE));
            } catch (Throwable e) {
                throw new IllegalStateException(name, e);
            }
        };
    }
}
