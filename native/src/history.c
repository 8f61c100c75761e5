/*
 * The fractional history sums, once for each block of steps. All of them are small matrix products. One trajectory
 * puts steps or terms in the vector lanes and many put trajectories there; each sum is taken in the same order.
 */
#include "across.h"
#include "kernel.h"
#include "order_lanes.h"
#include "team.h"
#include "vector.h"

#include <string.h>

enum { LINE = 8, PAIRS = 2 * PSW_BLOCK, TILE_VECTORS = 4, TILE_EQUATIONS = 3, CACHED_LAGS = 128, PHASES = WIDTH / 2 };

/* The equations that are folded between two transposes, and the most whose memory stays in the cache. */
enum { BUNCH = TILE_EQUATIONS * PSW_GROUP, MOST_CACHED_EQUATIONS = 256 };

/* Three rows of sums, their three factors and one vector fill 16 registers. */
enum { TILE_ROWS = REGISTERS == 16 ? 3 : 4 };

typedef enum { ACCUMULATE, DECAY_BY_ROW, DECAY_BY_COLUMN } update;

/* result[r][c] += sum over k of scalars[r][k] vectors[k][c], less loss times result where it decays. */
typedef struct {
    ptrdiff_t depth;
    const double *scalars;
    ptrdiff_t scalar_row;
    ptrdiff_t scalar_step;
    const double *vectors;
    ptrdiff_t vector_step;
    double *result;
    ptrdiff_t result_row;
    const double *loss;
    const double *ahead; /* memory that a later product needs: `depth` lines from here are fetched; or null */
} product;

INLINE vec first_term(const product *p, update how, ptrdiff_t row, ptrdiff_t column) {
    vec old = vec_load(p->result + row * p->result_row + column);
    if (how == ACCUMULATE) {
        return old;
    }
    /* A slow sum loses less than its own round-off unless the loss first joins the small new terms. */
    return -(how == DECAY_BY_ROW ? vec_splat(p->loss[row]) : vec_load(p->loss + column)) * old;
}

INLINE void tile(const product *p, update how, ptrdiff_t row, int rows, ptrdiff_t column, int vectors) {
    vec sum[4][TILE_VECTORS];
    UNROLLED
    for (int r = 0; r < rows; r++) {
        UNROLLED
        for (ptrdiff_t v = 0; v < vectors; v++) {
            sum[r][v] = first_term(p, how, row + r, column + v * WIDTH);
        }
    }
    for (ptrdiff_t k = 0; k < p->depth; k++) {
        if (p->ahead != NULL) {
            __builtin_prefetch(p->ahead + k * LINE, 1, 2);
        }
        UNROLLED
        for (ptrdiff_t v = 0; v < vectors; v++) {
            vec x = vec_load(p->vectors + k * p->vector_step + column + v * WIDTH);
            UNROLLED
            for (int r = 0; r < rows; r++) {
                sum[r][v] =
                    vec_fma(vec_splat(p->scalars[(row + r) * p->scalar_row + k * p->scalar_step]), x, sum[r][v]);
            }
        }
    }
    UNROLLED
    for (int r = 0; r < rows; r++) {
        UNROLLED
        for (ptrdiff_t v = 0; v < vectors; v++) {
            double *to = p->result + (row + r) * p->result_row + column + v * WIDTH;
            vec_store(to, how == ACCUMULATE ? sum[r][v] : vec_load(to) + sum[r][v]);
        }
    }
}

/* Both go from the last sum to the first, since above order 1 the first sum is an input of the others. */
INLINE void across_columns(product p, update how, int rows, ptrdiff_t columns) {
    for (; columns >= (ptrdiff_t)TILE_VECTORS * WIDTH; columns -= (ptrdiff_t)TILE_VECTORS * WIDTH) {
        tile(&p, how, 0, rows, columns - (ptrdiff_t)TILE_VECTORS * WIDTH, TILE_VECTORS);
    }
    if (columns == (ptrdiff_t)3 * WIDTH) {
        tile(&p, how, 0, rows, 0, 3);
    } else if (columns == (ptrdiff_t)2 * WIDTH) {
        tile(&p, how, 0, rows, 0, 2);
    } else if (columns == WIDTH) {
        tile(&p, how, 0, rows, 0, 1);
    }
}

INLINE void across_rows(product p, update how, ptrdiff_t rows) {
    for (rows += rows % 2; rows % TILE_ROWS != 0; rows -= 2) {
        tile(&p, how, rows - 2, 2, 0, WIDE_VECTORS);
    }
    for (; rows > 0; rows -= TILE_ROWS) {
        tile(&p, how, rows - TILE_ROWS, TILE_ROWS, 0, WIDE_VECTORS);
    }
}

#if REGISTERS == 16

/* Adds every PHASES-th rate. The load is volatile, or the compiler keeps the weights in registers and spills sums. */
INLINE void convolve_phase(vec sum[][TILE_VECTORS], const double *rates, ptrdiff_t stride, int rows,
                           const double *weights, ptrdiff_t phase, ptrdiff_t count) {
    for (ptrdiff_t j = phase; j < count; j += PHASES) {
        UNROLLED
        for (ptrdiff_t v = 0; v < TILE_VECTORS; v++) {
            vec weight = *(const volatile unaligned_vec *)(weights - 2 * j + v * WIDTH);
            UNROLLED
            for (int r = 0; r < rows; r++) {
                sum[r][v] = vec_fma(vec_splat(rates[r * stride + j]), weight, sum[r][v]);
            }
        }
    }
}

#else

/* Adds every PHASES-th rate. Their weights are one vector apart, so one new vector serves a whole tile of FMAs. */
INLINE void convolve_phase(vec sum[][TILE_VECTORS], const double *rates, ptrdiff_t stride, int rows,
                           const double *weights, ptrdiff_t phase, ptrdiff_t count) {
    vec window[TILE_VECTORS];
    UNROLLED
    for (ptrdiff_t v = 1; v < TILE_VECTORS; v++) {
        window[v] = vec_load(weights - 2 * phase + v * WIDTH);
    }
    for (ptrdiff_t j = phase; j < count; j += (ptrdiff_t)TILE_VECTORS * PHASES) {
        UNROLLED
        for (ptrdiff_t turn = 0; turn < TILE_VECTORS; turn++) {
            window[(TILE_VECTORS - turn) % TILE_VECTORS] = vec_load(weights - 2 * j - turn * WIDTH);
            UNROLLED
            for (int r = 0; r < rows; r++) {
                vec rate = vec_splat(rates[r * stride + j + turn * PHASES]);
                UNROLLED
                for (ptrdiff_t v = 0; v < TILE_VECTORS; v++) {
                    sum[r][v] = vec_fma(rate, window[(TILE_VECTORS + v - turn) % TILE_VECTORS], sum[r][v]);
                }
            }
        }
    }
}

#endif

/* A tile of the direct sums, over whole blocks of rates whose weights run backwards. */
INLINE void convolve(double *pending, const double *rates, ptrdiff_t stride, int rows, const double *weights,
                     ptrdiff_t count) {
    vec sum[TILE_EQUATIONS][TILE_VECTORS] = {0};
    for (ptrdiff_t phase = 0; phase < PHASES; phase++) {
        convolve_phase(sum, rates, stride, rows, weights, phase, count);
    }
    UNROLLED
    for (int r = 0; r < rows; r++) {
        UNROLLED
        for (ptrdiff_t v = 0; v < TILE_VECTORS; v++) {
            vec_store(pending + r * stride + v * WIDTH, vec_load(pending + r * stride + v * WIDTH) + sum[r][v]);
        }
    }
}

static const double *first_weights(const psw_run *run, const psw_order *order) {
    return order->first + (run->step & (PSW_FIRST_WEIGHTS - 1));
}

static double elapsed(const psw_run *run, ptrdiff_t i) { return (double)(run->step + 1 + i) * run->h; }

/* The lanes of the first or second half of a and b, by turns. */
INLINE vec interleave(vec a, vec b, ptrdiff_t half) {
    vec mixed = {0};
    UNROLLED
    for (ptrdiff_t k = 0; k < WIDTH; k++) {
        mixed[k] = (k % 2 == 0 ? a : b)[(k + half * WIDTH) / 2];
    }
    return mixed;
}

static void start_one(const psw_run *run, const psw_order *order, double *memory) {
    const double *first = first_weights(run, order);
    const double value = memory[PSW_INITIAL_VALUE];
    const double slope = memory[PSW_INITIAL_SLOPE];
    const double rate = memory[PSW_INITIAL_RATE];
    if (slope == 0) {
        UNROLLED
        for (ptrdiff_t i = 0; i < PSW_BLOCK; i += WIDTH) {
            vec corrector = vec_fma(vec_load(first + i), vec_splat(rate), vec_splat(value));
            vec_store(memory + PSW_PENDING + 2 * i, interleave(vec_splat(value), corrector, 0));
            vec_store(memory + PSW_PENDING + 2 * i + WIDTH, interleave(vec_splat(value), corrector, 1));
        }
        return;
    }
    for (ptrdiff_t i = 0; i < PSW_BLOCK; i++) {
        double taylor = scalar_fma(elapsed(run, i), slope, value);
        memory[PSW_PENDING + 2 * i] = taylor;
        memory[PSW_PENDING + 2 * i + 1] = scalar_fma(first[i], rate, taylor);
    }
}

/* Folds some consecutive equations of one order. */
INLINE void fold_equations(const psw_run *run, const psw_order *order, double *memory, int rows, const double *ahead) {
    const ptrdiff_t stride = run->stride;
    const int64_t n = run->step;
    if (order->emit != NULL) {
        const double *recent = memory + PSW_RECENT;
        across_columns((product){PSW_BLOCK + order->active, recent, stride, 1, order->emit, PAIRS, memory + PSW_PENDING,
                                 stride, NULL, ahead},
                       ACCUMULATE, rows, PAIRS);
        across_columns((product){order->inputs, recent, stride, 1, order->absorb, order->pitch, memory + PSW_PAST,
                                 stride, order->loss, NULL},
                       DECAY_BY_COLUMN, rows, order->pitch);
    } else if (n > 0) {
        for (int r = 0; r < rows; r++) {
            memcpy(memory + r * stride + PSW_PAST + n - PSW_BLOCK, memory + r * stride + PSW_RECENT,
                   PSW_BLOCK * sizeof(double));
        }
        for (int64_t from = 0; from < n; from += CACHED_LAGS) {
            for (ptrdiff_t column = 0; column < PAIRS; column += (ptrdiff_t)TILE_VECTORS * WIDTH) {
                convolve(memory + PSW_PENDING + column, memory + PSW_PAST + from, stride, rows,
                         order->lags + 2 * (PSW_BLOCK + n - from) + column,
                         n - from < CACHED_LAGS ? n - from : CACHED_LAGS);
            }
        }
    }
}

static void fold_one(const psw_run *run, ptrdiff_t first, ptrdiff_t end) {
    for (ptrdiff_t e = first; e < end;) {
        const psw_order *order = run->orders + e;
        double *memory = run->memory + e * run->stride;
        const double *ahead = run->dimension > MOST_CACHED_EQUATIONS && e + (ptrdiff_t)2 * BUNCH < run->dimension
                                  ? memory + BUNCH * run->stride
                                  : NULL;
        int rows = 0;
        for (; rows < TILE_EQUATIONS && e < end && run->orders[e].lags == order->lags; rows++, e++) {
            start_one(run, order, memory + rows * run->stride);
        }
        if (rows == 3) {
            fold_equations(run, order, memory, 3, ahead);
        } else if (rows == 2) {
            fold_equations(run, order, memory, 2, ahead);
        } else {
            fold_equations(run, order, memory, 1, ahead);
        }
    }
}

/* to[c][r] = from[r][c], for WIDTH rows and columns. Each round interleaves the upper rows with the lower. */
INLINE void transpose(double *to, ptrdiff_t to_pitch, const double *from, ptrdiff_t from_pitch) {
    vec rows[WIDTH];
    UNROLLED
    for (ptrdiff_t r = 0; r < WIDTH; r++) {
        rows[r] = vec_load(from + r * from_pitch);
    }
    UNROLLED
    for (int round = 0; round < __builtin_ctz(WIDTH); round++) {
        vec mixed[WIDTH];
        UNROLLED
        for (ptrdiff_t r = 0; r < WIDTH; r++) {
            mixed[r] = interleave(rows[r / 2], rows[(r + WIDTH) / 2], r % 2);
        }
        UNROLLED
        for (ptrdiff_t r = 0; r < WIDTH; r++) {
            rows[r] = mixed[r];
        }
    }
    UNROLLED
    for (ptrdiff_t r = 0; r < WIDTH; r++) {
        vec_store(to + r * to_pitch, rows[r]);
    }
}

static void copy_transposed(double *to, ptrdiff_t to_pitch, const double *from, ptrdiff_t from_pitch, ptrdiff_t rows,
                            ptrdiff_t columns) {
    const ptrdiff_t whole_rows = rows / WIDTH * WIDTH;
    const ptrdiff_t whole_columns = columns / WIDTH * WIDTH;
    for (ptrdiff_t r = 0; r < whole_rows; r += WIDTH) {
        for (ptrdiff_t c = 0; c < whole_columns; c += WIDTH) {
            transpose(to + c * to_pitch + r, to_pitch, from + r * from_pitch + c, from_pitch);
        }
    }
    for (ptrdiff_t r = 0; r < rows; r++) {
        for (ptrdiff_t c = r < whole_rows ? whole_columns : 0; c < columns; c++) {
            to[c * to_pitch + r] = from[r * from_pitch + c];
        }
    }
}

/* A few equations at a time take their rates from the block, are folded, and give it their sums, all in the cache. */
static void fold_across(const psw_run *run, ptrdiff_t first, ptrdiff_t end) {
    const ptrdiff_t pitch = run->across_pitch;
    for (ptrdiff_t e = first; e < end; e += BUNCH) {
        const ptrdiff_t count = end - e < BUNCH ? end - e : BUNCH;
        double *memory = run->memory + e * run->stride;
        for (ptrdiff_t row = 0; e + (ptrdiff_t)2 * BUNCH <= run->dimension && row < PAIRS + PSW_BLOCK; row++) {
            for (ptrdiff_t k = BUNCH; k < (ptrdiff_t)2 * BUNCH; k += LINE) {
                __builtin_prefetch(run->across + row * pitch + e + k, 1, 2);
            }
        }
        copy_transposed(memory + PSW_RECENT, run->stride, run->across + PSW_ACROSS_RECENT * pitch + e, pitch, PSW_BLOCK,
                        count);
        fold_one(run, e, e + count);
        copy_transposed(run->across + e, pitch, memory + PSW_PENDING, run->stride, count, PAIRS);
    }
}

_Static_assert(TEAM_RANGE % BUNCH == 0, "a range starts a bunch, and so a cache line");

static void sum_across(const psw_run *run, ptrdiff_t first, ptrdiff_t end) {
    if ((run->step & (PSW_BLOCK - 1)) == 0) {
        fold_across(run, first, end);
    }
    predict_range(run, first, end);
}

void FOR_ISA(psw_predict_across)(const psw_run *run) {
    if (run->team == NULL) {
        sum_across(run, 0, run->dimension);
    } else {
        lead_team(run, sum_across);
    }
}

void FOR_ISA(psw_help)(const psw_run *run, int32_t thread) { help_team(run, sum_across, thread); }

static void start_wide(const psw_run *run, const psw_order *order, vec *memory) {
    const double *first = first_weights(run, order);
    for (ptrdiff_t v = 0; v < WIDE_VECTORS; v++, memory++) {
        const vec value = memory[(ptrdiff_t)PSW_INITIAL_VALUE * WIDE_VECTORS];
        const vec slope = memory[(ptrdiff_t)PSW_INITIAL_SLOPE * WIDE_VECTORS];
        const vec rate = memory[(ptrdiff_t)PSW_INITIAL_RATE * WIDE_VECTORS];
        const int has_slope = order->inputs > PSW_BLOCK;
        for (ptrdiff_t i = 0; i < PSW_BLOCK; i++) {
            vec taylor = has_slope ? vec_fma(vec_splat(elapsed(run, i)), slope, value) : value;
            memory[(PSW_PENDING + 2 * i) * WIDE_VECTORS] = taylor;
            memory[(PSW_PENDING + 2 * i + 1) * WIDE_VECTORS] = vec_fma(vec_splat(first[i]), rate, taylor);
        }
    }
}

static void fold_wide(const psw_run *run) {
    for (ptrdiff_t e = 0; e < run->dimension; e++) {
        const psw_order *order = run->orders + e;
        if (has_order_lanes(order)) {
            e += fold_in_lanes(run, e) - 1;
            continue;
        }
        double *memory = run->memory + e * run->stride * WIDE_LANES;
        const double *recent = memory + (ptrdiff_t)PSW_RECENT * WIDE_LANES;
        start_wide(run, order, (vec *)memory);
        across_rows((product){PSW_BLOCK + order->active, order->emit, 1, PAIRS, recent, WIDE_LANES, memory, WIDE_LANES,
                              NULL, NULL},
                    ACCUMULATE, PAIRS);
        across_rows((product){order->inputs, order->absorb, 1, order->pitch, recent, WIDE_LANES,
                              memory + (ptrdiff_t)PSW_PAST * WIDE_LANES, WIDE_LANES, order->loss, NULL},
                    DECAY_BY_ROW, order->terms);
    }
}

void FOR_ISA(psw_fold)(const psw_run *run) {
    if (run->lanes == 1) {
        fold_one(run, 0, run->dimension);
    } else {
        fold_wide(run);
    }
}
