package org.pswitch.analysis;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.pswitch.analysis.Regime.Kind;
import org.pswitch.internal.jvm.PointField;
import org.pswitch.internal.model.DefinedModel;
import org.pswitch.internal.model.Reduction;
import org.pswitch.internal.program.Dynamics;
import org.pswitch.internal.run.Grid;
import org.pswitch.internal.run.Planner;
import org.pswitch.internal.sweep.EndState;
import org.pswitch.internal.sweep.RunRecord;

/** Names the regimes of a sweep, from any thread. The observed state suggests one, and all states must bear it out. */
final class WholeState {
    private final Planner planner;
    private final Variation variation;
    private final int observed;
    private final SweptAngle angle;
    private final boolean strobed;
    private final Map<Reduction.Structure, Dynamics> fields = new ConcurrentHashMap<>();

    WholeState(Planner planner, Variation variation, int observed, SweptAngle angle, boolean strobed) {
        this.strobed = strobed;
        this.angle = angle;
        this.planner = planner;
        this.variation = variation;
        this.observed = observed;
    }

    Regime regime(RunRecord record, int index) {
        return angle.regimeWithoutEvents(record, index).orElseGet(() -> fromEvents(record, index));
    }

    private Regime fromEvents(RunRecord record, int index) {
        DefinedModel noted = record.model();
        DefinedModel model = noted == null ? variation.model(index) : noted;
        Grid grid = planner.grid();
        Regime regime =
                Classifier.of(record, grid.step(), model.initialState()[observed], angle.period(index), strobed);
        boolean candidate = regime.kind() == Kind.EQUILIBRIUM || (regime.kind() == Kind.CYCLE && !model.isFractional());
        if (!candidate || record.end().length == 0 || planner.settings().scheme() != null) {
            return regime;
        }
        Reduction system = planner.reduction(model);
        Dynamics dynamics = fields.computeIfAbsent(system.structure(), _ -> fieldOf(model, system));
        PointField field = new PointField(dynamics);
        field.setParameters(model.parameterValues());
        EndState end = new EndState(
                field, grid.time(grid.steps()), system.initialState(), Arrays.copyOf(record.end(), system.dimension()));
        if (regime.kind() == Kind.EQUILIBRIUM) {
            // A run can rest on a jump, where the field has no zero, and hidden fractional terms blur the test.
            boolean testable = !dynamics.discontinuous() && model.allOrders().length == model.dimension();
            double order = Arrays.stream(system.orders()).min().orElseThrow();
            return testable && end.refutesRest(order, grid.steps() * grid.step())
                    ? Classifier.unsettled(record)
                    : regime;
        }
        if (Arrays.stream(system.orders()).anyMatch(order -> order != 1)) {
            return regime;
        }
        int periods = end.periodsToReturn(
                observed,
                regime.period(),
                regime.loops(),
                grid.step(),
                () -> Arrays.copyOf(model.anglePeriods(), system.dimension()));
        return periods == 0
                ? Classifier.unsettled(record)
                : new Regime(Kind.CYCLE, periods * regime.loops(), periods * regime.period());
    }

    private Dynamics fieldOf(DefinedModel model, Reduction system) {
        return Dynamics.of(
                system.equations(),
                planner.method(model, 0).problem().dynamics().translation().atAPoint());
    }
}
