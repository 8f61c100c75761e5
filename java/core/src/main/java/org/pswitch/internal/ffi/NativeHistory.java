package org.pswitch.internal.ffi;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.pswitch.internal.kernel.FractionalMemory.PAST;
import static org.pswitch.internal.weights.OrderTable.PAIRS;

import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.pswitch.internal.ffi.bindings.Pswitch;
import org.pswitch.internal.kernel.HistorySums;
import org.pswitch.internal.kernel.Problem;
import org.pswitch.internal.kernel.Snapshot;

/** The history sums in C, for a right-hand side in Java. */
public final class NativeHistory implements HistorySums {
    private final NativeRun run;
    private final long steps;
    private final int dimension;
    private final long strideBytes;

    private NativeHistory(Problem problem, NativeMethod method, NativeRun run) {
        this.run = run;
        steps = problem.steps();
        dimension = problem.layout().dimension();
        strideBytes = (long) method.memory().stride() * Double.BYTES;
    }

    public static HistorySums open(Problem problem, NativeMethod method, Isa isa) {
        return NativeRun.open(problem, method, isa, 1, run -> new NativeHistory(problem, method, run));
    }

    @Override
    public void fold(long step, double[][] heads) {
        run.moveTo(Objects.checkIndex(step, steps));
        MemorySegment memory = run.memory();
        for (int e = 0; e < dimension; e++) {
            MemorySegment.copy(heads[e], PAIRS, memory, JAVA_DOUBLE, offset(e, PAIRS), PAST - PAIRS);
        }
        Pswitch.psw_fold(run.struct());
        for (int e = 0; e < dimension; e++) {
            MemorySegment.copy(memory, JAVA_DOUBLE, offset(e, 0), heads[e], 0, PAIRS);
        }
    }

    @Override
    public void load(Snapshot snapshot) {
        run.memory().fill((byte) 0);
        for (int e = 0; e < dimension; e++) {
            int from = snapshot.memoryStart(e);
            MemorySegment.copy(
                    snapshot.values(), from, run.memory(), JAVA_DOUBLE, offset(e, 0), snapshot.memoryLength());
        }
    }

    @Override
    public void save(Snapshot snapshot) {
        for (int e = 0; e < dimension; e++) {
            int to = snapshot.memoryStart(e) + PAST;
            int length = snapshot.memoryLength() - PAST;
            MemorySegment.copy(run.memory(), JAVA_DOUBLE, offset(e, PAST), snapshot.values(), to, length);
        }
    }

    private long offset(int equation, int index) {
        return equation * strideBytes + (long) index * Double.BYTES;
    }

    @Override
    public void close() {
        run.arena().close();
    }
}
