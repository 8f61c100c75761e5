package org.pswitch.internal.adaptive;

import static org.pswitch.internal.adaptive.Progress.LAST_ERROR;
import static org.pswitch.internal.adaptive.Progress.LAST_SPAN;
import static org.pswitch.internal.adaptive.Progress.LEAST;
import static org.pswitch.internal.adaptive.Progress.OPENING;
import static org.pswitch.internal.adaptive.Progress.PEAK;
import static org.pswitch.internal.adaptive.Progress.REJECTED_ERROR;
import static org.pswitch.internal.adaptive.Progress.REJECTED_SPAN;
import static org.pswitch.internal.adaptive.Progress.REJECTIONS;
import static org.pswitch.internal.adaptive.Progress.RUNG;
import static org.pswitch.internal.adaptive.Progress.SINCE;
import static org.pswitch.internal.adaptive.Progress.TAKEN;
import static org.pswitch.internal.adaptive.Progress.equation;
import static org.pswitch.internal.adaptive.Trial.log2;
import static org.pswitch.internal.weights.RadauNodes.STAGES;
import static org.pswitch.internal.weights.RadauTables.RUNGS;

/** Chooses the rung of the next trial. It mirrors control.h, which gives the reasons. */
final class StepControl {
    private static final int MOST_GROWTH = 3 * RUNGS;
    private static final int MOST_SHRINKING = 2 * RUNGS;
    private static final int MOST_AT_A_JUMP = 10 * RUNGS;

    private StepControl() {}

    private static double roughLog2(double x) {
        return (double) Double.doubleToRawLongBits(x) * 0x1p-52 - 1022.96;
    }

    private static int rungsFor(double error, double power) {
        return (int) Math.clamp(
                Math.floor(-RUNGS * roughLog2(error + Trial.TINY) / power - 0.5), -MOST_AT_A_JUMP, MOST_GROWTH);
    }

    static void reject(Trial t, double error) {
        double[] now = t.now;
        int change = t.fresh ? -RUNGS * (int) (1 + now[REJECTIONS]) : -RUNGS;
        if (Double.isFinite(error)) {
            double power = t.fresh && t.places.fractional() ? 2 : STAGES;
            if (now[REJECTIONS] > 0 && Double.isFinite(now[REJECTED_ERROR]) && now[REJECTED_SPAN] > t.span) {
                power = Math.clamp(log2(now[REJECTED_ERROR] / error) / log2(now[REJECTED_SPAN] / t.span), 0.25, power);
            }
            change = rungsFor(error, power);
        }
        now[RUNG] = t.rung + Math.max(change, t.fresh ? -MOST_AT_A_JUMP : -MOST_SHRINKING);
        now[OPENING] = t.fresh ? now[RUNG] : now[OPENING];
        now[REJECTIONS]++;
        now[REJECTED_SPAN] = t.span;
        now[REJECTED_ERROR] = error;
        for (int e = 0; e < t.layout.states() && now[TAKEN] == 0 && Double.isFinite(error); e++) {
            double size = Math.abs(t.y[e * STAGES + Trial.LAST]);
            if (now[equation(e) + PEAK] == 0 && now[equation(e) + LEAST] == 0 && t.error[e] < 0.1 * size) {
                now[equation(e) + LEAST] = 1e-6 * size;
            }
        }
    }

    static void chooseNextRung(Trial t, double error) {
        double[] now = t.now;
        boolean fractional = t.places.fractional();
        int change = rungsFor(Math.max(error, Math.min(t.doubt, 0.15)), STAGES);
        if (fractional && !t.fresh && now[SINCE] < 4 * t.span) {
            change += (int) Math.min(RUNGS * log2(1 + t.span / now[SINCE]), 2 * RUNGS);
        } else if (now[REJECTIONS] > 0) {
            change = Math.min(change, 0);
        }
        if (!t.fresh && t.onLadder && error > 1e-2 && t.span <= now[LAST_SPAN]) {
            double trend = Math.pow(now[LAST_SPAN] / t.span, STAGES) * error / Math.max(now[LAST_ERROR], 1e-2);
            change = trend > 1 ? rungsFor(error * trend, STAGES) : change;
        }
        change = Math.clamp(change, -RUNGS, MOST_GROWTH);
        boolean cutShort = !t.onLadder && change >= 0;
        if (t.fresh) {
            double opening = t.rung + Math.min(rungsFor(error, fractional ? 2 : STAGES), RUNGS);
            now[OPENING] = cutShort ? Math.max(now[OPENING], opening) : opening;
        }
        now[RUNG] = cutShort ? Math.max(now[RUNG], t.rung + change) : t.rung + change;
    }
}
