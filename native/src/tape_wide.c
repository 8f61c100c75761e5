/* The tape on one trajectory in each vector lane. */
#define PSW_WIDE 1
#include "loop.h"
#include "tape.h"

int32_t FOR_ISA(psw_tape_wide)(psw_run *run, int32_t steps, const psw_services *services) {
    return advance_tape(run, steps, services);
}

const psw_instruction *FOR_ISA(psw_loop)(const psw_instruction *loop, double *frame) { return run_loop(loop, frame); }
