package org.pswitch.internal.jvm;

import static org.pswitch.internal.jvm.Arithmetic.fma;
import static org.pswitch.internal.kernel.FractionalMemory.INITIAL_RATE;
import static org.pswitch.internal.kernel.FractionalMemory.INITIAL_SLOPE;
import static org.pswitch.internal.kernel.FractionalMemory.INITIAL_VALUE;
import static org.pswitch.internal.kernel.FractionalMemory.PAST;
import static org.pswitch.internal.kernel.FractionalMemory.RECENT;
import static org.pswitch.internal.weights.OrderTable.BLOCK;
import static org.pswitch.internal.weights.OrderTable.PAIRS;

import java.util.Arrays;
import org.pswitch.internal.kernel.FirstWindows;
import org.pswitch.internal.kernel.FractionalMemory;
import org.pswitch.internal.kernel.HistorySums;
import org.pswitch.internal.kernel.Problem;
import org.pswitch.internal.kernel.Snapshot;
import org.pswitch.internal.weights.FirstWeights;
import org.pswitch.internal.weights.OrderTable;

/** The history sums in Java, taken in the order of the C kernel's. */
public final class JavaHistory implements HistorySums {
    private static final int TILE = 8;

    private final double step;
    private final FractionalMemory memory;
    private final FirstWindows first;

    /** For each equation: a block of recent rates, then the decaying sums or every earlier rate. */
    private final double[][] inputs;

    private final double[] changes;

    public JavaHistory(Problem problem, FractionalMemory memory) {
        step = problem.step();
        this.memory = memory;
        first = new FirstWindows(memory, problem.steps());
        inputs = new double[problem.layout().dimension()][memory.stride() - RECENT];
        changes = new double[memory.isDirect() ? 0 : memory.stride() - PAST];
    }

    @Override
    public void fold(long n, double[][] heads) {
        first.moveTo(n);
        for (int e = 0; e < heads.length; e++) {
            double[] head = heads[e];
            OrderTable table = memory.table(e);
            start(head, n, first.window(memory.tableOf().get(e)));
            if (!table.isDirect()) {
                System.arraycopy(head, RECENT, inputs[e], 0, BLOCK);
                multiply(inputs[e], 0, BLOCK + table.active(), table.emit(), 0, PAIRS, head, PAIRS);
                absorb(table, inputs[e]);
            } else if (n > 0) {
                System.arraycopy(head, RECENT, inputs[e], (int) n, BLOCK);
                multiply(inputs[e], BLOCK, (int) n, table.lags(), PAIRS + 2 * (int) n, -2, head, PAIRS);
            }
            if (n % Arithmetic.FLUSH_INTERVAL == 0 && !table.isDirect()) {
                Arithmetic.flushTiny(inputs[e], BLOCK, inputs[e].length);
            }
        }
    }

    private void start(double[] head, long n, double[] window) {
        int offset = (int) (n % FirstWeights.WINDOW);
        for (int i = 0; i < BLOCK; i++) {
            double taylor = fma((n + 1 + i) * step, head[INITIAL_SLOPE], head[INITIAL_VALUE]);
            head[2 * i] = taylor;
            head[2 * i + 1] = fma(window[offset + i], head[INITIAL_RATE], taylor);
        }
    }

    private void absorb(OrderTable table, double[] values) {
        double[] loss = table.loss();
        for (int l = 0; l < loss.length; l++) {
            changes[l] = -loss[l] * values[BLOCK + l];
        }
        multiply(values, 0, table.inputs(), table.absorb(), 0, loss.length, changes, loss.length);
        for (int l = 0; l < loss.length; l++) {
            values[BLOCK + l] += changes[l];
        }
    }

    /** Adds a row vector times a matrix to the result, with eight independent sums to hide the FMA's latency. */
    private static void multiply(
            double[] row, int from, int depth, double[] matrix, int origin, int pitch, double[] result, int columns) {
        for (int c = 0; c < columns; c += TILE) {
            double s0 = result[c];
            double s1 = result[c + 1];
            double s2 = result[c + 2];
            double s3 = result[c + 3];
            double s4 = result[c + 4];
            double s5 = result[c + 5];
            double s6 = result[c + 6];
            double s7 = result[c + 7];
            int at = origin + c;
            for (int k = from; k < from + depth; k++) {
                double g = row[k];
                s0 = fma(g, matrix[at], s0);
                s1 = fma(g, matrix[at + 1], s1);
                s2 = fma(g, matrix[at + 2], s2);
                s3 = fma(g, matrix[at + 3], s3);
                s4 = fma(g, matrix[at + 4], s4);
                s5 = fma(g, matrix[at + 5], s5);
                s6 = fma(g, matrix[at + 6], s6);
                s7 = fma(g, matrix[at + 7], s7);
                at += pitch;
            }
            result[c] = s0;
            result[c + 1] = s1;
            result[c + 2] = s2;
            result[c + 3] = s3;
            result[c + 4] = s4;
            result[c + 5] = s5;
            result[c + 6] = s6;
            result[c + 7] = s7;
        }
    }

    @Override
    public void load(Snapshot snapshot) {
        for (int e = 0; e < inputs.length; e++) {
            Arrays.fill(inputs[e], 0);
            System.arraycopy(
                    snapshot.values(),
                    snapshot.memoryStart(e) + PAST,
                    inputs[e],
                    BLOCK,
                    snapshot.memoryLength() - PAST);
        }
    }

    @Override
    public void save(Snapshot snapshot) {
        for (int e = 0; e < inputs.length; e++) {
            System.arraycopy(
                    inputs[e],
                    BLOCK,
                    snapshot.values(),
                    snapshot.memoryStart(e) + PAST,
                    snapshot.memoryLength() - PAST);
        }
    }
}
