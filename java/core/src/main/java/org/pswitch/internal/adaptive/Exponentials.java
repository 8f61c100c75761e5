package org.pswitch.internal.adaptive;

import static org.pswitch.internal.adaptive.Progress.INTEGRAL;
import static org.pswitch.internal.adaptive.Progress.KEPT_TERMS;
import static org.pswitch.internal.adaptive.Progress.LAST_SPAN;
import static org.pswitch.internal.adaptive.Progress.ORIGIN;
import static org.pswitch.internal.adaptive.Progress.SLOWEST;
import static org.pswitch.internal.adaptive.Progress.START;
import static org.pswitch.internal.adaptive.Progress.TAKEN;
import static org.pswitch.internal.adaptive.Progress.TIME;
import static org.pswitch.internal.adaptive.Progress.TIME_LOW;
import static org.pswitch.internal.adaptive.Progress.equation;
import static org.pswitch.internal.jvm.Arithmetic.fma;
import static org.pswitch.internal.weights.RadauNodes.STAGES;
import static org.pswitch.internal.weights.RadauTables.LADDER;
import static org.pswitch.internal.weights.RadauTables.TERMS;
import static org.pswitch.internal.weights.RadauTables.spanOfRung;

import java.util.Arrays;
import org.pswitch.internal.weights.CaputoTables;
import org.pswitch.internal.weights.RadauTables;

/** The whole past of the fractional equations, as a window of decaying sums. exponentials.h has the formulas. */
final class Exponentials {
    private static final double SLOW_REACH = 0.15;

    private final Trial t;
    private final double[] now;
    private final double[] scale;
    private final double[] odd;
    private double oddSpan;
    private double oddSlowest;
    private double scaledRate;
    private double[] tables;
    private int table;
    private int first;
    private int terms;

    Exponentials(Trial trial) {
        t = trial;
        now = trial.now;
        scale = new double[trial.power.length];
        odd = new double[trial.places.fractional() ? RadauTables.STEP_TABLE : 0];
        tables = odd;
    }

    int terms() {
        return terms;
    }

    private double rate(int place) {
        return spanOfRung(2 * ((int) now[SLOWEST] + place));
    }

    /** Fits the window to the trial's span, and finds its table. Fails if the span is too short for any window. */
    boolean openWindow() {
        double age = (now[TIME] - now[START]) + now[TIME_LOW] + t.span;
        if (now[TAKEN] == 0) {
            now[SLOWEST] = Math.floor(Trial.log2(SLOW_REACH / age) * RadauTables.RUNGS / 2);
        }
        while (rate(0) * age > SLOW_REACH) {
            addSlowerTerm();
        }
        int lowest = t.rung + 2 * (int) now[SLOWEST];
        int fastestRung = t.adaptive.tolerance() < 1e-7 ? 53 : 50;
        terms = ((fastestRung - lowest) / 2 / STAGES + 1) * STAGES;
        if (terms > TERMS - STAGES) {
            return false;
        }
        for (int l = (int) now[KEPT_TERMS]; l < terms && now[TAKEN] > 0; l++) {
            double inverseMu = 1 / (rate(l) * now[LAST_SPAN]);
            for (int e = 0; e < t.dimension; e++) {
                now[t.places.sums(e) + l] = RadauTables.byParts(t.taylor, e * STAGES, inverseMu) * now[LAST_SPAN];
            }
        }
        findTable(lowest - RadauTables.LOWEST_RUNG);
        if (scaledRate != rate(0)) {
            scaledRate = rate(0);
            Arrays.setAll(scale, order -> Math.pow(scaledRate, 1 - t.order(order)));
        }
        return true;
    }

    private void findTable(int rung) {
        tables = t.onLadder ? t.radau : odd;
        table = t.onLadder ? RadauTables.EVEN_RUNGS + rung % 2 * RadauTables.STEP_TABLE : 0;
        first = t.onLadder ? rung / 2 : 0;
        if (!t.onLadder && (oddSpan != t.span || oddSlowest != now[SLOWEST])) {
            oddSpan = t.span;
            oddSlowest = now[SLOWEST];
            for (int l = 0; l < terms; l++) {
                RadauTables.tabulate(t.radau, rate(l) * t.span, odd, 0, l);
            }
        }
    }

    private void addSlowerTerm() {
        for (int e = 0; e < t.dimension; e++) {
            int sums = t.places.sums(e);
            double slower = t.radau[RadauTables.SLOWER] * now[equation(e) + INTEGRAL];
            for (int l = 0; l < RadauTables.SLOW_NODES; l++) {
                slower += t.radau[RadauTables.SLOWER + 1 + l] * now[sums + l];
            }
            System.arraycopy(now, sums, now, sums + 1, TERMS - 1);
            now[sums] = slower;
        }
        now[SLOWEST]--;
        now[KEPT_TERMS] = Math.min(now[KEPT_TERMS] + 1, TERMS);
    }

    /** base_i = y_0 + sum w_l exp(-lambda_l c_i k) z_l. */
    void recall(int e) {
        int caputo = t.orderOf[e] * CaputoTables.SIZE;
        int sums = t.places.sums(e);
        double plain = t.caputo[caputo + CaputoTables.PLAIN_WEIGHT] * now[equation(e) + INTEGRAL];
        double[] decay = tables;
        for (int i = 0; i < STAGES; i += 4) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int l = terms - 1; l >= 0; l--) {
                double weighted = t.caputo[caputo + CaputoTables.WEIGHTS + l] * now[sums + l];
                int at = table + (first + l) * STAGES + i;
                a = fma(decay[at], weighted, a);
                b = fma(decay[at + 1], weighted, b);
                c = fma(decay[at + 2], weighted, c);
                d = fma(decay[at + 3], weighted, d);
            }
            t.base[e * STAGES + i] = a;
            t.base[e * STAGES + i + 1] = b;
            t.base[e * STAGES + i + 2] = c;
            t.base[e * STAGES + i + 3] = d;
        }
        for (int k = e * STAGES; k < (e + 1) * STAGES; k++) {
            t.base[k] = fma(t.base[k] + plain, scale[t.orderOf[e]], now[equation(e) + ORIGIN]);
        }
    }

    /** z_l += k sum B_j F_j - (1 - exp(-lambda_l k)) z_l. */
    void remember(int e) {
        int sums = t.places.sums(e);
        double[] absorb = tables;
        for (int l = 0; l < terms; l++) {
            int at = table + RadauTables.ABSORB + first + l;
            double gain = 0;
            for (int j = 0; j < STAGES; j++) {
                gain = fma(absorb[at + j * LADDER], t.rates[e * STAGES + j], gain);
            }
            now[sums + l] += fma(-absorb[at + STAGES * LADDER], now[sums + l], gain * t.span);
        }
        now[equation(e) + INTEGRAL] += t.span * t.dot(RadauTables.QUADRATURE, t.rates, e * STAGES);
    }
}
