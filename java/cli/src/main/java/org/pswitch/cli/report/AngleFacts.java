package org.pswitch.cli.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pswitch.cli.output.Text;
import org.pswitch.model.Model;
import org.pswitch.solve.Trajectory;

/** Which states were taken as angles, for a reader and for a program. Without angles it adds nothing. */
public final class AngleFacts {
    private static final int MOST_NAMED = 6;

    private final Map<String, Object> periods = new LinkedHashMap<>();
    private final boolean recognised;

    private AngleFacts(List<String> states, double[] all, boolean recognised) {
        IntStream.range(0, all.length).filter(c -> all[c] > 0).forEach(c -> periods.put(states.get(c), all[c]));
        this.recognised = recognised;
    }

    public static AngleFacts of(Model model) {
        double[] all = model.anglePeriods();
        return new AngleFacts(
                model.stateNames(),
                all,
                IntStream.range(0, all.length).anyMatch(c -> all[c] > 0 && !model.declaresAngle(c)));
    }

    public static AngleFacts of(Trajectory path) {
        return new AngleFacts(path.names(), path.anglePeriods(), false);
    }

    public Map<String, String> facts() {
        if (periods.isEmpty()) {
            return Map.of();
        }
        String named = periods.entrySet().stream()
                .limit(MOST_NAMED)
                .map(angle -> angle.getKey() + " (period " + words((Double) angle.getValue()) + ")")
                .collect(Collectors.joining(", "));
        return Map.of(
                "angles",
                named
                        + (periods.size() > MOST_NAMED ? " and " + (periods.size() - MOST_NAMED) + " more" : "")
                        + (recognised ? ", recognised from the sines and cosines in the equations" : ""));
    }

    public Map<String, Object> json() {
        return periods.isEmpty() ? Map.of() : Map.of("angles", periods);
    }

    private static String words(double period) {
        long halfTurns = Math.round(period / Math.PI);
        return Math.abs(period - halfTurns * Math.PI) > 1e-12 * period
                ? Text.precise(period)
                : halfTurns == 1 ? "pi" : halfTurns + " pi";
    }
}
