package org.pswitch.internal.program;

import org.pswitch.internal.model.Equations;

/** A right-hand side that is ready for a backend. */
public sealed interface Dynamics permits Program, Dynamics.Coded {
    static Dynamics of(Equations equations, Translation translation) {
        return switch (equations) {
            case Equations.Symbolic symbolic -> new Lowering(symbolic, translation).program();
            case Equations.Coded coded -> new Coded(coded, translation);
        };
    }

    Layout layout();

    /** How the model's equations were read. */
    Translation translation();

    /** A rough count of multiplications that one evaluation of the field is worth. */
    int cost();

    /** The size of a frame. */
    int slots();

    /** The values of the frame's constant slots, for these parameter values. */
    double[] constants(double[] parameters);

    /** Whether the model has a sign, heav or like jump of its state, however it is treated. */
    boolean discontinuous();

    /** Java code, whose one constant is its parameter. */
    record Coded(Equations.Coded equations, Translation translation) implements Dynamics {
        private static final int COST_OF_AN_EQUATION = 20;

        @Override
        public int cost() {
            return COST_OF_AN_EQUATION * layout().dimension();
        }

        @Override
        public Layout layout() {
            int surfaces = translation.jumps() == Translation.Jumps.SURFACES
                    ? equations.jumps().size()
                    : 0;
            return new Layout(equations.dimension(), translation.tangents(), surfaces);
        }

        @Override
        public int slots() {
            return layout().constant() + 1;
        }

        @Override
        public double[] constants(double[] parameters) {
            return parameters.clone();
        }

        @Override
        public boolean discontinuous() {
            return !equations.jumps().isEmpty();
        }
    }
}
