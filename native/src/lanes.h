/*
 * The type that methods are written in: a real is one double, or with PSW_WIDE a vector of trajectories. Both
 * round alike, so that a trajectory does not depend on the batch that it ran in.
 */
#ifndef PSW_LANES_H
#define PSW_LANES_H

#include "vector.h"

#if PSW_WIDE

#ifndef VECTORS
#define VECTORS WIDE_VECTORS
#endif
#define REAL_WIDTH WIDTH
#define LANE(x, i) ((x)[i])
typedef vec real;
typedef vec_mask mask;
typedef vec_bits bits;

INLINE real splat(double x) { return vec_splat(x); }
INLINE real fused(real a, real b, real c) { return vec_fma(a, b, c); }
INLINE real pick(mask when, real yes, real no) { return vec_pick(when, yes, no); }
INLINE uint32_t less_bits(real a, real b) { return vec_less_bits(a, b); }
INLINE bits to_bits(real x) { return (bits)x; }
INLINE real from_bits(bits x) { return (real)x; }
INLINE real magnitude(real x) { return from_bits(to_bits(x) & (UINT64_MAX >> 1U)); }

#else

#define VECTORS 1
#define REAL_WIDTH 1
#define LANE(x, i) (x)
typedef double real;
typedef int mask;
typedef uint64_t bits;
typedef union {
    real value;
    bits pattern;
} real_or_bits;

INLINE real splat(double x) { return x; }
INLINE real fused(real a, real b, real c) { return scalar_fma(a, b, c); }
INLINE real pick(mask when, real yes, real no) { return when ? yes : no; }
INLINE uint32_t less_bits(real a, real b) { return a < b; }
INLINE bits to_bits(real x) { return (real_or_bits){.value = x}.pattern; }
INLINE real from_bits(bits x) { return (real_or_bits){.pattern = x}.value; }
INLINE real magnitude(real x) { return __builtin_fabs(x); }

#endif

enum { LANES = VECTORS * REAL_WIDTH, EVERY_LANE = (1 << REAL_WIDTH) - 1 };

#define EACH_VECTOR(v) UNROLLED for (ptrdiff_t v = 0; v < VECTORS; v++) /* NOLINT(bugprone-macro-parentheses) */
#define EACH_LANE(i) for (int i = 0; i < REAL_WIDTH; i++)               /* NOLINT(bugprone-macro-parentheses) */

#endif
