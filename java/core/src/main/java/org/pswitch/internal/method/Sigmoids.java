package org.pswitch.internal.method;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pswitch.internal.expr.Graph;
import org.pswitch.internal.expr.Node;
import org.pswitch.internal.expr.Op;
import org.pswitch.internal.jvm.PointField;
import org.pswitch.internal.kernel.Notes;
import org.pswitch.internal.kernel.Problem;
import org.pswitch.internal.program.Dynamics;
import org.pswitch.internal.program.Program;

/** The sigmoids tanh(u / 2ε) that stand for jumps at fractional orders, as one run meets them. */
final class Sigmoids {
    /** A jump by less than this share of an equation's largest rate does little harm, however it is stepped over. */
    private static final double SLIGHT = 0.1;

    private final Problem problem;
    private final PointField field;
    private final Notes notes;
    private final List<Notes.Moment> moments;
    private final double[] parameters;
    private final double epsilon;

    /** The node of each sigmoid, or for Java code the number of its jump. */
    private final int[] sigmoids;

    Sigmoids(Problem problem, PointField field, Notes notes, double[] parameters) {
        this.problem = problem;
        this.field = field;
        this.notes = notes;
        this.parameters = parameters.clone();
        moments = notes.moments();
        epsilon = field.dynamics().translation().epsilon();
        sigmoids = switch (field.dynamics()) {
            case Dynamics.Coded coded ->
                IntStream.range(0, coded.equations().jumps().size()).toArray();
            case Program program ->
                program.graph().neededBy(program.rateNodes()).stream()
                        .filter(id -> isSigmoid(program.graph(), id))
                        .toArray();
        };
    }

    private boolean isSigmoid(Graph graph, int id) {
        Node node = graph.node(id);
        if (node.op() != Op.TANH || graph.node(node.a()).op() != Op.MUL) {
            return false;
        }
        Node product = graph.node(node.a());
        return IntStream.of(product.a(), product.b())
                .mapToObj(graph::node)
                .anyMatch(factor -> factor.op() == Op.CONSTANT && factor.value() == 0.5 / epsilon);
    }

    /** The most that an argument u which changes sign moves in one step, in widths ε, or 0 if that is below a limit. */
    double widthsInAStep(double limit) {
        double[] moves = new double[sigmoids.length];
        double[] least = new double[sigmoids.length];
        double[] most = new double[sigmoids.length];
        for (Notes.Moment moment : moments) {
            double[] before = arguments(moment, moment.before());
            double[] after = arguments(moment, moment.after());
            Arrays.setAll(moves, j -> Math.max(moves[j], Math.abs(after[j] - before[j])));
            // Few moments lie at a crossing, so the corners of the states' ranges help to show that there is one.
            for (double[] u : List.of(before, after, arguments(moment, notes.low()), arguments(moment, notes.high()))) {
                Arrays.setAll(least, j -> u[j] < least[j] ? u[j] : least[j]);
                Arrays.setAll(most, j -> u[j] > most[j] ? u[j] : most[j]);
            }
        }
        double widths = 0;
        for (int j = 0; j < sigmoids.length; j++) {
            if (least[j] < 0 && most[j] > 0 && moves[j] > Math.max(limit, widths) && matters(sigmoids[j])) {
                widths = moves[j];
            }
        }
        return widths;
    }

    /** Each u / ε at a point. */
    private double[] arguments(Notes.Moment moment, double[] x) {
        double[] arguments = new double[sigmoids.length];
        switch (field.dynamics()) {
            case Dynamics.Coded coded ->
                Arrays.setAll(arguments, j -> x[coded.equations().jumps().get(j).state()] / epsilon);
            case Program program -> {
                double[] values = nodeValues(program, moment, x);
                Arrays.setAll(
                        arguments,
                        j -> 2 * values[program.graph().node(sigmoids[j]).a()]);
            }
        }
        return arguments;
    }

    private boolean matters(int sigmoid) {
        double[] jumps = new double[problem.layout().states()];
        double[] rates = new double[jumps.length];
        for (Notes.Moment moment : moments) {
            field.holdAt(moment);
            double[] rate = field.rates(problem.time(moment.step()), moment.before());
            double[] jump = jump(sigmoid, moment);
            Arrays.setAll(rates, e -> Math.max(rates[e], Math.abs(rate[e])));
            Arrays.setAll(jumps, e -> Math.max(jumps[e], Math.abs(jump[e])));
        }
        return IntStream.range(0, jumps.length).anyMatch(e -> jumps[e] > SLIGHT * rates[e]);
    }

    /** The change of the rates as one sigmoid goes from -1 to 1. */
    private double[] jump(int sigmoid, Notes.Moment moment) {
        return switch (field.dynamics()) {
            case Dynamics.Coded coded ->
                coded.equations().jumps().get(sigmoid).column().stream()
                        .mapToDouble(entry -> 2 * entry)
                        .toArray();
            case Program program ->
                Linearisation.plus(ratesWith(program, moment, sigmoid, 1), -1, ratesWith(program, moment, sigmoid, -1));
        };
    }

    private double[] ratesWith(Program program, Notes.Moment moment, int sigmoid, double side) {
        double[] values = nodeValues(program, moment, moment.before());
        values[sigmoid] = side;
        for (int id = sigmoid + 1; id < values.length; id++) {
            Node node = program.graph().node(id);
            if (node.op().arity() > 0) {
                values[id] =
                        node.op().apply(values[node.a()], values[Math.max(node.b(), 0)], values[Math.max(node.c(), 0)]);
            }
        }
        return program.rateNodes().stream().mapToDouble(id -> values[id]).toArray();
    }

    private double[] nodeValues(Program program, Notes.Moment moment, double[] x) {
        if (program.translation().switched() >= 0) {
            parameters[program.translation().switched()] = moment.parameter();
        }
        return program.graph().evaluate(problem.time(moment.step()), x, parameters);
    }
}
