/*
 * The Adams sums of an equation whose order differs from lane to lane, each in the sequence of a single run's.
 * Its psw_order has a negative newest weight, and these layouts:
 *
 *   lags                 [pair at each lag][lanes], whose first row has the newest weights
 *   first                [lanes][PSW_FIRST_WEIGHTS]
 *   emit, absorb, loss   [lanes / 8][sums / 4][depth][4][8], so that a tile is read in order
 */
#ifndef PSW_ORDER_LANES_H
#define PSW_ORDER_LANES_H

#include "kernel.h"
#include "vector.h"

enum { LANE_TILE_LANES = 8, LANE_TILE_SUMS = 4, LANE_TILE_EQUATIONS = 3, LANE_PAIRS = 2 * PSW_BLOCK };

INLINE int has_order_lanes(const psw_order *order) { return order->newest < 0; }

/* Adds the block's rates up to its step i to that step's pending sums. */
INLINE void add_recent_in_lanes(const psw_order *order, const vec *memory, ptrdiff_t i, vec *predicted, vec *known) {
    vec sum[2][WIDE_VECTORS];
    UNROLLED
    for (ptrdiff_t v = 0; v < WIDE_VECTORS; v++) {
        sum[0][v] = memory[(PSW_PENDING + 2 * i) * WIDE_VECTORS + v];
        sum[1][v] = memory[(PSW_PENDING + 2 * i + 1) * WIDE_VECTORS + v];
    }
    for (ptrdiff_t j = 0; j <= i; j++) {
        const vec *pair = (const vec *)order->lags + (LANE_PAIRS + 2 * (i - j)) * WIDE_VECTORS;
        UNROLLED
        for (ptrdiff_t v = 0; v < WIDE_VECTORS; v++) {
            vec rate = memory[(PSW_RECENT + j) * WIDE_VECTORS + v];
            sum[0][v] = vec_fma(pair[v], rate, sum[0][v]);
            sum[1][v] = vec_fma(pair[WIDE_VECTORS + v], rate, sum[1][v]);
        }
    }
    UNROLLED
    for (ptrdiff_t v = 0; v < WIDE_VECTORS; v++) {
        predicted[v] = sum[0][v];
        known[v] = sum[1][v];
    }
}

/* Where a lane's weights for the four sums from one on start. */
INLINE const double *lane_tile(const double *matrix, ptrdiff_t depth, ptrdiff_t sums, ptrdiff_t lane, ptrdiff_t sum) {
    return matrix + (lane / LANE_TILE_LANES * sums + sum) * depth * LANE_TILE_LANES + lane % LANE_TILE_LANES;
}

/* Adds the weighted inputs to four sums of some equations, whose memories are a stride apart. With a loss they decay.
 */
INLINE void sum_lane_tile(vec *sums, const vec *inputs, ptrdiff_t stride, int rows, const double *weights,
                          ptrdiff_t depth, const double *loss) {
    vec sum[LANE_TILE_EQUATIONS][LANE_TILE_SUMS];
    UNROLLED
    for (int r = 0; r < rows; r++) {
        UNROLLED
        for (ptrdiff_t s = 0; s < LANE_TILE_SUMS; s++) {
            vec old = sums[r * stride + s * WIDE_VECTORS];
            sum[r][s] = loss == NULL ? old : -vec_load(loss + s * LANE_TILE_LANES) * old;
        }
    }
    for (ptrdiff_t k = 0; k < depth; k++) {
        UNROLLED
        for (ptrdiff_t s = 0; s < LANE_TILE_SUMS; s++) {
            vec weight = vec_load(weights + (k * LANE_TILE_SUMS + s) * LANE_TILE_LANES);
            UNROLLED
            for (int r = 0; r < rows; r++) {
                sum[r][s] = vec_fma(weight, inputs[r * stride + k * WIDE_VECTORS], sum[r][s]);
            }
        }
    }
    UNROLLED
    for (int r = 0; r < rows; r++) {
        UNROLLED
        for (ptrdiff_t s = 0; s < LANE_TILE_SUMS; s++) {
            vec *to = sums + r * stride + s * WIDE_VECTORS;
            *to = loss == NULL ? sum[r][s] : *to + sum[r][s];
        }
    }
}

/* Folds one vector of lanes of some consecutive equations. */
INLINE void fold_lane_vector(const psw_run *run, const psw_order *order, vec *memory, ptrdiff_t lane, int rows) {
    const ptrdiff_t stride = run->stride * WIDE_VECTORS;
    const double *first = order->first + lane * PSW_FIRST_WEIGHTS + (run->step & (PSW_FIRST_WEIGHTS - 1));
    for (ptrdiff_t i = 0; i < PSW_BLOCK; i++) {
        vec elapsed = vec_splat((double)(run->step + 1 + i) * run->h);
        vec weight = vec_splat(0);
        UNROLLED
        for (ptrdiff_t k = 0; k < WIDTH; k++) {
            weight[k] = first[k * PSW_FIRST_WEIGHTS + i];
        }
        for (vec *own = memory; own < memory + rows * stride; own += stride) {
            vec taylor = own[(ptrdiff_t)PSW_INITIAL_VALUE * WIDE_VECTORS];
            if (order->inputs > PSW_BLOCK) {
                taylor = vec_fma(elapsed, own[(ptrdiff_t)PSW_INITIAL_SLOPE * WIDE_VECTORS], taylor);
            }
            own[(PSW_PENDING + 2 * i) * WIDE_VECTORS] = taylor;
            own[(PSW_PENDING + 2 * i + 1) * WIDE_VECTORS] =
                vec_fma(weight, own[(ptrdiff_t)PSW_INITIAL_RATE * WIDE_VECTORS], taylor);
        }
    }
    const vec *recent = memory + (ptrdiff_t)PSW_RECENT * WIDE_VECTORS;
    const ptrdiff_t depth = PSW_BLOCK + order->active;
    for (ptrdiff_t s = 0; s < LANE_PAIRS; s += LANE_TILE_SUMS) {
        sum_lane_tile(memory + (PSW_PENDING + s) * WIDE_VECTORS, recent, stride, rows,
                      lane_tile(order->emit, depth, LANE_PAIRS, lane, s), depth, NULL);
    }
    /* From the last sum to the first, since above order 1 the first sum is an input of the others. */
    for (ptrdiff_t s = (order->terms - 1) & -LANE_TILE_SUMS; s >= 0; s -= LANE_TILE_SUMS) {
        sum_lane_tile(memory + (PSW_PAST + s) * WIDE_VECTORS, recent, stride, rows,
                      lane_tile(order->absorb, order->inputs, order->pitch, lane, s), order->inputs,
                      lane_tile(order->loss, 1, order->pitch, lane, s));
    }
}

/* Folds an equation and the next few with its weights, which are then loaded once. Returns how many it folded. */
INLINE int fold_in_lanes(const psw_run *run, ptrdiff_t equation) {
    const psw_order *order = run->orders + equation;
    int rows = 1;
    while (rows < LANE_TILE_EQUATIONS && equation + rows < run->dimension && order[rows].lags == order->lags) {
        rows++;
    }
    for (ptrdiff_t v = 0; v < WIDE_VECTORS; v++) {
        vec *memory = (vec *)run->memory + equation * run->stride * WIDE_VECTORS + v;
        if (rows == 3) {
            fold_lane_vector(run, order, memory, v * WIDTH, 3);
        } else if (rows == 2) {
            fold_lane_vector(run, order, memory, v * WIDTH, 2);
        } else {
            fold_lane_vector(run, order, memory, v * WIDTH, 1);
        }
    }
    return rows;
}

#endif
