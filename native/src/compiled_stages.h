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

PSW_API void psw_model(real *frame);

void psw_model(real *frame) {
    _Pragma("GCC unroll 1") for (ptrdiff_t v = 0; v < VECTORS; v++) { MODEL_FIELD }
}

#endif
