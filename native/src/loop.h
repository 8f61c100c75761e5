/* Runs a loop of one trajectory's tape, with consecutive turns in the lanes of a small frame. */
#ifndef PSW_LOOP_H
#define PSW_LOOP_H

#include "interpreter.h"

/* The lanes past the last turn repeat it. */
INLINE void load_turns(real *to, const double *from, ptrdiff_t stride, ptrdiff_t turns) {
    EACH_VECTOR(v) {
        real values = splat(0);
        UNROLLED
        EACH_LANE(i) {
            ptrdiff_t turn = v * REAL_WIDTH + i;
            LANE(values, i) = from[(turn < turns ? turn : turns - 1) * stride];
        }
        to[v] = values;
    }
}

INLINE void load_local(const psw_instruction *move, const double *frame, real *locals, ptrdiff_t first) {
    real *to = locals + (ptrdiff_t)move->op * VECTORS;
    const ptrdiff_t stride = move->a;
    const double *from = frame + move->target + first * stride;
    if (stride == 0 && first > 0) {
        return;
    }
    if (move->c - first < LANES) {
        load_turns(to, from, stride, move->c - first);
    } else if (stride == 1) {
        EACH_VECTOR(v) {
            to[v] = vec_load(from + v * WIDTH);
        }
    } else if (stride == 2) { /* A known stride turns into shuffles. */
        load_turns(to, from, 2, LANES);
    } else if (stride == 3) {
        load_turns(to, from, 3, LANES);
    } else {
        load_turns(to, from, stride, LANES);
    }
}

INLINE void store_local(const psw_instruction *move, double *frame, const real *locals, ptrdiff_t first) {
    const real *from = locals + (ptrdiff_t)move->op * VECTORS;
    const ptrdiff_t stride = move->a;
    const ptrdiff_t begin = move->b > first ? move->b - first : 0;
    const ptrdiff_t end = move->c - first < LANES ? move->c - first : LANES;
    const ptrdiff_t slot = move->target + (first - move->b) * stride;
    if (end - begin == LANES && stride == 1) {
        EACH_VECTOR(v) {
            vec_store(frame + slot + v * WIDTH, from[v]);
        }
        return;
    }
    _Pragma("GCC unroll 8") for (ptrdiff_t i = begin; i < end; i++) {
        frame[slot + i * stride] = ((const double *)from)[i];
    }
}

INLINE const psw_instruction *run_loop(const psw_instruction *loop, double *frame) {
    real locals[PSW_LOOP_LOCALS * VECTORS];
    const psw_instruction *body = loop + 1 + loop->a;
    const psw_instruction *stores = body + loop->b;
    for (ptrdiff_t first = 0; first < loop->target; first += LANES) {
        for (const psw_instruction *move = loop + 1; move < body; move++) {
            load_local(move, frame, locals, first);
        }
        run_tape(body, locals);
        for (const psw_instruction *move = stores; move < stores + loop->c; move++) {
            store_local(move, frame, locals, first);
        }
    }
    return stores + loop->c;
}

#endif
