/* One vector register of the instruction set that this file is compiled for. */
#ifndef PSW_VECTOR_H
#define PSW_VECTOR_H

#include <stddef.h>
#include <stdint.h>

#ifndef __has_builtin
#define __has_builtin(name) 0 /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

#define INLINE static inline __attribute__((always_inline))

/* For loops whose count is a small constant once they are inlined. */
#if defined(__clang__)
#define UNROLLED _Pragma("clang loop unroll(full)")
#else
#define UNROLLED _Pragma("GCC unroll 16")
#endif

#if defined(__AVX512F__)
#define WIDTH 8
#define REGISTERS 32
#define FOR_ISA(name) name##_avx512
#elif defined(__AVX2__)
#define WIDTH 4
#define REGISTERS 16
#define FOR_ISA(name) name##_avx2
#elif defined(__aarch64__)
#include <arm_neon.h>
#define WIDTH 2
#define REGISTERS 32
#define FOR_ISA(name) name##_portable
#else
#define WIDTH 2
#define REGISTERS 16
#define FOR_ISA(name) name##_portable
#endif

#if defined(__FMA__) || defined(__aarch64__)
#define HAS_FMA 1
#else
#define HAS_FMA 0
#endif

/* Four vectors of independent trajectories hide the latency of two FMA units. */
enum { WIDE_VECTORS = 4, WIDE_LANES = WIDE_VECTORS * WIDTH };

typedef double vec __attribute__((vector_size(8 * WIDTH)));
typedef double unaligned_vec __attribute__((vector_size(8 * WIDTH), aligned(8)));
typedef int64_t vec_mask __attribute__((vector_size(8 * WIDTH)));
typedef uint64_t vec_bits __attribute__((vector_size(8 * WIDTH)));

INLINE vec vec_splat(double x) { return x - (vec){0}; }

INLINE vec vec_load(const double *from) { return *(const unaligned_vec *)from; }

INLINE void vec_store(double *to, vec x) { *(unaligned_vec *)to = x; }

INLINE vec vec_pick(vec_mask when, vec yes, vec no) { return (vec)((when & (vec_mask)yes) | (~when & (vec_mask)no)); }

/* These use builtins because <immintrin.h> alone takes longer to compile than a whole model. */
INLINE vec vec_fma(vec a, vec b, vec c) {
#if HAS_FMA && __has_builtin(__builtin_elementwise_fma)
    return __builtin_elementwise_fma(a, b, c);
#elif WIDTH == 8
    return __builtin_ia32_vfmaddpd512_mask(a, b, c, 0xFF, 4);
#elif WIDTH == 4
    return __builtin_ia32_vfmaddpd256(a, b, c);
#elif defined(__aarch64__)
    return (vec)vfmaq_f64((float64x2_t)c, (float64x2_t)a, (float64x2_t)b);
#else
    return a * b + c;
#endif
}

/* One bit for each lane in which a < b. */
INLINE uint32_t vec_less_bits(vec a, vec b) {
#if WIDTH == 8
    return __builtin_ia32_cmppd512_mask(a, b, 0x11, 0xFF, 4);
#elif WIDTH == 4
    return (uint32_t)__builtin_ia32_movmskpd256((vec)(a < b));
#else
    return (uint32_t)(a[0] < b[0]) | (uint32_t)(a[1] < b[1]) << 1U;
#endif
}

INLINE double scalar_fma(double a, double b, double c) {
#if HAS_FMA
    return __builtin_fma(a, b, c);
#else
    return a * b + c;
#endif
}

#endif
