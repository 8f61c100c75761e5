/* The methods with fixed steps, on any model that is given as a tape. */
#ifndef PSW_TAPE_H
#define PSW_TAPE_H

#include "interpreter.h"
#include "rk4.h"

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
