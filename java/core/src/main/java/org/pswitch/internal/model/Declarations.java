package org.pswitch.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The part of a model that no setting changes.
 *
 * @param source the text that was read, or nothing for a model in Java
 * @param warnings what the reader of that text should know, each with its line
 */
public record Declarations(
        String name,
        String source,
        List<String> states,
        List<String> auxiliaries,
        List<String> parameters,
        Equations equations,
        RunDefaults defaults,
        List<String> warnings) {
    public static final int MOST_STATES = 100_000;
    public static final int HIGHEST_ORDER = 10;

    public Declarations {
        states = List.copyOf(states);
        auxiliaries = List.copyOf(auxiliaries);
        parameters = List.copyOf(parameters);
        warnings = List.copyOf(warnings);
    }

    /** The states of each written equation: x alone, or x and x' for an equation x''=. */
    List<List<Integer>> writtenEquations() {
        Map<String, List<Integer>> chains = new LinkedHashMap<>();
        for (int e = 0; e < states.size(); e++) {
            chains.computeIfAbsent(states.get(e).replace("'", ""), _ -> new ArrayList<>())
                    .add(e);
        }
        return List.copyOf(chains.values());
    }
}
