package org.pswitch.internal.method;

import java.util.Arrays;
import org.pswitch.internal.kernel.Problem;
import org.pswitch.internal.program.Translation;
import org.pswitch.internal.weights.Horizon;

/**
 * The settings that choose a method, and the one place where it is chosen.
 *
 * @param epsilon the width of the sigmoid that replaces a jump at fractional orders
 * @param selection what happens at a jump at order 1
 * @param directHistory whether a fractional memory is summed as the paper writes it
 */
public record Numerics(double epsilon, AtSurface selection, boolean directHistory, long seed) {
    public static final Numerics STANDARD = new Numerics(0.01, AtSurface.SLIDING, false, 1);

    /** The public {@code Selection}, under the names that checkpoints store. */
    public enum AtSurface {
        SLIDING,
        RANDOM,
        POINTWISE
    }

    public static boolean isFractional(double[] orders) {
        return Arrays.stream(orders).anyMatch(order -> order != 1);
    }

    /** What the jumps of a model with these orders become. */
    public Translation.Jumps jumps(double[] orders) {
        if (isFractional(orders)) {
            return Translation.Jumps.SIGMOID;
        }
        return selection == AtSurface.POINTWISE ? Translation.Jumps.POINTWISE : Translation.Jumps.SURFACES;
    }

    /** The method for a problem with these orders; {@code planned} is as in {@link Horizon}. */
    public Method method(Problem problem, double[] orders, long planned) {
        if (isFractional(orders)) {
            return new AdamsMethod(problem, orders, new Horizon(problem.steps(), planned), directHistory);
        }
        return problem.layout().surfaces() > 0
                ? new FilippovMethod(problem, selection == AtSurface.RANDOM)
                : new Rk4Method(problem);
    }

    public Numerics withEpsilon(double width) {
        return new Numerics(width, selection, directHistory, seed);
    }

    public Numerics withSelection(AtSurface chosen) {
        return new Numerics(epsilon, chosen, directHistory, seed);
    }

    public Numerics withDirectHistory(boolean direct) {
        return new Numerics(epsilon, selection, direct, seed);
    }

    public Numerics withSeed(long chosen) {
        return new Numerics(epsilon, selection, directHistory, chosen);
    }
}
