package org.pswitch.internal.adaptive;

import java.util.Arrays;
import org.pswitch.internal.jvm.Routines;
import org.pswitch.internal.jvm.SwitchedField;
import org.pswitch.internal.program.Dynamics;
import org.pswitch.internal.program.Layout;

/** A model in Java, or any model while it slides. Its Jacobian and its round-off are found by differences. */
final class DifferencedField implements StageField {
    /** The square root of the machine's epsilon. */
    private static final double INCREMENT = 1.5e-8;

    private static final double NOISE_PROBE = 0x1p-40;

    /** The round-off of the central differences that give a tangent's rate, in units of the machine's epsilon. */
    private static final double TANGENT_NOISE = 1e6;

    private final AdaptiveProblem adaptive;
    private final Dynamics dynamics;
    private final Layout layout;
    private final double[] frame;
    private final SwitchedField field;
    private final double[] point;
    private final double[] rates;
    private final double[] nudges;

    DifferencedField(AdaptiveProblem adaptive) {
        this.adaptive = adaptive;
        dynamics = adaptive.problem().dynamics();
        layout = dynamics.layout();
        frame = new double[dynamics.slots()];
        Routines routines = Routines.of(dynamics);
        field = new SwitchedField(routines.field(), routines.guard(), layout, frame);
        point = new double[layout.states()];
        rates = new double[layout.dimension()];
        nudges = new double[layout.states()];
    }

    @Override
    public double[] frame() {
        return frame;
    }

    @Override
    public void setParameters(double[] parameters) {
        double[] constants = dynamics.constants(parameters);
        System.arraycopy(constants, 0, frame, layout.constant(), constants.length);
    }

    @Override
    public void slideOn(int surface) {
        field.slideOn(surface);
    }

    @Override
    public void evaluateRates() {
        try {
            field.evaluateRates();
            // A state that sliding holds still must not drift by round-off, which would be all its motion.
            for (int e = 0; e < rates.length && field.isSliding(); e++) {
                if (Math.abs(frame[layout.rate() + e]) <= 8 * Trial.EPSILON * Math.abs(field.jump(e))) {
                    frame[layout.rate() + e] = 0;
                }
            }
        } catch (RuntimeException e) {
            // Code that looks its input up in a table need not work past the end of the run.
            if (frame[Layout.TIME] <= adaptive.end() || Thread.currentThread().isInterrupted()) {
                throw e;
            }
            Arrays.fill(frame, layout.rate(), layout.side(), Double.NaN);
        }
    }

    /** The states' own rounding is the part that can be seen: each is moved by an odd multiple of it. */
    @Override
    public void boundNoise(double[] ofStates, double[] bounds) {
        Arrays.setAll(nudges, e -> ofStates[e] * NOISE_PROBE * (e % 2 == 0 ? 1 : -1) * (1 - e * 0.618 % 0.5));
        differentiate(nudges, bounds);
        double tangentRate = 0;
        for (int e = layout.states(); e < bounds.length; e++) {
            tangentRate = Math.max(tangentRate, Math.abs(rates[e]));
        }
        for (int e = 0; e < bounds.length; e++) {
            bounds[e] = e < layout.states()
                    ? 2 * Math.abs(bounds[e]) / NOISE_PROBE + Math.abs(rates[e])
                    : TANGENT_NOISE * tangentRate;
            bounds[e] += field.isSliding() ? 4 * Math.abs(field.jump(e)) : 0;
        }
    }

    @Override
    public boolean guessesNoise() {
        return true;
    }

    @Override
    public int kinks() {
        return 0;
    }

    @Override
    public int steeps() {
        return 0;
    }

    @Override
    public int poles() {
        return 0;
    }

    @Override
    public void watch(double[] values) {
        if (values.length > 0) {
            field.evaluateGuards();
            System.arraycopy(frame, layout.guard(), values, 0, values.length);
        }
    }

    @Override
    public Sparsity sparsity() {
        return dynamics instanceof Dynamics.Coded || layout.states() <= Couplings.ALWAYS_FULL
                ? Couplings.probed(this::evaluateRates, frame, layout)
                : adaptive.model().sparsity();
    }

    @Override
    public double increment(double value, double size) {
        return (value + INCREMENT * Math.max(Math.abs(value), 1e-5 * size)) - value;
    }

    @Override
    public void differentiate(double[] increments, double[] changes) {
        evaluateRates();
        System.arraycopy(frame, layout.rate(), rates, 0, rates.length);
        for (int e = 0; e < point.length; e++) {
            point[e] = frame[Layout.STATE + e];
            frame[Layout.STATE + e] += increments[e];
        }
        evaluateRates();
        for (int e = 0; e < point.length; e++) {
            frame[Layout.STATE + e] = point[e];
            changes[e] = frame[layout.rate() + e] - rates[e];
        }
    }
}
