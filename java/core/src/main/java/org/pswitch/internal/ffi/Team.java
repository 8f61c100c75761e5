package org.pswitch.internal.ffi;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.pswitch.internal.ffi.bindings.Pswitch;
import org.pswitch.internal.ffi.bindings.psw_run;

/** The threads that help the caller's with the history sums of one large fractional run, as in {@code team.h}. */
final class Team {
    /** With fewer, passing the states between cores costs as much as it saves. */
    private static final int EQUATIONS_A_THREAD = 1500;

    /** The field is left to one thread, so more would only wait for it. */
    private static final int MOST_THREADS = 4;

    private final int threads;
    private final MemorySegment counters;

    /** The run, free of its arena's thread. It stays valid since {@link #dismiss} comes before the arena closes. */
    private final MemorySegment struct;

    private final List<Thread> helpers = new ArrayList<>();

    Team(NativeRun run, int threads) {
        this.threads = threads;
        counters = run.doubles((long) (Pswitch.PSW_TEAM_HEAD() + threads) * Pswitch.PSW_TEAM_LINE());
        struct = MemorySegment.ofAddress(run.struct().address());
        psw_run.team(run.struct(), counters);
        psw_run.threads(run.struct(), threads);
    }

    /** How many of the allowed threads are worth using, the caller's included. */
    static int sizeFor(int equations, int allowed) {
        return Math.min(Math.min(allowed, MOST_THREADS), equations / EQUATIONS_A_THREAD);
    }

    /** Comes before some steps. Helpers that find no work for a while go back to sleep. */
    void wake() {
        while (helpers.size() + 1 < threads) {
            int index = helpers.size() + 1;
            helpers.add(
                    Thread.ofPlatform().name("pswitch-sums-" + index).daemon().start(() -> help(index)));
        }
        helpers.forEach(LockSupport::unpark);
    }

    private void help(int index) {
        while (!Thread.currentThread().isInterrupted()) {
            Pswitch.psw_help(struct, index);
            LockSupport.park(this);
        }
    }

    /** Returns when every helper has ended, even if the caller is interrupted. */
    void dismiss() {
        long offset = (long) Pswitch.PSW_TEAM_DISMISSED() * Pswitch.PSW_TEAM_LINE() * Long.BYTES;
        JAVA_LONG.varHandle().setVolatile(counters, offset, 1L);
        boolean interrupted = false;
        for (Thread helper : helpers) {
            helper.interrupt();
            while (helper.isAlive()) {
                try {
                    helper.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
