package org.pswitch.internal.program;

import java.util.BitSet;
import org.pswitch.internal.expr.GraphBuilder;
import org.pswitch.internal.expr.Node;
import org.pswitch.internal.expr.Op;

/** Knows which nodes of a growing graph may have no finite value, and which may lose it through a held side. */
final class Domains {
    private final GraphBuilder graph;
    private final BitSet partial = new BitSet();
    private final BitSet held = new BitSet();
    private final BitSet endangered = new BitSet();
    private int classified;

    Domains(GraphBuilder graph) {
        this.graph = graph;
    }

    /** Marks a sigmoid, which like a held side carries a branch past its surface. */
    int hold(int id) {
        held.set(id);
        return id;
    }

    boolean isPartial(int id) {
        classifyUpTo(id);
        return partial.get(id);
    }

    /** Whether a node may fail to be finite just past a surface, although the model's own formula is finite there. */
    boolean isEndangered(int id) {
        classifyUpTo(id);
        return endangered.get(id);
    }

    private void classifyUpTo(int last) {
        for (; classified <= last; classified++) {
            Node node = graph.node(classified);
            int limited = limitedOperand(node);
            boolean isPartial = limited >= 0;
            boolean isHeld = node.op() == Op.SIDE;
            boolean danger = limited >= 0 && held.get(limited);
            for (int k = 0; k < node.op().arity(); k++) {
                isPartial |= partial.get(node.operand(k));
                isHeld |= held.get(node.operand(k));
                danger |= endangered.get(node.operand(k));
            }
            danger |= node.op() == Op.SELECT && isHeld && isPartial;
            mark(partial, isPartial);
            mark(held, isHeld);
            mark(endangered, danger);
        }
    }

    private boolean isFixed(int id) {
        return graph.node(id).op() == Op.CONSTANT || graph.node(id).op() == Op.PARAMETER;
    }

    private void mark(BitSet set, boolean holds) {
        if (holds) {
            set.set(classified);
        }
    }

    /** The operand that not every number may be, or -1. */
    private int limitedOperand(Node node) {
        return switch (node.op()) {
            case SQRT, LOG, LOG10, ASIN, ACOS, GAMMA, LGAMMA, POW -> node.a();
            case DIV, MOD -> isFixed(node.b()) ? -1 : node.b();
            default -> -1;
        };
    }
}
