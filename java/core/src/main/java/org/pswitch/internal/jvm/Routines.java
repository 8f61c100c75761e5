package org.pswitch.internal.jvm;

import org.pswitch.internal.program.Dynamics;
import org.pswitch.internal.program.Program;

/** A model's field and guard, for one trajectory on one thread. */
public record Routines(Routine field, Routine guard) {
    public static Routines of(Dynamics dynamics) {
        return switch (dynamics) {
            case Program program -> new Routines(Bytecode.routine(program.field()), Bytecode.routine(program.guard()));
            case Dynamics.Coded coded -> {
                CodedRoutines routines = new CodedRoutines(coded);
                yield new Routines(routines::field, routines::guard);
            }
        };
    }
}
