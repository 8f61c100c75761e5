package org.pswitch.internal.program;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.pswitch.internal.expr.Graph;
import org.pswitch.internal.expr.GraphBuilder;
import org.pswitch.internal.expr.Node;

/** Some results of a graph. */
record Formulas(Graph graph, List<Integer> roots) {
    /**
     * Replaces each needed operation, operands first, in a builder that continues the graph. The rule takes the node
     * as it was and the node on its new operands. What no rule changes keeps its number, and so its rounding.
     */
    Formulas rewritten(GraphBuilder builder, IntBinaryOperator rule) {
        BitSet needed = graph.neededBy(roots);
        int[] ids = new int[needed.length()];
        for (int id = needed.nextSetBit(0); id >= 0; id = needed.nextSetBit(id + 1)) {
            Node node = graph.node(id);
            if (node.op().arity() == 0) {
                ids[id] = id;
                continue;
            }
            int b = node.b() < 0 ? -1 : ids[node.b()];
            int c = node.c() < 0 ? -1 : ids[node.c()];
            ids[id] = rule.applyAsInt(id, builder.apply(node.op(), ids[node.a()], b, c));
        }
        return new Formulas(
                builder.build(), roots.stream().map(root -> ids[root]).toList());
    }
}
