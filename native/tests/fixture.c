#include "fixture.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BUFFERS = 4096, MOST_REPORTS = 20 };

static void *buffers[MOST_BUFFERS];
static int buffer_count;
static int checks;
static int failures;

void check_near(double actual, double expected, double tolerance, const char *file, int line) {
    checks++;
    if (actual == expected || (isfinite(expected) && fabs(actual - expected) <= tolerance) ||
        (isnan(actual) && isnan(expected))) {
        return;
    }
    if (failures++ < MOST_REPORTS) {
        printf("%s:%d: got %.17g, expected %.17g\n", file, line, actual, expected);
    }
}

int finish(void) {
    while (buffer_count > 0) {
        free(buffers[--buffer_count]);
    }
    printf("%d checks, %d wrong\n", checks, failures);
    return failures > 0 || checks == 0;
}

double *doubles(ptrdiff_t count) {
    size_t bytes = (size_t)count * sizeof(double);
    if (buffer_count == MOST_BUFFERS || posix_memalign(&buffers[buffer_count], 64, bytes) != 0) {
        abort();
    }
    return memset(buffers[buffer_count++], 0, bytes);
}

double uniform(double low, double high) {
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return low + (high - low) * (double)(state >> 11U) * 0x1p-53;
}

psw_run new_run(int isa, int lanes, int method, int dimension, int surfaces) {
    static const int32_t first_only[] = {0, -1, -1, -1, -1, -1, -1, -1};
    const ptrdiff_t width = lanes;
    psw_run run = {.h = 0.01,
                   .isa = isa,
                   .method = method,
                   .lanes = lanes,
                   .dimension = dimension,
                   .surfaces = surfaces,
                   .constants = 4,
                   .columns = 1,
                   .state = doubles((dimension + surfaces + 2) * width),
                   .frame = doubles(FIXTURE_SLOTS * width),
                   .work = doubles(2 * width * dimension),
                   .lane_frame = doubles(FIXTURE_SLOTS),
                   .schedule = doubles(MOST_STEPS + 1),
                   .column = first_only,
                   .rows = doubles(MOST_STEPS * width)};
    run.lane_work = doubles(psw_scratch_size(&run));
    return run;
}
