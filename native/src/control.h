/* Chooses the rung of the next trial of an adaptive step. */
#ifndef PSW_CONTROL_H
#define PSW_CONTROL_H

#include "iteration.h"

#include <math.h>

enum { MOST_GROWTH = 3 * RUNGS, MOST_SHRINKING = 2 * RUNGS, MOST_AT_A_JUMP = 10 * RUNGS };

/* The bits of a double, read as a whole number, are its logarithm to within 0.05. */
INLINE double rough_log2(double x) {
    int64_t pattern = 0;
    __builtin_memcpy(&pattern, &x, sizeof x);
    return (double)pattern * 0x1p-52 - 1022.96;
}

/* The rungs by which to change a step whose error goes as its length to some power. */
static int rungs_for(double error, double power) {
    return (int)greater(-MOST_AT_A_JUMP, lesser(floor(-RUNGS * rough_log2(error + TINY) / power - 0.5), MOST_GROWTH));
}

/* Takes the error of a trial that has none as infinite. A second rejection shows how the error falls with the step. */
static void reject(const trial *t, double error) {
    progress *now = t->now;
    int change = t->fresh ? -RUNGS * (int)(1 + now->rejections) : -RUNGS;
    if (is_finite(error)) {
        double power = t->fresh && t->run->fractional ? 2 : STAGES;
        if (now->rejections > 0 && is_finite(now->rejected_error) && now->rejected_span > t->span) {
            power =
                greater(0.25, lesser(log2(now->rejected_error / error) / log2(now->rejected_span / t->span), power));
        }
        change = rungs_for(error, power);
    }
    now->rung = t->rung + greater(change, t->fresh ? -MOST_AT_A_JUMP : -MOST_SHRINKING);
    now->opening = t->fresh ? now->rung : now->opening;
    now->rejections++;
    now->rejected_span = t->span;
    now->rejected_error = error;
    /* A state that leaves zero as a power of time looks alike at every step, so its scale is that of this look ahead.
     */
    for (ptrdiff_t e = 0; e < t->run->states && now->taken == 0 && is_finite(error); e++) {
        const double size = size_of(t->y[e].at[LAST]);
        if (t->equations[e].peak == 0 && t->equations[e].least == 0 && t->work[e].error < 0.1 * size) {
            t->equations[e].least = 1e-6 * size;
        }
    }
}

static void choose_next_rung(const trial *t, double error) {
    progress *now = t->now;
    /* A step that outgrew the functions that it watches would be blind to them. */
    int change = rungs_for(greater(error, lesser(t->doubt, 0.15)), STAGES);
    if (t->run->fractional && !t->fresh && now->since < 4 * t->span) {
        /* After a jump the solution goes as a power of the time since, and so the steps may grow as that time does. */
        change += (int)lesser(RUNGS * log2(1 + t->span / now->since), 2 * RUNGS);
    } else if (now->rejections > 0) {
        change = (int)lesser(change, 0);
    }
    if (!t->fresh && t->on_ladder && error > 1e-2 && t->span <= now->last_span) {
        /* Gustafsson's prediction: an error that grew although the step did not will grow again. */
        const double square = pow(now->last_span / t->span, 2);
        const double trend = square * square * square * square * error / greater(now->last_error, 1e-2);
        change = trend > 1 ? rungs_for(error * trend, STAGES) : change;
    }
    change = (int)greater(-RUNGS, lesser(change, MOST_GROWTH));
    const int cut_short = !t->on_ladder && change >= 0;
    if (t->fresh) {
        const double opening = t->rung + lesser(rungs_for(error, t->run->fractional ? 2 : STAGES), RUNGS);
        now->opening = cut_short ? greater(now->opening, opening) : opening;
    }
    now->rung = cut_short ? greater(now->rung, t->rung + change) : t->rung + change;
}

#endif
