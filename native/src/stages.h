/* The eight stages of an adaptive step, as the lanes of one or more vectors. */
#ifndef PSW_STAGES_H
#define PSW_STAGES_H

#define PSW_WIDE 1
#define VECTORS (8 / WIDTH)

#include "collocation.h"
#include "lanes.h"

#define VECTOR(values, v) (((real *)(values)->at)[v])

INLINE double greater(double a, double b) { return a > b ? a : b; }
INLINE double lesser(double a, double b) { return a < b ? a : b; }
INLINE double size_of(double x) { return __builtin_fabs(x); }
INLINE int is_finite(double x) { return size_of(x) < __builtin_inf(); }

INLINE void fill(stages *to, double value) {
    EACH_VECTOR(v) {
        VECTOR(to, v) = splat(value);
    }
}

/* An assignment would be made in pieces, which a load of the whole must then wait for. */
INLINE void copy(stages *to, const stages *from) {
    EACH_VECTOR(v) {
        VECTOR(to, v) = VECTOR(from, v);
    }
}

INLINE double dot(const stages *a, const stages *b) {
    double even = 0;
    double odd = 0;
    UNROLLED
    for (int j = 0; j < STAGES; j += 2) {
        even = scalar_fma(a->at[j], b->at[j], even);
        odd = scalar_fma(a->at[j + 1], b->at[j + 1], odd);
    }
    return even + odd;
}

/* Lane j of some stages, in every lane. Taking it from a register is quicker than waiting for a store. */
#if WIDTH == 8 && __has_builtin(__builtin_shufflevector)
#define SPREAD(x, j) __builtin_shufflevector((x)[0], (x)[0], j, j, j, j, j, j, j, j)
#else
#define SPREAD(x, j) splat((x)[(j) / WIDTH][(j) % WIDTH])
#endif

/* One vector of the product of an 8 by 8 matrix, which is given by its columns, and the vectors of some stages. */
INLINE real product_of(const stages *columns, const real *x, ptrdiff_t v) {
    real a = fused(VECTOR(columns + 4, v), SPREAD(x, 4), VECTOR(columns, v) * SPREAD(x, 0));
    real b = fused(VECTOR(columns + 5, v), SPREAD(x, 5), VECTOR(columns + 1, v) * SPREAD(x, 1));
    real c = fused(VECTOR(columns + 6, v), SPREAD(x, 6), VECTOR(columns + 2, v) * SPREAD(x, 2));
    real d = fused(VECTOR(columns + 7, v), SPREAD(x, 7), VECTOR(columns + 3, v) * SPREAD(x, 3));
    return (a + b) + (c + d);
}

INLINE real product(const stages *columns, const stages *x, ptrdiff_t v) {
    return product_of(columns, (const real *)x->at, v);
}

/*
 * A compiled model's entry point. For a count of 0 it evaluates the field. Otherwise it does what iterate_blindly does,
 * or returns 0 if the model is too large to gain by that.
 */
typedef int compiled_stages(stages *frame, const trial_equation *work, int count);

/* Y = base + k^q A F, for one equation. */
INLINE void integrate(const trial_equation *work, const real *rates, real *y) {
    EACH_VECTOR(v) {
        y[v] = fused(splat(work->power), product_of(work->integral, rates, v), VECTOR(&work->base, v));
    }
}

#endif
