/* Each method on the tape, against exact solutions, at every width. */
#include "fixture.h"

#include <float.h>
#include <math.h>

/* x' = c x, in slots: x 2, rate 3, c 4. */
static const psw_instruction growth[] = {{PSW_OP_MUL, 3, 4, 2, 0}, {PSW_OP_END, 0, 0, 0, 0}};

static void rk4_multiplies_by_its_stability_polynomial(int isa, int lanes) {
    psw_run run = new_run(isa, lanes, PSW_METHOD_RK4, 1, 0);
    run.field = growth;
    for (int lane = 0; lane < lanes; lane++) {
        run.state[lane] = 1;
        run.frame[4 * lanes + lane] = -1 - lane;
    }
    CHECK(psw_advance(&run, MOST_STEPS) == MOST_STEPS && run.step == MOST_STEPS);
    for (int lane = 0; lane < lanes; lane++) {
        double z = (-1 - lane) * run.h;
        double factor = 1 + z * (1 + z / 2 * (1 + z / 3 * (1 + z / 4)));
        CHECK_NEAR(run.rows[lane], factor, 1e-15);
        CHECK_NEAR(run.state[lane] / pow(factor, MOST_STEPS), 1, 1e-13);
    }
}

/* The notes of one state are 15 numbers: 5 of its own, and two moments of 5. */
static void the_watch_keeps_the_fastest_step(int isa, int lanes) {
    enum { HEAD = 8, NOTES = 15, HIGH = 3, FASTEST_MOMENT = 10 };
    psw_run run = new_run(isa, lanes, PSW_METHOD_RK4, 1, 0);
    run.field = growth;
    run.watch = doubles(HEAD + (ptrdiff_t)NOTES * lanes);
    run.watch[2] = 1; /* with this ramp the steps 0, 1, 3, 7, 15, 31, 63, 124, 185 and 246 are noted */
    run.watch[3] = 1;
    for (int lane = 0; lane < lanes; lane++) {
        run.state[lane] = 1;
        run.frame[4 * lanes + lane] = lane % 2 == 0 ? 1 : -1;
    }
    CHECK(psw_advance(&run, MOST_STEPS) == MOST_STEPS && run.watch[0] == 307);
    for (int lane = 0; lane < lanes; lane++) {
        CHECK(run.watch[HEAD + FASTEST_MOMENT * lanes + lane] == (lane % 2 == 0 ? 246 : 0));
        CHECK_NEAR(run.watch[HEAD + HIGH * lanes + lane], lane % 2 == 0 ? exp(2.47) : 1, 1e-8);
    }
}

static void one_lane_stops_at_its_last_finite_state(int isa) {
    psw_run run = new_run(isa, 1, PSW_METHOD_RK4, 1, 0);
    run.field = growth;
    run.state[0] = 1;
    run.frame[4] = 1e20;
    CHECK(psw_advance(&run, 10) == 4);
    CHECK(isfinite(run.state[0]) && run.state[0] == run.rows[3]);
}

static void the_callers_subnormals_are_left_alone(int isa) {
    psw_run run = new_run(isa, 1, PSW_METHOD_RK4, 1, 0);
    run.field = growth;
    run.state[0] = 1e-300;
    run.frame[4] = -100;
    psw_advance(&run, MOST_STEPS);
    volatile double least = DBL_MIN;
    CHECK(least / 4 > 0);
    CHECK(fpclassify(run.state[0]) != FP_SUBNORMAL);
}

/* x' = 2 - 3 sgn(x), in slots: x 2, rate 3, side 4, guard 5, its rate 6, the constants 7 and 8. */
static void the_papers_example_slides(int isa, int lanes, int random) {
    static const psw_instruction field[] = {{PSW_OP_FNMA, 3, 8, 4, 7}, {PSW_OP_END, 0, 0, 0, 0}};
    static const psw_instruction guard[] = {
        {PSW_OP_COPY, 5, 2, 0, 0}, {PSW_OP_FNMA, 6, 8, 4, 7}, {PSW_OP_END, 0, 0, 0, 0}};
    psw_run run = new_run(isa, lanes, PSW_METHOD_FILIPPOV, 1, 1);
    run.field = field;
    run.guard = guard;
    run.random_selection = random;
    double *start = doubles(lanes);
    for (int lane = 0; lane < lanes; lane++) {
        run.state[lane] = start[lane] = uniform(-2, 2);
        run.frame[7 * lanes + lane] = 2;
        run.frame[8 * lanes + lane] = 3;
    }
    psw_advance(&run, MOST_STEPS);
    for (int k = 0; k < MOST_STEPS * lanes; k++) {
        int step = k / lanes + 1;
        double x = start[k % lanes];
        CHECK_NEAR(run.rows[k], x > 0 ? fmax(0, x - step * run.h) : fmin(0, x + 5 * step * run.h),
                   random ? 0.05 : 1e-13);
    }
}

/* At order 1 the scheme is Euler's predictor with the trapezoid rule, and its memory is one plain sum. */
static void adams_at_order_one_is_the_trapezoid_rule(int isa, int lanes) {
    enum { PAIRS = 2 * PSW_BLOCK, PITCH = 8 };
    psw_run run = new_run(isa, lanes, PSW_METHOD_ADAMS, 1, 0);
    double *lags = doubles(2 * (ptrdiff_t)PAIRS);
    double *first = doubles(PSW_FIRST_WEIGHTS);
    double *emit = doubles((PSW_BLOCK + 1) * (ptrdiff_t)PAIRS);
    double *absorb = doubles(PSW_BLOCK * (ptrdiff_t)PITCH);
    for (ptrdiff_t k = 0; k < PSW_FIRST_WEIGHTS; k++) {
        first[k] = -run.h / 2;
        lags[PAIRS + k % PAIRS] = run.h;
        emit[k % ((PSW_BLOCK + 1) * (ptrdiff_t)PAIRS)] = run.h;
        absorb[k % PSW_BLOCK * PITCH] = 1;
    }
    psw_order order = {lags, first, emit, absorb, doubles(PITCH), run.h / 2, PSW_BLOCK, 1, 1, PITCH};
    run.orders = &order;
    run.field = growth;
    run.stride = PSW_PAST + PITCH;
    run.memory = doubles(run.stride * lanes);
    for (int lane = 0; lane < lanes; lane++) {
        run.state[lane] = run.memory[PSW_INITIAL_VALUE * lanes + lane] = 1;
        run.frame[4 * lanes + lane] = -0.1 * (1 + lane);
    }
    psw_advance(&run, 100);
    psw_advance(&run, 100);
    for (int lane = 0; lane < lanes; lane++) {
        double c = -0.1 * (1 + lane);
        double x = 1;
        double predicted = 1;
        for (int n = 0; n < 200; n++) {
            predicted += run.h * c * x;
            x = predicted + run.h / 2 * c * (predicted - 1);
        }
        CHECK_NEAR(run.state[lane], x, 1e-14);
    }
}

static void an_unknown_method_takes_no_step(int isa, int lanes) {
    psw_run run = new_run(isa, lanes, PSW_METHOD_RK4, 1, 0);
    run.field = growth;
    run.method = 99;
    CHECK(psw_advance(&run, 1) == -1 && run.step == 0 && psw_scratch_size(&run) == -1);
}

int main(void) {
    CHECK(psw_abi_version() == PSW_ABI_VERSION && psw_struct_size(PSW_STRUCT_RUN) == sizeof(psw_run));
    for (int isa = 0; isa <= psw_best_isa(); isa++) {
        one_lane_stops_at_its_last_finite_state(isa);
        the_callers_subnormals_are_left_alone(isa);
        for (int lanes = 1; lanes <= psw_lanes(isa); lanes *= psw_lanes(isa)) {
            rk4_multiplies_by_its_stability_polynomial(isa, lanes);
            the_watch_keeps_the_fastest_step(isa, lanes);
            an_unknown_method_takes_no_step(isa, lanes);
            the_papers_example_slides(isa, lanes, 0);
            the_papers_example_slides(isa, lanes, 1);
            adams_at_order_one_is_the_trapezoid_rule(isa, lanes);
        }
    }
    return finish();
}
