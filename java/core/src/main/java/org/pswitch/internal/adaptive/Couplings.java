package org.pswitch.internal.adaptive;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.pswitch.internal.expr.Graph;
import org.pswitch.internal.expr.Node;
import org.pswitch.internal.expr.Op;
import org.pswitch.internal.program.Layout;
import org.pswitch.internal.program.Program;

/** Finds which states each rate depends on. */
final class Couplings {
    /** Up to this size, a full matrix costs little, and cannot miss anything. */
    static final int ALWAYS_FULL = 24;

    private static final double MOST_VISITS = 3e8;

    private Couplings() {}

    /** From the graph. */
    static Sparsity of(Program program) {
        Graph graph = program.graph();
        int[][] uses = new int[program.layout().states()][];
        int[] visitedBy = new int[graph.size()];
        int[] stack = new int[graph.size()];
        int[] found = new int[uses.length];
        long visits = 0;
        long entries = 0;
        for (int e = 0; e < uses.length; e++) {
            int count = 0;
            stack[0] = program.rateNodes().get(e);
            for (int depth = 1; depth > 0; visits++) {
                Node node = graph.node(stack[--depth]);
                if (node.op() == Op.STATE) {
                    found[count++] = node.index();
                }
                for (int k = 0; k < node.op().arity(); k++) {
                    if (visitedBy[node.operand(k)] != e + 1) {
                        visitedBy[node.operand(k)] = e + 1;
                        stack[depth++] = node.operand(k);
                    }
                }
            }
            uses[e] = Arrays.stream(found, 0, count).sorted().toArray();
            entries += count;
            if (visits > MOST_VISITS || entries > Sparsity.MOST_ENTRIES) {
                return Sparsity.TOO_LARGE;
            }
        }
        return Sparsity.of(uses);
    }

    /**
     * By changing one state at a time, at a point of the frame. A coupling that is silent there is missed, which slows
     * Newton's iteration but does not change its result.
     */
    static Sparsity probed(Runnable field, double[] frame, Layout layout) {
        int size = layout.states();
        int[][] uses = new int[size][];
        if (size <= ALWAYS_FULL) {
            Arrays.setAll(uses, _ -> IntStream.range(0, size).toArray());
            return Sparsity.of(uses);
        }
        SplittableRandom random = new SplittableRandom(0);
        double nudge = 1e-4
                * Arrays.stream(frame, Layout.STATE, Layout.STATE + size)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
        IntStream.Builder[] found = new IntStream.Builder[size];
        for (int e = 0; e < size; e++) {
            frame[Layout.STATE + e] += (nudge > 0 ? nudge : 1e-4) * random.nextDouble();
            found[e] = IntStream.builder();
        }
        field.run();
        double[] rates = Arrays.copyOfRange(frame, layout.rate(), layout.rate() + size);
        long entries = 0;
        for (int state = 0; state < size && entries <= Sparsity.MOST_ENTRIES; state++) {
            double kept = frame[Layout.STATE + state];
            frame[Layout.STATE + state] += nudge > 0 ? nudge : 1e-4;
            field.run();
            frame[Layout.STATE + state] = kept;
            for (int e = 0; e < size; e++) {
                if (Double.compare(frame[layout.rate() + e], rates[e]) != 0) {
                    found[e].add(state);
                    entries++;
                }
            }
        }
        Arrays.setAll(uses, e -> found[e].build().toArray());
        return entries > Sparsity.MOST_ENTRIES ? Sparsity.TOO_LARGE : Sparsity.of(uses);
    }
}
