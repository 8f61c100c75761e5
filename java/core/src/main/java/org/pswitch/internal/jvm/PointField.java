package org.pswitch.internal.jvm;

import java.util.Arrays;
import java.util.List;
import org.pswitch.internal.Interruption;
import org.pswitch.internal.kernel.Notes;
import org.pswitch.internal.program.Dynamics;
import org.pswitch.internal.program.Instruction;
import org.pswitch.internal.program.Layout;
import org.pswitch.internal.program.Program;

/** A model's field at a few points. It is interpreted, since making bytecode would take longer than using it. */
public final class PointField {
    private final Dynamics dynamics;
    private final Layout layout;
    private final double[] frame;
    private final SwitchedField field;

    public PointField(Dynamics dynamics, double[] parameters) {
        this.dynamics = dynamics;
        layout = dynamics.layout();
        frame = new double[dynamics.slots()];
        double[] constants = dynamics.constants(parameters);
        System.arraycopy(constants, 0, frame, layout.constant(), constants.length);
        field = switch (dynamics) {
            case Program program ->
                new SwitchedField(interpreted(program.field()), interpreted(program.guard()), layout, frame);
            case Dynamics.Coded coded -> {
                CodedRoutines routines = new CodedRoutines(coded);
                yield new SwitchedField(orNaN(routines::field), orNaN(routines::guard), layout, frame);
            }
        };
    }

    private static Routine interpreted(List<Instruction> code) {
        Instruction[] instructions = code.toArray(new Instruction[0]);
        return slots -> {
            for (Instruction next : instructions) {
                slots[next.target()] = next.op().apply(slots[next.a()], slots[next.b()], slots[next.c()]);
            }
        };
    }

    /** A user's code may refuse a point that the run itself never came to, which is no fault of the run. */
    private Routine orNaN(Routine routine) {
        return slots -> {
            try {
                routine.run(slots);
            } catch (RuntimeException refused) {
                Interruption.check();
                Arrays.fill(slots, layout.rate(), layout.side(), Double.NaN);
            }
        };
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    /** Holds the parameter, the sides and the sliding of a moment, so that the field is smooth around it. */
    public void holdAt(Notes.Moment moment) {
        frame[Layout.PARAMETER] = moment.parameter();
        System.arraycopy(moment.sides(), 0, frame, layout.side(), layout.surfaces());
        field.slideOn((int) moment.sides()[layout.surfaces()] - 1);
    }

    /** Whether the sides that are held are still those of a point. */
    public boolean holds(double t, double[] x) {
        if (layout.surfaces() > 0) {
            field.place(t, x);
            field.evaluateGuards();
        }
        for (int surface = 0; surface < layout.surfaces(); surface++) {
            if (field.margin(surface) < 0) {
                return false;
            }
        }
        return true;
    }

    public double[] rates(double t, double[] x) {
        field.place(t, x);
        field.evaluateRates();
        double[] rates = new double[x.length];
        System.arraycopy(frame, layout.rate(), rates, 0, rates.length);
        return rates;
    }
}
