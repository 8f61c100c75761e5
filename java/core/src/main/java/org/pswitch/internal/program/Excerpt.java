package org.pswitch.internal.program;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pswitch.internal.expr.Graph;
import org.pswitch.internal.expr.Node;
import org.pswitch.internal.expr.Op;

/**
 * The top of a node's subgraph, with that node last. What lies deeper is a free variable, so that a probe's cost is
 * bounded. Variables have no names, so equations of one form give equal excerpts.
 *
 * @param inequalities where the inequalities that are in question stand among the nodes
 */
record Excerpt(List<Node> nodes, List<Integer> inequalities) {
    private static final int MOST_OPERATIONS = 96;

    /** Null if an inequality lies too deep. */
    static @Nullable Excerpt of(Graph graph, Dependence dependence, int top, List<Integer> inequalities) {
        Set<Integer> seen = new TreeSet<>(List.of(top));
        Set<Integer> opened = new HashSet<>();
        Deque<Integer> waiting = new ArrayDeque<>(seen);
        while (!waiting.isEmpty() && opened.size() < MOST_OPERATIONS) {
            int id = waiting.remove();
            Node node = graph.node(id);
            if (node.op().arity() > 0 && (dependence.onState(id) || !dependence.isTruth(id))) {
                opened.add(id);
                for (int k = 0; k < node.op().arity(); k++) {
                    if (seen.add(node.operand(k))) {
                        waiting.add(node.operand(k));
                    }
                }
            }
        }
        if (!opened.containsAll(inequalities)) {
            return null;
        }
        Map<Integer, Integer> places = new HashMap<>();
        List<Node> nodes = new ArrayList<>();
        for (int id : seen) {
            Node node = graph.node(id);
            if (opened.contains(id)) {
                int a = places.getOrDefault(node.a(), -1);
                int b = places.getOrDefault(node.b(), -1);
                nodes.add(new Node(node.op(), a, b, places.getOrDefault(node.c(), -1), 0));
            } else if (node.op() == Op.CONSTANT) {
                nodes.add(node);
            } else {
                nodes.add(new Node(dependence.onState(id) ? Op.STATE : Op.PARAMETER, -1, -1, -1, 0));
                // A condition such as t > 1000 or mode == 2 must be tried both ways.
                if (dependence.isTruth(id)) {
                    nodes.add(new Node(Op.HEAV, nodes.size() - 1, -1, -1, 0));
                }
            }
            places.put(id, nodes.size() - 1);
        }
        return new Excerpt(
                nodes,
                inequalities.stream().map(id -> places.getOrDefault(id, -1)).toList());
    }
}
