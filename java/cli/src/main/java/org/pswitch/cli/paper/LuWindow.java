package org.pswitch.cli.paper;

import static org.pswitch.cli.output.Text.precise;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pswitch.analysis.Regime;
import org.pswitch.analysis.Sweep;
import org.pswitch.analysis.SweepResult;
import org.pswitch.cli.figure.Figure;
import org.pswitch.cli.report.SweepFigures;
import org.pswitch.cli.report.SweepReport;
import org.pswitch.model.Model;
import org.pswitch.solve.Simulation;

/**
 * Where one method puts the narrow periodic window next to the paper's Lü cycle.
 *
 * @param setting the step or the tolerance, in words
 * @param regime that at the paper's value itself
 */
record LuWindow(String name, String setting, SweepResult result, Regime regime) {
    static final double CLAIMED = 34.5;

    private static final double REACH = 0.015;
    private static final int VALUES = 31;
    private static final double STEP = 0.005;
    private static final double TOLERANCE = 1e-8;

    /** At the paper's step, and converged. */
    static List<LuWindow> measure(Simulation machine) {
        Simulation lu = machine.model(Model.bundled("lu")).step(STEP).time(400);
        return List.of(
                measure("paper", "the paper's step, h = " + precise(STEP), lu),
                measure("converged", "adaptive, tolerance " + precise(TOLERANCE), lu.tolerance(TOLERANCE)));
    }

    private static LuWindow measure(String name, String setting, Simulation simulation) {
        Sweep sweep = Sweep.of(simulation);
        SweepResult around =
                sweep.vary("p", CLAIMED - REACH, CLAIMED + REACH, VALUES).run();
        SweepResult at = sweep.vary("p", CLAIMED, CLAIMED, 1).withExponents().run();
        return new LuWindow(name, setting, around, at.runs().getFirst().regime());
    }

    /** From the first periodic value to the last, since a run inside may still be in its chaotic transient. */
    private Optional<SweepResult.Window> window() {
        return result.windows().stream()
                .reduce((first, next) -> new SweepResult.Window(
                        first.from(),
                        next.to(),
                        Math.min(first.loops(), next.loops()),
                        Math.max(first.mostLoops(), next.mostLoops())));
    }

    List<String> row() {
        return List.of(
                setting,
                window().map(window -> SweepReport.span(window) + ", period " + window.loops())
                        .orElse("none"),
                regime.toString());
    }

    Figure figure() {
        return SweepFigures.diagram(result, "lu: maxima of x1, " + setting).named("window-" + name);
    }

    Map<String, Object> json() {
        Map<String, Object> object = new LinkedHashMap<>();
        object.put("setting", setting);
        window().ifPresent(window -> {
            object.put("from", window.from());
            object.put("to", window.to());
            object.put("loops", window.loops());
        });
        object.put("regime", regime.toString());
        return object;
    }
}
