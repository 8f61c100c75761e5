package org.pswitch.internal.ffi;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.pswitch.internal.kernel.FractionalMemory.RECENT;
import static org.pswitch.internal.weights.OrderTable.BLOCK;
import static org.pswitch.internal.weights.OrderTable.PAIRS;

import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pswitch.internal.ffi.bindings.Pswitch;
import org.pswitch.internal.ffi.bindings.psw_run;
import org.pswitch.internal.kernel.FractionalMemory;
import org.pswitch.internal.kernel.Snapshot;
import org.pswitch.internal.weights.OrderTable;

/**
 * The current block of a large fractional run, with a row for each step, so that a step reads consecutive memory. It is
 * {@code psw_run.across}, and no snapshot shows it.
 */
final class BlockAcross {
    /** Fewer equations fill the vectors better with their steps. */
    static final int FEWEST_EQUATIONS = 24;

    private static final int GROUP = Pswitch.PSW_GROUP();

    private final int dimension;
    private final long pitch;
    private final MemorySegment rows;

    BlockAcross(NativeRun run, FractionalMemory memory) {
        dimension = memory.tableOf().size();
        int groups = Math.ceilDiv(dimension, GROUP);
        // An odd count of cache lines spreads the rows over the sets of the cache.
        pitch = (long) (groups | 1) * GROUP;
        rows = run.doubles((PAIRS + BLOCK) * pitch);
        MemorySegment weights = run.arena().allocate(ADDRESS, groups);
        Map<List<Integer>, MemorySegment> known = new HashMap<>();
        for (int g = 0; g < groups; g++) {
            List<Integer> tables = memory.tableOf().subList(g * GROUP, Math.min(dimension, (g + 1) * GROUP));
            weights.setAtIndex(ADDRESS, g, known.computeIfAbsent(tables, _ -> run.copyOf(weights(memory, tables))));
        }
        psw_run.across(run.struct(), rows);
        psw_run.across_pitch(run.struct(), pitch);
        psw_run.group_weights(run.struct(), weights);
    }

    private static double[] weights(FractionalMemory memory, List<Integer> tables) {
        double[] weights = new double[(PAIRS + 1) * GROUP];
        for (int k = 0; k < tables.size(); k++) {
            OrderTable table = memory.tables().get(tables.get(k));
            for (int i = 0; i < PAIRS; i++) {
                weights[i * GROUP + k] = table.lags()[PAIRS + i];
            }
            weights[PAIRS * GROUP + k] = table.newest();
        }
        return weights;
    }

    void load(Snapshot snapshot) {
        for (int e = 0; e < dimension; e++) {
            for (int i = 0; i < PAIRS + BLOCK; i++) {
                int index = snapshot.memoryStart(e) + (i < PAIRS ? i : RECENT + i - PAIRS);
                rows.setAtIndex(JAVA_DOUBLE, i * pitch + e, snapshot.values()[index]);
            }
        }
    }

    /** Only the recent rates are newer here than in the memory. */
    void save(Snapshot snapshot) {
        for (int e = 0; e < dimension; e++) {
            for (int i = 0; i < BLOCK; i++) {
                snapshot.values()[snapshot.memoryStart(e) + RECENT + i] =
                        rows.getAtIndex(JAVA_DOUBLE, (PAIRS + i) * pitch + e);
            }
        }
    }
}
