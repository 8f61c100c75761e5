package org.pswitch.internal.expr;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Finds the states that enter some formulas only through sines, cosines and tangents with a common period. */
public final class Periodicity {
    /** Two frequencies have a common period if their ratio is a fraction with at most this denominator. */
    private static final int LARGEST_DENOMINATOR = 12;

    private static final double ROUND_OFF = 1e-12;

    private final Graph graph;
    private final double[] values;
    private final BitSet varying;

    /** The fundamental frequency in each state: 0 until the state is met, and NaN if it has none. */
    private final double[] frequencies;

    private Periodicity(Graph graph, int states, double[] parameters) {
        this.graph = graph;
        values = graph.evaluate(0, new double[states], parameters);
        varying = graph.dependingOn(node -> node.op() == Op.STATE || node.op() == Op.TIME || node.op() == Op.SIDE);
        frequencies = new double[states];
    }

    /** The period of all the roots in each state, or 0 where they have none or do not use the state. */
    public static double[] periods(Graph graph, List<Integer> roots, int states, double[] parameters) {
        Periodicity search = new Periodicity(graph, states, parameters);
        search.visit(roots);
        return Arrays.stream(search.frequencies)
                .map(frequency -> frequency > 0 ? 2 * Math.PI / frequency : 0)
                .map(period -> Double.isFinite(period) ? period : 0)
                .toArray();
    }

    /** A node is bare if it reaches a root in some other way than as a term in the argument of a wave. */
    private void visit(List<Integer> roots) {
        BitSet needed = graph.neededBy(roots);
        BitSet bare = new BitSet();
        roots.forEach(bare::set);
        for (int id = needed.length() - 1; id >= 0; id = needed.previousSetBit(id - 1)) {
            Node node = graph.node(id);
            if (node.op() == Op.SIN || node.op() == Op.COS || node.op() == Op.TAN) {
                addWave(node.a(), node.op() == Op.TAN ? 2 : 1);
            } else if (node.op() == Op.STATE && bare.get(id)) {
                frequencies[node.index()] = Double.NaN;
            } else if (bare.get(id) || slopes(node).length == 0) {
                for (int k = 0; k < node.op().arity(); k++) {
                    bare.set(node.operand(k));
                }
            }
        }
    }

    /** In sin(k x + ...) the state x has the frequency |k|, which the chain rule collects from the argument down. */
    private void addWave(int argument, double frequency) {
        TreeMap<Integer, Double> factors = new TreeMap<>(Map.of(argument, frequency));
        while (!factors.isEmpty()) {
            Map.Entry<Integer, Double> term = factors.pollLastEntry();
            Node node = graph.node(term.getKey());
            if (node.op() == Op.STATE && term.getValue() != 0) {
                frequencies[node.index()] = common(frequencies[node.index()], Math.abs(term.getValue()));
            }
            double[] slopes = slopes(node);
            for (int k = 0; k < slopes.length; k++) {
                if (varying.get(node.operand(k))) {
                    factors.merge(node.operand(k), term.getValue() * slopes[k], Double::sum);
                }
            }
        }
    }

    /** The constant derivatives of a node by its operands; none unless it is linear in those that vary. */
    private double[] slopes(Node node) {
        return switch (node.op()) {
            case ADD -> new double[] {1, 1};
            case SUB -> new double[] {1, -1};
            case COPY -> new double[] {1};
            case NEG -> new double[] {-1};
            case MUL ->
                varying.get(node.a()) && varying.get(node.b())
                        ? new double[0]
                        : new double[] {values[node.b()], values[node.a()]};
            case DIV -> varying.get(node.b()) ? new double[0] : new double[] {1 / values[node.b()]};
            default -> new double[0];
        };
    }

    /** The largest frequency of which both are whole multiples, or NaN. */
    private static double common(double known, double added) {
        if (known == 0) {
            return added;
        }
        double low = Math.min(known, added);
        double ratio = Math.max(known, added) / low;
        for (int denominator = 1; denominator <= LARGEST_DENOMINATOR; denominator++) {
            double numerator = ratio * denominator;
            if (Math.abs(numerator - Math.rint(numerator)) <= ROUND_OFF * numerator) {
                return low / denominator;
            }
        }
        return Double.NaN;
    }
}
