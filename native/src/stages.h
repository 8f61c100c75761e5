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

/* One vector of the product of an 8 by 8 matrix, which is given by its columns, and x. */
INLINE real product(const stages *columns, const stages *x, ptrdiff_t v) {
    real even = VECTOR(columns, v) * x->at[0];
    real odd = VECTOR(columns + 1, v) * x->at[1];
    UNROLLED
    for (int j = 2; j < STAGES; j += 2) {
        even = fused(VECTOR(columns + j, v), splat(x->at[j]), even);
        odd = fused(VECTOR(columns + j + 1, v), splat(x->at[j + 1]), odd);
    }
    return even + odd;
}

#endif
