/* The sums within a block for one trajectory of many equations, which go in the vector lanes. See psw_run.across. */
#ifndef PSW_ACROSS_H
#define PSW_ACROSS_H

#include "kernel.h"
#include "vector.h"

INLINE const double *group_weights(const psw_run *run, ptrdiff_t equation) {
    return run->group_weights[(size_t)equation / PSW_GROUP] + (size_t)equation % PSW_GROUP;
}

/* The last vector may have fewer equations than lanes. */
INLINE vec load_some(const double *from, ptrdiff_t count) {
    if (count == WIDTH) {
        return vec_load(from);
    }
    vec values = {0};
    for (ptrdiff_t k = 0; k < count; k++) {
        values[k] = from[k];
    }
    return values;
}

INLINE void store_some(double *to, vec values, ptrdiff_t count) {
    if (count == WIDTH) {
        vec_store(to, values);
        return;
    }
    for (ptrdiff_t k = 0; k < count; k++) {
        to[k] = values[k];
    }
}

INLINE void predict_some(const psw_run *run, ptrdiff_t e, ptrdiff_t count, ptrdiff_t i, const double *rates,
                         double *predicted, double *known) {
    const ptrdiff_t pitch = run->across_pitch;
    const double *weights = group_weights(run, e) + 2 * i * PSW_GROUP;
    double *recent = run->across + PSW_ACROSS_RECENT * pitch + e;
    vec predictor = vec_load(run->across + 2 * i * pitch + e);
    vec corrector = vec_load(run->across + (2 * i + 1) * pitch + e);
    for (ptrdiff_t j = 0; j < i; j++, recent += pitch, weights -= (ptrdiff_t)2 * PSW_GROUP) {
        predictor = vec_fma(vec_load(weights), vec_load(recent), predictor);
        corrector = vec_fma(vec_load(weights + PSW_GROUP), vec_load(recent), corrector);
    }
    vec rate = load_some(rates + e, count);
    vec_store(recent, rate);
    store_some(predicted + e, vec_fma(vec_load(weights), rate, predictor), count);
    store_some(known + e, vec_fma(vec_load(weights + PSW_GROUP), rate, corrector), count);
}

/* Keeps the rates of the block's step i, and adds the block's rates to its pending sums, oldest first. */
INLINE void predict_range(const psw_run *run, ptrdiff_t first, ptrdiff_t end) {
    const psw_run local = *run;
    const ptrdiff_t i = run->step & (PSW_BLOCK - 1);
    double *predicted = run->frame + PSW_SLOT_STATE;
    const double *rates = predicted + run->dimension;
    double *known = run->work;
    ptrdiff_t e = first;
    for (; e + WIDTH <= end; e += WIDTH) {
        predict_some(&local, e, WIDTH, i, rates, predicted, known);
    }
    if (e < end) {
        predict_some(&local, e, end - e, i, rates, predicted, known);
    }
}

static inline void correct_across(const psw_run *run, const double *rates, double *next) {
    const ptrdiff_t newest = (ptrdiff_t)2 * PSW_BLOCK * PSW_GROUP;
    const ptrdiff_t dimension = run->dimension;
    ptrdiff_t e = 0;
    for (; e + WIDTH <= dimension; e += WIDTH) {
        vec_store(next + e, vec_fma(vec_load(group_weights(run, e) + newest), vec_load(rates + e), vec_load(next + e)));
    }
    for (; e < dimension; e++) {
        next[e] = scalar_fma(group_weights(run, e)[newest], rates[e], next[e]);
    }
}

#endif
