package org.pswitch.internal.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pswitch.InvalidInputException;
import org.pswitch.internal.expr.Affinity;
import org.pswitch.internal.expr.Node;
import org.pswitch.internal.expr.Op;
import org.pswitch.internal.text.Names;
import org.pswitch.internal.text.Numerals;
import org.pswitch.model.Model;

/** The one implementation of a model: its declarations and today's values. */
public final class DefinedModel implements Model {
    private final Declarations declarations;
    private final double[] parameters;
    private final double[] initialState;
    private final double[] initialSlopes;
    private final double @Nullable [] givenOrders;

    public DefinedModel(Declarations declarations, double[] parameters, double[] initialState, double[] initialSlopes) {
        this(declarations, parameters.clone(), initialState.clone(), initialSlopes.clone(), null);
    }

    private DefinedModel(
            Declarations declarations,
            double[] parameters,
            double[] initialState,
            double[] initialSlopes,
            double @Nullable [] givenOrders) {
        this.declarations = declarations;
        this.parameters = parameters;
        this.initialState = initialState;
        this.initialSlopes = initialSlopes;
        this.givenOrders = givenOrders;
    }

    public static DefinedModel of(Model model) {
        return (DefinedModel) model;
    }

    public Declarations declarations() {
        return declarations;
    }

    public double[] parameterValues() {
        return parameters.clone();
    }

    /** Whether {@link #withOrders} has replaced the orders of the text. */
    public boolean hasGivenOrders() {
        return givenOrders != null;
    }

    @Override
    public String name() {
        return declarations.name();
    }

    @Override
    public String source() {
        return declarations.source();
    }

    @Override
    public int dimension() {
        return initialState.length;
    }

    @Override
    public List<String> stateNames() {
        return declarations.states();
    }

    @Override
    public List<String> auxiliaryNames() {
        return declarations.auxiliaries();
    }

    @Override
    public List<String> parameterNames() {
        return declarations.parameters();
    }

    @Override
    public List<String> warnings() {
        return declarations.warnings();
    }

    @Override
    public double parameter(String name) {
        return parameters[Names.require(parameterNames(), name, "parameter")];
    }

    @Override
    public double[] initialState() {
        return initialState.clone();
    }

    @Override
    public double[] initialSlopes() {
        return initialSlopes.clone();
    }

    @Override
    public double[] orders() {
        if (givenOrders != null) {
            return givenOrders.clone();
        }
        double[] orders = new double[dimension()];
        Arrays.fill(orders, 1);
        if (declarations.equations() instanceof Equations.Symbolic symbolic) {
            double[] values = symbolic.graph().evaluate(0, initialState, parameters);
            Arrays.setAll(orders, i -> values[symbolic.orders().get(i)]);
        }
        return checkOrders(orders);
    }

    @Override
    public DefinedModel withParameter(String name, double value) {
        double[] changed = parameters.clone();
        changed[Names.require(parameterNames(), name, "parameter")] = Numerals.finite(value, "parameter " + name);
        return new DefinedModel(declarations, changed, initialState, initialSlopes, givenOrders);
    }

    @Override
    public DefinedModel withInitialState(double... state) {
        return new DefinedModel(declarations, parameters, perState(state, "initial value"), initialSlopes, givenOrders);
    }

    @Override
    public DefinedModel withInitialSlopes(double... slopes) {
        return new DefinedModel(declarations, parameters, initialState, perState(slopes, "initial slope"), givenOrders);
    }

    @Override
    public DefinedModel withOrders(double... orders) {
        double[] all = orders;
        if (orders.length == 1) {
            all = new double[dimension()];
            Arrays.fill(all, orders[0]);
        }
        double[] checked = checkOrders(perState(all, "order"));
        return new DefinedModel(declarations, parametersFor(checked), initialState, initialSlopes, checked);
    }

    /** A parameter that is an order may stand in the equations too, so it follows if its equations agree. */
    private double[] parametersFor(double[] orders) {
        double[] changed = parameters.clone();
        if (declarations.equations() instanceof Equations.Symbolic symbolic) {
            Map<Integer, Set<Double>> values = new HashMap<>();
            for (int e = 0; e < orders.length; e++) {
                Node order = symbolic.graph().node(symbolic.orders().get(e));
                if (order.op() == Op.PARAMETER) {
                    values.computeIfAbsent(order.index(), _ -> new HashSet<>()).add(orders[e]);
                }
            }
            values.forEach((index, found) ->
                    changed[index] = found.size() == 1 ? found.iterator().next() : changed[index]);
        }
        return changed;
    }

    @Override
    public String toString() {
        return name();
    }

    private double[] perState(double[] given, String what) {
        double[] values = given.clone();
        if (values.length != dimension()) {
            throw new InvalidInputException(name() + " needs one " + what + " for each of its " + dimension()
                    + " equations, but got " + values.length);
        }
        for (int i = 0; i < values.length; i++) {
            Numerals.finite(values[i], "the " + what + " of " + stateNames().get(i));
        }
        return values;
    }

    private double[] checkOrders(double[] orders) {
        for (int i = 0; i < orders.length; i++) {
            if (!(orders[i] > 0 && orders[i] < 2)) {
                throw new InvalidInputException("the order of " + stateNames().get(i)
                        + " must be above 0 and below 2, not " + Numerals.text(orders[i]));
            }
        }
        return orders;
    }

    /** Whether the model's text computes an order from a parameter. */
    public boolean setsOrder(int parameter) {
        if (!(declarations.equations() instanceof Equations.Symbolic symbolic)) {
            return false;
        }
        int[] degrees = Affinity.degrees(symbolic.graph(), parameter);
        return symbolic.graph().neededBy(symbolic.orders()).stream().anyMatch(id -> degrees[id] > 0);
    }
}
