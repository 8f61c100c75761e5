package org.pswitch.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pswitch.InvalidInputException;
import org.pswitch.internal.expr.GraphBuilder;
import org.pswitch.internal.expr.Op;
import org.pswitch.internal.kernel.Observation;
import org.pswitch.internal.kernel.Trigger;
import org.pswitch.internal.model.DefinedModel;
import org.pswitch.internal.model.Quantity;
import org.pswitch.internal.run.Settings;
import org.pswitch.internal.sweep.RunRecord;

/** What a sweep does differently where the observed state, or the section's, is an angle. */
final class SweptAngle {
    private final Variation variation;
    private final int observed;
    private final boolean isAngle;

    SweptAngle(Settings settings, Variation variation, int observed) {
        this.variation = variation;
        this.observed = observed;
        isAngle = settings.model().anglePeriods()[observed] > 0;
    }

    /** The search for a plane, changed into one for its copies in each turn if it involves only angles. */
    static Observation inEachTurn(Observation plane, double[] normal, DefinedModel model, Stream<DefinedModel> runs) {
        double turn = Torus.turnOf(normal, model.anglePeriods());
        if (turn == 0) {
            return plane;
        }
        if (runs.limit(2).anyMatch(run -> Torus.turnOf(normal, run.anglePeriods()) != turn)) {
            throw new InvalidInputException(
                    "the section lies on an angle whose period changes in this sweep; rescale the angle to a fixed period");
        }
        GraphBuilder graph = new GraphBuilder();
        List<Integer> states = new ArrayList<>();
        int height = -1;
        for (int k = 0; k < plane.states().size(); k++) {
            double factor = plane.normal().get(k);
            if (factor != 0) {
                int state = graph.state(states.size());
                int term = factor == 1 ? state : graph.apply(Op.MUL, graph.constant(factor), state);
                height = height < 0 ? term : graph.apply(Op.ADD, height, term);
                states.add(plane.states().get(k));
            }
        }
        Trigger trigger = new Trigger.Level(
                plane.plane(), new Quantity(graph.build(), states), plane.offset(), plane.kind(), turn);
        return Observation.of(trigger, plane.states(), plane.capacity());
    }

    /** The period of the observed state in one run, or 0. */
    double period(int index) {
        return isAngle ? variation.model(index).anglePeriods()[observed] : 0;
    }

    private static double range(RunRecord record) {
        return record.highFrom(record.transientSteps()) - record.lowFrom(record.transientSteps());
    }

    /** Whether the observed state is an angle that goes round in a run. */
    private boolean goesRound(RunRecord record, int index) {
        return isAngle && !record.diverged() && period(index) > 0 && range(record) >= period(index);
    }

    /** An angle that goes round without turning back has no maxima to judge. */
    boolean lacksEvents(RunRecord record, int index) {
        return goesRound(record, index) && Arrays.stream(record.times()).noneMatch(time -> time >= record.lateStart());
    }

    /** Wraps the points of an angle that goes round, and moves those of any other into the turn in which it started. */
    SweepRun wrapped(SweepRun run, RunRecord record) {
        double period = period(run.index());
        if (period == 0) {
            return run;
        }
        double[] points = run.points();
        if (range(record) >= period) {
            Arrays.setAll(points, k -> Torus.wrap(points[k], period));
        } else {
            double centre = record.lowFrom(record.transientSteps()) + range(record) / 2;
            double turns = Math.rint((centre - variation.model(run.index()).initialState()[observed]) / period);
            Arrays.setAll(points, k -> points[k] - turns * period);
        }
        return new SweepRun(run.index(), run.regime(), points, run.exponent());
    }
}
