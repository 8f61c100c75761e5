/* The tape on the stages of one adaptive step. */
#include "stages.h"

#include "interpreter.h"
#include "kernel.h"

void FOR_ISA(psw_tape_stages)(const psw_instruction *tape, double *frame) { run_tape(tape, (real *)frame); }
