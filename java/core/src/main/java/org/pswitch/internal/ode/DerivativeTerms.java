package org.pswitch.internal.ode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pswitch.internal.expr.Op;
import org.pswitch.internal.model.Equations.Term;
import org.pswitch.internal.ode.Definitions.Definition;
import org.pswitch.internal.ode.Definitions.Kind;
import org.pswitch.internal.ode.ValuedGraph.Varies;

/** Gives each derivative in a formula its node: a state such as x', or else a leaf past the last state. */
final class DerivativeTerms {
    private final Definitions definitions;
    private final ValuedGraph graph;
    private final Diagnostics diagnostics;
    private final List<Term> terms = new ArrayList<>();
    private final Map<List<Integer>, Integer> leaves = new HashMap<>();

    DerivativeTerms(Definitions definitions, ValuedGraph graph, Diagnostics diagnostics) {
        this.definitions = definitions;
        this.graph = graph;
        this.diagnostics = diagnostics;
    }

    List<Term> all() {
        return terms;
    }

    /** Takes the nodes of a and x in D^a x. */
    int node(int order, int operand, Token at) {
        if (graph.varies(order) == Varies.DURING_RUN) {
            throw diagnostics.error(at, "an order cannot depend on time or a state");
        }
        int states = definitions.all(Kind.STATE).size();
        int state = graph.stateIndex(operand);
        // D^a x' is D^(a+1) x. No such rule holds for a derivative of a fractional one.
        if (state >= states && isWhole(terms.get(state - states).order())) {
            Term inner = terms.get(state - states);
            return term(graph.apply(Op.ADD, order, inner.order()), inner.state(), at);
        }
        if (state < 0 || state >= states) {
            throw diagnostics.error(at, "a derivative in a formula must be that of a state, as in x' or D^0.5 x");
        }
        int named = isWhole(order) ? state : -1;
        for (int k = 0; named >= 0 && k < graph.value(order); k++) {
            Definition next = definitions.derivativeOf(named);
            named = next == null ? -1 : next.index();
        }
        return named >= 0 ? graph.state(named) : term(order, state, at);
    }

    private boolean isWhole(int order) {
        return graph.varies(order) == Varies.NEVER && graph.value(order) >= 0 && graph.value(order) % 1 == 0;
    }

    private int term(int order, int state, Token at) {
        return leaves.computeIfAbsent(List.of(order, state), _ -> {
            terms.add(new Term(state, order, at.line()));
            return graph.state(definitions.all(Kind.STATE).size() + terms.size() - 1);
        });
    }
}
