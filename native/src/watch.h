/* The notes that fixed steps keep for their own check. The Java class Watch describes them, and mirrors this. */
#ifndef PSW_WATCH_H
#define PSW_WATCH_H

#include "rk4.h"

/* The head is shared by all lanes. The notes after it are [index][lanes]. */
enum { WATCH_NEXT, WATCH_FROM, WATCH_RAMP, WATCH_STATES, WATCH_HEAD = 8 };

enum { WATCH_FASTEST_MOMENTS = 8 };

typedef struct watch_notes {
    ptrdiff_t states;
    ptrdiff_t length; /* of a moment: n, p, the states after the step and before it, the sides, the sliding surface */
    real *finite_until;
    real *size;
    real *low;
    real *high;
    real *fastest;
    real *latest; /* the moments of the fastest steps follow this one */
} watch_notes;

INLINE watch_notes notes_of(const psw_run *run, ptrdiff_t states) {
    ptrdiff_t row = states * VECTORS;
    real *first = (real *)(run->watch + WATCH_HEAD);
    real *size = first + VECTORS;
    return (watch_notes){states,         3 + 2 * states + model_layout(run).surfaces,
                         first,          size,
                         size + row,     size + 2 * row,
                         size + 3 * row, size + 4 * row};
}

/* These keep b if a is NaN. */
INLINE real larger(real a, real b) { return pick((mask)(a > b), a, b); }
INLINE real smaller(real a, real b) { return pick((mask)(a < b), a, b); }

/* Comes before the step that is due. */
INLINE void start_note(const psw_run *run, ptrdiff_t states, double parameter) {
    watch_notes notes = notes_of(run, states);
    const real *x = (const real *)run->state;
    set_slot(notes.latest, 0, (double)run->step);
    set_slot(notes.latest, 1, parameter);
    for (ptrdiff_t i = 0; i <= notes.states + model_layout(run).surfaces; i++) {
        EACH_VECTOR(v) {
            AT(notes.latest, 2 + notes.states + i) =
                AT(x, i < notes.states ? i : i - notes.states + model_layout(run).dimension);
        }
    }
}

/* Keeps the latest moment as moment k in the lanes where one of the states k, k + 8, ... moved faster than ever. */
INLINE void note_motion(const watch_notes *notes, const real *x, ptrdiff_t k, ptrdiff_t v) {
    real gain = splat(0);
    for (ptrdiff_t e = k; e < notes->states; e += WATCH_FASTEST_MOMENTS) {
        real before = AT(notes->latest, 2 + notes->states + e);
        real move = magnitude(AT(x, e) - before);
        AT(notes->latest, 2 + e) = AT(x, e);
        AT(notes->low, e) = smaller(smaller(before, AT(x, e)), AT(notes->low, e));
        AT(notes->high, e) = larger(larger(before, AT(x, e)), AT(notes->high, e));
        gain = larger(move - AT(notes->fastest, e), gain);
        AT(notes->fastest, e) = larger(move, AT(notes->fastest, e));
    }
    if (__builtin_expect(less_bits(splat(0), gain) != 0, 0)) {
        real *kept = notes->latest + (k + 1) * notes->length * VECTORS;
        for (ptrdiff_t i = 0; i < notes->length; i++) {
            real value = i >= 2 && i < 2 + notes->states ? AT(x, i - 2) : AT(notes->latest, i);
            AT(kept, i) = pick((mask)(gain > splat(0)), value, AT(kept, i));
        }
    }
}

INLINE double gap_after(double n, double from, double ramp) {
    double ramped = (double)(1 + (int64_t)(n / ramp));
    double after_transient = n - from < 0x1p13 ? 61 : 509;
    double most = n < from ? from - n : after_transient;
    return ramped < most ? ramped : most;
}

/* Comes after that step, and sets the next that is due. */
INLINE void end_note(const psw_run *run, ptrdiff_t states) {
    watch_notes notes = notes_of(run, states);
    const real *x = (const real *)run->state;
    double n = run->watch[WATCH_NEXT];
    for (ptrdiff_t v = 0; v < VECTORS; v++) {
        real zero_if_finite = splat(0);
        for (ptrdiff_t e = 0; e < model_layout(run).dimension; e++) {
            zero_if_finite += AT(x, e) * 0;
        }
        AT(notes.finite_until, 0) = larger(zero_if_finite + (n + 1), AT(notes.finite_until, 0));
        for (ptrdiff_t e = 0; e < notes.states; e++) {
            AT(notes.size, e) = larger(magnitude(AT(notes.latest, 2 + notes.states + e)), AT(notes.size, e));
        }
        for (ptrdiff_t k = 0; n >= run->watch[WATCH_FROM] && k < notes.states && k < WATCH_FASTEST_MOMENTS; k++) {
            note_motion(&notes, x, k, v);
        }
    }
    run->watch[WATCH_NEXT] += gap_after(n, run->watch[WATCH_FROM], run->watch[WATCH_RAMP]);
}

/* Without tangents, a small compiled model knows its count of states, and the loops over them unroll. */
INLINE int states_are_known(const psw_run *run) {
    return MODEL_IN_REGISTERS && run->watch[WATCH_STATES] == (double)model_layout(run).dimension;
}

static __attribute__((noinline)) void note_start(const psw_run *run, double parameter) {
    if (states_are_known(run)) {
        start_note(run, model_layout(run).dimension, parameter);
    } else {
        start_note(run, (ptrdiff_t)run->watch[WATCH_STATES], parameter);
    }
}

static __attribute__((noinline)) void note_end(const psw_run *run) {
    if (states_are_known(run)) {
        end_note(run, model_layout(run).dimension);
    } else {
        end_note(run, (ptrdiff_t)run->watch[WATCH_STATES]);
    }
}

#endif
