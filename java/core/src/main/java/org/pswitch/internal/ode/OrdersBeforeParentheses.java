package org.pswitch.internal.ode;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Tells D^a(x) from the power d^f(x). Only the whole text shows which names are functions, so a first reading takes
 * them all for powers and notes their names.
 */
final class OrdersBeforeParentheses {
    private final Set<String> orders;
    private final Map<String, Token> met = new HashMap<>();

    /** Takes the keys of the names that are known to be orders. */
    OrdersBeforeParentheses(Set<String> orders) {
        this.orders = orders;
    }

    boolean isOrder(Token name) {
        met.putIfAbsent(name.key(), name);
        return orders.contains(name.key());
    }

    /** The keys of the names met that have a value, and with which the power has no meaning. */
    Set<String> foundIn(Definitions definitions) {
        return met.values().stream()
                .filter(name -> definitions.value(name) != null)
                .filter(name -> definitions.value(name.renamed("d")) == null || !isFunction(name, definitions))
                .map(Token::key)
                .collect(Collectors.toSet());
    }

    private static boolean isFunction(Token name, Definitions definitions) {
        return definitions.function(name) != null
                || Builtins.FUNCTIONS.containsKey(name.key())
                || Builtins.isReservedFunction(name.key());
    }
}
