package org.pswitch.internal.program;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.pswitch.internal.expr.Graph;
import org.pswitch.internal.expr.Node;
import org.pswitch.internal.expr.Op;

/** Tries an excerpt on both sides of an inequality's surface, at seeded random values of several magnitudes. */
final class Probe {
    private static final double[] MAGNITUDES = {1, 1e-3, 1e3, 0.1, 10, 1e-6};
    private static final int TRIALS = 48;
    private static final int LEAST_EVIDENCE = 4;
    private static final int WIDENINGS = 30;
    private static final int BISECTIONS = 60;

    /** Distances from the surface, relative to the size of the variable. */
    private static final double TOUCHING = 1e-14;

    private static final double NEAR = 1e-9;
    private static final double FAR = 1e-2;

    private static final double ROUND_OFF = 1e-14;

    /** A band around a singularity is no wider than this. */
    private static final double WIDEST_GUARD = 0.01;

    private final List<Node> nodes;
    private final int inequality;
    private final Node sides;
    private final int[] variables;
    private final double[] values;
    private final SplittableRandom random = new SplittableRandom(1);
    private int variable;
    private double magnitude;

    Probe(Excerpt excerpt, int inequality) {
        nodes = excerpt.nodes();
        this.inequality = inequality;
        sides = nodes.get(inequality);
        BitSet compared = new Graph(nodes).neededBy(List.of(inequality));
        variables =
                compared.stream().filter(id -> nodes.get(id).op() == Op.STATE).toArray();
        values = new double[nodes.size()];
    }

    /** Whether the two sides can be equal in a whole region, as in max(x, 0) > 0. No crossing marks its edge. */
    boolean findsPlateau() {
        Dependence dependence = new Dependence(new Graph(nodes));
        boolean cornered = nodes.subList(0, inequality).stream().anyMatch(node -> switch (node.op()) {
            case MIN, MAX, ABS, SELECT, SIGN, HEAV, LT, LE -> true;
            default -> false;
        });
        int moving = dependence.onState(sides.a()) ? sides.a() : sides.b();
        Node level = nodes.get(sides.a() + sides.b() - moving);
        for (int trial = 0; cornered && variables.length > 0 && trial < TRIALS; trial++) {
            draw(trial);
            at(values[variable]);
            // A parameter may well be zero.
            if (Double.isFinite(values[moving])
                    && (values[sides.a()] == values[sides.b()]
                            || (level.op() == Op.PARAMETER && values[moving] == 0))) {
                return true;
            }
        }
        return false;
    }

    /** False when in doubt. */
    boolean findsContinuity() {
        return variables.length > 0 && (guardsRemovableSingularity() || sidesMeet());
    }

    private boolean sidesMeet() {
        int evidence = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            draw(trial);
            double root = root(inequality, 0.5);
            double size = Math.max(Math.abs(root), magnitude);
            double below = at(root - TOUCHING * size);
            double truthBelow = values[inequality];
            double above = at(root + TOUCHING * size);
            if (Double.isNaN(below) || Double.isNaN(above) || truthBelow == values[inequality]) {
                continue;
            }
            // A gap that closes with the distance is less than the change a little further out.
            double near = Math.abs(at(root - NEAR * size) - below) + Math.abs(at(root + NEAR * size) - above);
            double far = Math.abs(at(root - FAR * size) - below) + Math.abs(at(root + FAR * size) - above);
            double gap = Math.abs(above - below);
            if (gap > ROUND_OFF * Math.abs(above) && !(gap <= 0.9 * near) && !(gap <= NEAR * far)) {
                return false;
            }
            if (Double.isFinite(gap) && (matters(root - FAR * size) || matters(root + FAR * size))) {
                evidence++;
            }
        }
        return evidence >= LEAST_EVIDENCE;
    }

    private boolean matters(double x) {
        double value = at(x);
        return Double.isFinite(value) && value != forced(x, 1 - values[inequality]);
    }

    /** As in if(abs(u)<1e-6)then(1)else(u/(exp(u)-1)), where the band holds the limit of what is 0/0 at its centre. */
    private boolean guardsRemovableSingularity() {
        boolean trueInside = nodes.get(sides.a()).op() == Op.ABS;
        Node distance = nodes.get(trueInside ? sides.a() : sides.b());
        Node width = nodes.get(trueInside ? sides.b() : sides.a());
        boolean narrow = width.op() == Op.PARAMETER || (width.op() == Op.CONSTANT && width.value() <= WIDEST_GUARD);
        if (distance.op() != Op.ABS || !narrow) {
            return false;
        }
        double outside = trueInside ? 0 : 1;
        int singular = 0;
        int removed = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            draw(trial);
            double centre = root(distance.a(), 0);
            double limit = forced(centre, 1 - outside);
            if (!Double.isFinite(centre) || !Double.isFinite(limit) || !Double.isNaN(forced(centre, outside))) {
                continue;
            }
            singular++;
            double step = 1e-5 * Math.max(Math.abs(centre), magnitude);
            if (tendsTo(limit, centre, step, outside) && tendsTo(limit, centre, -step, outside)) {
                removed++;
            }
        }
        return removed >= LEAST_EVIDENCE && 2 * removed > singular;
    }

    private boolean tendsTo(double limit, double centre, double step, double truth) {
        double close = Math.abs(forced(centre + step, truth) - limit);
        return close <= 1e-4 * Math.abs(limit) || close < 0.5 * Math.abs(forced(centre + 10 * step, truth) - limit);
    }

    private void draw(int trial) {
        magnitude = MAGNITUDES[trial % MAGNITUDES.length];
        boolean signed = trial >= TRIALS / 3;
        for (int id = 0; id < values.length; id++) {
            // Short mantissas make sums exact, so that the centre of a band is a number.
            double size = (float) (magnitude * random.nextDouble(0.2, 2));
            values[id] = nodes.get(id).op() == Op.CONSTANT
                    ? nodes.get(id).value()
                    : signed && random.nextBoolean() ? -size : size;
        }
        variable = variables[random.nextInt(variables.length)];
    }

    /** A value of the variable at which a node passes a level, or NaN. */
    private double root(int node, double level) {
        double start = values[variable];
        double first = height(node, level, start);
        double reach = random.nextBoolean() ? magnitude / 16 : -magnitude / 16;
        for (int k = 0; k < 2 * WIDENINGS && !Double.isNaN(first); k++) {
            double end = start + reach;
            if (height(node, level, end) == -first) {
                for (int halving = 0; halving < BISECTIONS; halving++) {
                    double middle = 0.5 * (start + end);
                    if (height(node, level, middle) == first) {
                        start = middle;
                    } else {
                        end = middle;
                    }
                }
                return Math.abs(end) < 0.1 * TOUCHING * magnitude ? 0 : end;
            }
            reach *= k % 2 == 0 ? -1 : -3;
        }
        return Double.NaN;
    }

    private double height(int node, double level, double x) {
        values[variable] = x;
        evaluate(0, node + 1);
        return Math.signum(values[node] - level);
    }

    private double at(double x) {
        values[variable] = x;
        evaluate(0, values.length);
        return values[values.length - 1];
    }

    private double forced(double x, double truth) {
        at(x);
        values[inequality] = truth;
        evaluate(inequality + 1, values.length);
        return values[values.length - 1];
    }

    private void evaluate(int from, int to) {
        for (int id = from; id < to; id++) {
            Node node = nodes.get(id);
            if (node.op().arity() > 0) {
                values[id] =
                        node.op().apply(values[node.a()], values[Math.max(node.b(), 0)], values[Math.max(node.c(), 0)]);
            }
        }
    }
}
