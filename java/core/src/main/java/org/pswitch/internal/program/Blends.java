package org.pswitch.internal.program;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.pswitch.internal.expr.GraphBuilder;
import org.pswitch.internal.expr.Node;
import org.pswitch.internal.expr.Op;

/** Keeps choices and logic continuous where heav is a sigmoid: a truth w between 0 and 1 gives w yes + (1 - w) no. */
final class Blends {
    private final GraphBuilder graph;
    private final Dependence dependence;
    private final BitSet soft = new BitSet();

    /** The choice that each blend stands for. */
    private final Map<Integer, Node> choices = new HashMap<>();

    private Blends(Formulas formulas) {
        graph = new GraphBuilder(formulas.graph());
        dependence = new Dependence(formulas.graph());
    }

    static Formulas of(Formulas formulas) {
        Blends blends = new Blends(formulas);
        return formulas.rewritten(blends.graph, blends::rewrite);
    }

    private int rewrite(int id, int rebuilt) {
        Node node = graph.node(rebuilt);
        int result = switch (node.op()) {
            case LT, LE, EQ, NE -> test(graph.node(id), rebuilt);
            case SELECT -> soft.get(node.a()) ? choose(node.a(), node.b(), node.c()) : rebuilt;
            default -> rebuilt;
        };
        boolean isSoft = switch (node.op()) {
            case HEAV -> dependence.flows(graph.node(id).a());
            case LT, LE, EQ, NE -> result != rebuilt;
            default ->
                dependence.isTruth(id)
                        && node.op().arity() > 1
                        && (soft.get(node.a()) || soft.get(node.b()) || (node.c() >= 0 && soft.get(node.c())));
        };
        if (isSoft && graph.node(result).op() != Op.CONSTANT) {
            soft.set(result);
        }
        return result;
    }

    /** A truth or a sign that is compared with a level, as "not", "and" and "or" do with zero. */
    private int test(Node old, int rebuilt) {
        Node node = graph.node(rebuilt);
        boolean first = dependence.onState(old.a());
        if (first && dependence.onState(old.b())) {
            return rebuilt;
        }
        int tested = first ? node.a() : node.b();
        boolean sign = graph.node(tested).op() == Op.SIGN
                && dependence.flows(graph.node(first ? old.a() : old.b()).a());
        if (!sign && !soft.get(tested)) {
            return rebuilt;
        }
        int[] outcomes = {graph.constant(1), graph.constant(sign ? -1 : 0)};
        for (int k = 0; k < outcomes.length; k++) {
            outcomes[k] = graph.apply(node.op(), first ? outcomes[k] : node.a(), first ? node.b() : outcomes[k]);
        }
        return blend(sign ? graph.apply(Op.HEAV, graph.node(tested).a()) : tested, outcomes[0], outcomes[1]);
    }

    private int choose(int weight, int ifTrue, int ifFalse) {
        int yes = given(weight, true, ifTrue);
        int no = given(weight, false, ifFalse);
        int blend = blend(weight, yes, no);
        if (graph.node(yes).op() != Op.CONSTANT || graph.node(no).op() != Op.CONSTANT) {
            // The branch that is not taken may be outside its domain.
            int sharp = graph.apply(Op.SELECT, graph.apply(Op.LT, graph.constant(0.5), weight), yes, no);
            blend = graph.apply(Op.OR_ELSE, blend, sharp);
        }
        choices.put(blend, new Node(Op.SELECT, weight, yes, no, 0));
        return blend;
    }

    /** Within a branch, a second choice at the same surface is already made, as in if(x>0)..else(if(x<0)..). */
    private int given(int weight, boolean holds, int branch) {
        Node inner = choices.get(branch);
        if (inner == null || (inner.a() != weight && !areOpposite(graph.node(weight), graph.node(inner.a())))) {
            return branch;
        }
        return holds == (inner.a() == weight) ? inner.b() : inner.c();
    }

    private boolean areOpposite(Node one, Node other) {
        if (one.op() != Op.HEAV || other.op() != Op.HEAV) {
            return false;
        }
        Node a = graph.node(one.a());
        Node b = graph.node(other.a());
        return (a.op() == Op.NEG && a.a() == other.a())
                || (b.op() == Op.NEG && b.a() == one.a())
                || (a.op() == Op.SUB && b.op() == Op.SUB && a.a() == b.b() && a.b() == b.a());
    }

    private int blend(int weight, int yes, int no) {
        if (yes == no) {
            return yes;
        }
        if (graph.isConstant(yes, 1) && graph.isConstant(no, 0)) {
            return weight;
        }
        int rest = graph.apply(Op.SUB, graph.constant(1), weight);
        return graph.apply(Op.ADD, graph.apply(Op.MUL, weight, yes), graph.apply(Op.MUL, rest, no));
    }
}
