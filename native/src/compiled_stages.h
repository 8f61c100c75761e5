/* One model's field, on the stages of an adaptive step. Its source is written as for compiled.h. */
#ifndef PSW_COMPILED_STAGES_H
#define PSW_COMPILED_STAGES_H

#include "stages.h"

#include "ops.h"
#include "pswitch.h"

#define IN(slot) frame[(ptrdiff_t)(slot)*VECTORS + v]
#define CONSTANT(slot) IN(slot)
#define OUT(slot, value) IN(slot) = (value)

PSW_API const int32_t psw_model_shape[] = {PSW_ABI_VERSION,
                                           sizeof(psw_adaptive),
                                           WIDTH == 8 ? PSW_ISA_AVX512 : (WIDTH == 4 ? PSW_ISA_AVX2 : PSW_ISA_PORTABLE),
                                           LANES,
                                           -1,
                                           MODEL_DIMENSION,
                                           MODEL_SURFACES};

static __attribute__((noinline)) void evaluate(real *frame) {
    _Pragma("GCC unroll 1") for (ptrdiff_t v = 0; v < VECTORS; v++) { MODEL_FIELD }
}

#if MODEL_DIMENSION <= 16
enum { FIRST_RATE = PSW_SLOT_STATE + MODEL_DIMENSION, FIRST_SIDE = FIRST_RATE + MODEL_DIMENSION };

#undef IN
#define IN(slot) ((slot) >= PSW_SLOT_STATE && (slot) < FIRST_SIDE ? own : frame)[(ptrdiff_t)(slot)*VECTORS + v]

/* Each iteration waits for the one before, so the states and rates stay in registers. */
INLINE int iterate(real *frame, const trial_equation *work, int count) {
    real own[FIRST_SIDE * VECTORS];
    real *y = own + (ptrdiff_t)PSW_SLOT_STATE * VECTORS;
    UNROLLED
    for (ptrdiff_t e = 0; e < MODEL_DIMENSION; e++) {
        integrate(work + e, (const real *)&work[e].rates, y + e * VECTORS);
    }
    for (int n = 0; n < count; n++) {
        EACH_VECTOR(v) {
            MODEL_FIELD
        }
        UNROLLED
        for (ptrdiff_t e = 0; e < MODEL_DIMENSION; e++) {
            integrate(work + e, own + (FIRST_RATE + e) * VECTORS, y + e * VECTORS);
        }
    }
    UNROLLED
    for (ptrdiff_t e = 0; e < MODEL_DIMENSION; e++) {
        EACH_VECTOR(v) {
            frame[(PSW_SLOT_STATE + e) * VECTORS + v] = y[e * VECTORS + v];
        }
    }
    return 1;
}
#else
#define iterate(frame, work, count) ((void)(work), 0)
#endif

PSW_API compiled_stages psw_model;

int psw_model(stages *frame, const trial_equation *work, int count) {
    if (count == 0) {
        evaluate((real *)frame);
        return 1;
    }
    return iterate((real *)frame, work, count);
}

#endif
