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

/* The rung of the greatest mu that still reaches the first node, where exp(-mu c_1) is 3e-16, or 1e-11 will do. */
INLINE int fastest_rung(double tolerance) { return tolerance < 1e-7 ? 53 : 50; }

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
    t->terms = (ptrdiff_t)((fastest_rung(t->run->tolerance) - lowest) / 2 / STAGES + 1) * STAGES;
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

/* Equations share each load of the table in threes. A short group repeats its last, and any of order 1 rides along. */
enum { TOGETHER = 3 };

#define EACH_MEMBER(m) UNROLLED for (ptrdiff_t m = 0; m < TOGETHER; m++) /* NOLINT(bugprone-macro-parentheses) */

INLINE ptrdiff_t member(const trial *t, ptrdiff_t first, ptrdiff_t m) {
    return first + m < t->dimension ? first + m : t->dimension - 1;
}

INLINE ptrdiff_t order_of(const trial *t, ptrdiff_t e) {
    return t->run->order_of[e < t->run->states ? e : e % t->run->states];
}

static void recall(const trial *t, ptrdiff_t first) {
    const stages *decay = t->table->decay + t->first;
    const ptrdiff_t terms = t->terms;
    _Alignas(64) double weighted[TOGETHER][TERMS];
    EACH_MEMBER(m) {
        const double *weights = t->caputo[order_of(t, member(t, first, m))].weights;
        const double *sums = t->sums + member(t, first, m) * TERMS;
        for (ptrdiff_t l = 0; l < terms; l += WIDTH) {
            vec_store(weighted[m] + l, vec_load(weights + l) * vec_load(sums + l));
        }
    }
    EACH_VECTOR(v) {
        real parts[TOGETHER][4] = {0};
        for (ptrdiff_t l = terms - 4; l >= 0; l -= 4) {
            UNROLLED
            FOR(j, 4) {
                EACH_MEMBER(m) {
                    parts[m][j] = fused(VECTOR(decay + l + j, v), splat(weighted[m][l + j]), parts[m][j]);
                }
            }
        }
        EACH_MEMBER(m) {
            const ptrdiff_t e = member(t, first, m);
            const ptrdiff_t order = order_of(t, e);
            real sum = (parts[m][0] + parts[m][1]) + (parts[m][2] + parts[m][3]);
            sum += t->caputo[order].plain_weight * t->equations[e].integral;
            if (has_memory(t, order)) {
                VECTOR(&t->work[e].base, v) = fused(sum, splat(t->orders[order].scale), splat(t->equations[e].origin));
            }
        }
    }
}

/* Subtracting the loss, and not multiplying by the decay, keeps the rounding of a slow term from having a bias. */
static void remember(const trial *t, ptrdiff_t first) {
    const double span = t->span;
    const step_table *table = t->table;
    const stages *rates[TOGETHER];
    double *sums[TOGETHER];
    EACH_MEMBER(m) {
        rates[m] = &t->work[member(t, first, m)].rates;
        sums[m] = t->sums + member(t, first, m) * TERMS;
    }
    for (ptrdiff_t l = 0, at = t->first, terms = t->terms; l < terms; l += WIDTH, at += WIDTH) {
        real gain[TOGETHER] = {0};
        UNROLLED
        FOR(j, STAGES) {
            const real absorb = vec_load(table->absorb[j] + at);
            EACH_MEMBER(m) { gain[m] = fused(absorb, splat(rates[m]->at[j]), gain[m]); }
        }
        const real loss = vec_load(table->absorb[STAGES] + at);
        EACH_MEMBER(m) { gain[m] = vec_load(sums[m] + l) + fused(-loss, vec_load(sums[m] + l), gain[m] * span); }
        EACH_MEMBER(m) { vec_store(sums[m] + l, gain[m]); }
    }
    for (ptrdiff_t e = first; e < first + TOGETHER && e < t->dimension; e++) {
        t->equations[e].integral += span * dot(&t->radau->quadrature, &t->work[e].rates);
    }
}

#endif
