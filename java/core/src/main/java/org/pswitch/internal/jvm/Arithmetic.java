package org.pswitch.internal.jvm;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** The two ways in which Java's floating point can be very slow, and their cures. */
public final class Arithmetic {
    /** Without the instruction, Math.fma falls back on BigDecimal. */
    static final boolean HAS_FMA = hasFma();

    /** Java cannot set the CPU to flush subnormals, so a decaying state is cleared by hand this often. */
    static final int FLUSH_INTERVAL = 64;

    private static final double TINY = 0x1p-1000;

    private Arithmetic() {}

    public static double fma(double a, double b, double c) {
        return HAS_FMA ? Math.fma(a, b, c) : a * b + c;
    }

    public static void flushTiny(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            if (Math.abs(values[i]) < TINY) {
                values[i] = 0;
            }
        }
    }

    /** Only the JVM knows: an option such as -XX:UseAVX=0 turns the instruction off on a CPU that has it. */
    private static boolean hasFma() {
        try {
            HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return vm == null || Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
        } catch (IllegalArgumentException | LinkageError notHotSpot) {
            return true;
        }
    }
}
