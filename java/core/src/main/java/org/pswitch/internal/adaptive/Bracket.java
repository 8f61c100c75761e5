package org.pswitch.internal.adaptive;

import java.util.function.DoubleUnaryOperator;

/** Finds where a function turns negative. */
final class Bracket {
    private static final int MOST_TRIES = 120;

    private Bracket() {}

    /**
     * Returns a point just past the root, by the Illinois form of false position. The function is not negative at
     * {@code from}, and negative at {@code to}; both lie in [0, 1].
     */
    static double justPast(DoubleUnaryOperator function, double from, double atFrom, double to, double atTo) {
        double early = from;
        double late = to;
        double above = atFrom;
        double below = atTo;
        double near = 1e-14 * (atFrom - atTo);
        int kept = 0;
        for (int tries = 0; tries < MOST_TRIES && late - early > 4e-16; tries++) {
            double guess = early + (late - early) * ((above + 0.5 * near) / (above - below));
            // From a start on the surface, false position would find that start again.
            if (early == 0 && !(guess > 1e-6 * late)) {
                guess = late / 4;
            } else if (!(guess > early && guess < late) || (tries > 12 && tries % 2 == 0)) {
                guess = 0.5 * (early + late);
            }
            double value = function.applyAsDouble(guess);
            if (value < 0) {
                late = guess;
                below = value;
                above *= kept < 0 ? 0.5 : 1;
                kept = -1;
                if (value >= -near) {
                    break;
                }
            } else {
                early = guess;
                above = value;
                below *= kept > 0 ? 0.5 : 1;
                kept = 1;
            }
        }
        return late;
    }
}
