/* Any model, as a tape of instructions that each act on all lanes. */
#ifndef PSW_TAPE_H
#define PSW_TAPE_H

#include "ops.h"
#include "rk4.h"

#define SLOT(which) (frame + (ptrdiff_t)at->which * VECTORS)
#define OPERATION(name, ...)                                                                                           \
    do_##name : {                                                                                                      \
        real *target = SLOT(target);                                                                                   \
        const real *a = SLOT(a);                                                                                       \
        __attribute__((unused)) const real *b = SLOT(b);                                                               \
        __attribute__((unused)) const real *c = SLOT(c);                                                               \
        EACH_VECTOR(v) {                                                                                               \
            target[v] = op_##name(__VA_ARGS__);                                                                        \
        }                                                                                                              \
        at++;                                                                                                          \
        goto *targets[at->op];                                                                                         \
    }
#define UNARY(name) OPERATION(name, a[v])
#define BINARY(name) OPERATION(name, a[v], b[v])
#define TERNARY(name) OPERATION(name, a[v], b[v], c[v])
#define TARGET(name) &&do_##name,

/* In the order of enum psw_op. */
/* clang-format off */
#define OPERATIONS(unary, binary, ternary)                                                                             \
    binary(add) binary(sub) binary(mul) binary(div) binary(pow) binary(atan2) binary(mod) binary(min) binary(max)      \
    binary(lt) binary(le) binary(eq) binary(ne) binary(or_else)                                                        \
    unary(copy) unary(neg) unary(abs) unary(sqrt) unary(exp) unary(log) unary(log10)                                   \
    unary(sin) unary(cos) unary(tan) unary(asin) unary(acos) unary(atan) unary(sinh) unary(cosh) unary(tanh)           \
    unary(sign) unary(heav) unary(floor) unary(ceil) unary(gamma) unary(lgamma) unary(erf) unary(erfc)                 \
    ternary(select) ternary(fma) ternary(fms) ternary(fnma)
/* clang-format on */

/* Each operation jumps straight to the next, which the branch predictor learns far better than one switch. */
/* NOLINTNEXTLINE(readability-function-cognitive-complexity,readability-function-size) */
static void run_tape(const psw_instruction *at, real *frame) {
    static const void *const targets[] = {OPERATIONS(TARGET, TARGET, TARGET) TARGET(end)};
    _Static_assert(sizeof targets / sizeof *targets == PSW_OP_END + 1, "an operation is missing");
    goto *targets[at->op];
    OPERATIONS(UNARY, BINARY, TERNARY)
do_end:;
}

INLINE psw_layout model_layout(const psw_run *run) { return psw_layout_of(run->dimension, run->surfaces); }

INLINE void model_field(const void *run, real *frame, ptrdiff_t first) {
    (void)first;
    run_tape(((const psw_run *)run)->field, frame);
}

INLINE void model_guard(const psw_run *run, real *frame) { run_tape(run->guard, frame); }

static const psw_lane_model lane_model = {FOR_ISA(psw_tape_field), FOR_ISA(psw_tape_guard)};

#include "methods.h"

INLINE int32_t advance_tape(psw_run *run, int32_t steps, const psw_services *services) {
    switch ((enum psw_method)run->method) {
    case PSW_METHOD_ADAMS:
        return advance(run, steps, services, PSW_METHOD_ADAMS);
    case PSW_METHOD_FILIPPOV:
        return advance(run, steps, services, PSW_METHOD_FILIPPOV);
    case PSW_METHOD_RK4:
        return advance(run, steps, services, PSW_METHOD_RK4);
    }
    return -1;
}

#endif
