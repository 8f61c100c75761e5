/*
 * The whole past of a fractional equation, as decaying sums. With t^(q-1) / Gamma(q) = sum w_l exp(-lambda_l t),
 *
 *     z_l = integral of exp(-lambda_l (t - u)) f(u) du
 *     base_i = y_0 + sum w_l exp(-lambda_l c_i k) z_l
 *     z_l <- exp(-lambda_l k) z_l + k sum B_j(lambda_l k) F_j,    B_j(mu) = integral of exp(-mu (1 - u)) L_j(u) du
 *
 * Only a window of the terms is kept. A faster one has forgotten all but the last step, and is made from that when a
 * shorter step needs it. A slower one is a polynomial in lambda, and is interpolated. So nothing depends on the length
 * of the run.
 */
#ifndef PSW_EXPONENTIALS_H
#define PSW_EXPONENTIALS_H

#include "trial.h"

#include "elementary.h"

#include <math.h>
#include <string.h>

#define SLOW_REACH 0.15   /* the slowest lambda times the age of the run, for an interpolation error of 1e-15 */
#define ASYMPTOTIC_MU 34. /* from here on, exp(-mu) is below round-off */

/* The rung of the greatest mu that still reaches the first node: exp(-mu c_1) = 3e-16. */
enum { FASTEST_RUNG = 53 };

INLINE int has_memory(const trial *t, ptrdiff_t order) { return t->caputo[order].order < 1; }

/* Integration by parts gives the integral of exp(-mu (1 - u)) p(u) as sum (-1)^d d! taylor_d / mu^(d+1). */
INLINE real by_parts(const stages *taylor, real inverse_mu) {
    real sum = splat(taylor->at[LAST]);
    UNROLLED
    for (int d = LAST; d > 0; d--) {
        sum = fused(inverse_mu * (double)-d, sum, splat(taylor->at[d - 1]));
    }
    return sum * inverse_mu;
}

/* lambda times a span, for the vector of terms from the one at some place in the window. */
INLINE real mu_from(const trial *t, ptrdiff_t place, double span) {
    return VECTOR(&t->radau->rising, 0) * (span * span_of_rung(t, 2 * (int)(t->now->slowest + (double)place)));
}

static void tabulate_odd_step(const trial *t) {
    const radau_tables *radau = t->radau;
    step_table *table = &t->odd->table;
    for (ptrdiff_t l = 0; l < t->terms; l += WIDTH) {
        real mu = mu_from(t, l, t->span);
        real absorb[STAGES] = {0};
        for (int g = 0; g < GAUSS_POINTS && mu[0] < ASYMPTOTIC_MU; g++) {
            real decay = op_exp(mu * -radau->gauss_lag[g]);
            UNROLLED
            FOR(j, STAGES) { absorb[j] = fused(decay, splat(radau->gauss_weight[g].at[j]), absorb[j]); }
        }
        real sum = splat(0);
        FOR(j, STAGES) {
            absorb[j] = pick(mu < ASYMPTOTIC_MU, absorb[j], by_parts(radau->taylor + j, 1.0 / mu));
            vec_store(table->absorb[j] + l, absorb[j]);
            sum += absorb[j];
        }
        vec_store(table->absorb[STAGES] + l, mu * sum);
        EACH_LANE(i) {
            EACH_VECTOR(v) {
                VECTOR(table->decay + l + i, v) = op_exp(VECTOR(&radau->nodes, v) * -mu[i]);
            }
        }
    }
    t->odd->span = t->span;
    t->odd->slowest = t->now->slowest;
}

static void add_slower_term(const trial *t) {
    FOR(e, t->dimension) {
        double *sums = t->sums + e * TERMS;
        double slower = t->radau->slower[0] * t->equations[e].integral;
        FOR(l, SLOW_NODES) { slower += t->radau->slower[1 + l] * sums[l]; }
        memmove(sums + 1, sums, (TERMS - 1) * sizeof *sums);
        sums[0] = slower;
    }
    t->now->slowest--;
    t->now->terms = lesser(t->now->terms + 1, TERMS);
}

/* Fits the window to the trial's span, and finds its table. Returns 0 if the span is too short for any window. */
static int open_window(trial *t) {
    progress *now = t->now;
    const double age = (now->time - now->start) + now->time_low + t->span;
    if (now->taken == 0) {
        now->slowest = floor(log2(SLOW_REACH / age) * RUNGS / 2);
    }
    while (span_of_rung(t, 2 * (int)now->slowest) * age > SLOW_REACH) {
        add_slower_term(t);
    }
    const int lowest = t->rung + 2 * (int)now->slowest;
    t->terms = (ptrdiff_t)((FASTEST_RUNG - lowest) / 2 / STAGES + 1) * STAGES;
    if (t->terms > TERMS - STAGES) {
        return 0;
    }
    for (ptrdiff_t l = (ptrdiff_t)now->terms; l < t->terms && now->taken > 0; l += WIDTH) {
        real inverse_mu = 1.0 / mu_from(t, l, now->last_span);
        FOR(e, t->dimension) {
            vec_store(t->sums + e * TERMS + l, by_parts(&t->work[e].taylor, inverse_mu) * now->last_span);
        }
    }
    t->table = t->on_ladder ? t->radau->ladder + (lowest - LOWEST_RUNG) % 2 : &t->odd->table;
    t->first = t->on_ladder ? (lowest - LOWEST_RUNG) / 2 : 0;
    if (!t->on_ladder && (t->odd->span != t->span || t->odd->slowest != now->slowest)) {
        tabulate_odd_step(t);
    }
    const double rate = span_of_rung(t, 2 * (int)now->slowest);
    FOR(order, t->run->orders) {
        if (t->orders[order].rate != rate) {
            t->orders[order].rate = rate;
            t->orders[order].scale = pow(rate, 1 - t->caputo[order].order);
        }
    }
    return 1;
}

static void recall(const trial *t, ptrdiff_t e, ptrdiff_t order) {
    const caputo_tables *caputo = t->caputo + order;
    const stages *decay = t->table->decay + t->first;
    _Alignas(64) double weighted[TERMS];
    for (ptrdiff_t l = 0; l < t->terms; l += WIDTH) {
        vec_store(weighted + l, vec_load(caputo->weights + l) * vec_load(t->sums + e * TERMS + l));
    }
    EACH_VECTOR(v) {
        real parts[STAGES] = {0};
        for (ptrdiff_t l = t->terms - STAGES; l >= 0; l -= STAGES) {
            UNROLLED
            FOR(j, STAGES) { parts[j] = fused(VECTOR(decay + l + j, v), splat(weighted[l + j]), parts[j]); }
        }
        real sum = ((parts[0] + parts[1]) + (parts[2] + parts[3])) + ((parts[4] + parts[5]) + (parts[6] + parts[7]));
        sum += caputo->plain_weight * t->equations[e].integral;
        VECTOR(&t->work[e].base, v) = fused(sum, splat(t->orders[order].scale), splat(t->equations[e].origin));
    }
}

/* Subtracting the loss, and not multiplying by the decay, keeps the rounding of a slow term from having a bias. */
static void remember(const trial *t, ptrdiff_t e) {
    const stages rates = t->work[e].rates;
    const double span = t->span;
    const step_table *table = t->table;
    double *sums = t->sums + e * TERMS;
    for (ptrdiff_t l = 0, at = t->first, terms = t->terms; l < terms; l += WIDTH, at += WIDTH) {
        real gain = vec_load(table->absorb[0] + at) * rates.at[0];
        UNROLLED
        for (int j = 1; j < STAGES; j++) {
            gain = fused(vec_load(table->absorb[j] + at), splat(rates.at[j]), gain);
        }
        real sum = vec_load(sums + l);
        vec_store(sums + l, sum + fused(-vec_load(table->absorb[STAGES] + at), sum, gain * span));
    }
    t->equations[e].integral += span * dot(&t->radau->quadrature, &rates);
}

#endif
