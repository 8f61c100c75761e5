/* Three stiff problems by CVODE: BDF, a dense solver, and the exact Jacobian. */
#include "baselines.h"

#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <stdlib.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

enum { MOST_STATES = 8, MOST_STEPS = 200000 };

/* The derivative of rate i by state j. CVODE clears the matrix before it asks. */
#define ENTRY(i, j) (columns[j][i])

typedef struct {
    int states;
    double time;
    double start[MOST_STATES];
    void (*field)(const double *y, double *rate);
    void (*jacobian)(const double *y, double **columns);
} problem;

static int field(double time, N_Vector y, N_Vector rate, void *data) {
    (void)time;
    ((const problem *)data)->field(NV_DATA_S(y), NV_DATA_S(rate));
    return 0;
}

static int jacobian(double time, N_Vector y, N_Vector rate, SUNMatrix matrix, void *data, N_Vector spare1,
                    N_Vector spare2, N_Vector spare3) {
    (void)time, (void)rate, (void)spare1, (void)spare2, (void)spare3;
    ((const problem *)data)->jacobian(NV_DATA_S(y), SM_COLS_D(matrix));
    return 0;
}

static long solve(problem *system, double relative, double absolute, double *end) {
    SUNContext context = NULL;
    if (SUNContext_Create(NULL, &context) != 0) {
        abort();
    }
    for (int e = 0; e < system->states; e++) {
        end[e] = system->start[e];
    }
    N_Vector y = N_VMake_Serial(system->states, end, context);
    SUNMatrix matrix = SUNDenseMatrix(system->states, system->states, context);
    SUNLinearSolver solver = SUNLinSol_Dense(y, matrix, context);
    void *cvode = CVodeCreate(CV_BDF, context);
    if (CVodeInit(cvode, field, 0, y) != 0 || CVodeSStolerances(cvode, relative, absolute) != 0 ||
        CVodeSetUserData(cvode, system) != 0 || CVodeSetLinearSolver(cvode, solver, matrix) != 0 ||
        CVodeSetJacFn(cvode, jacobian) != 0 || CVodeSetMaxNumSteps(cvode, MOST_STEPS) != 0 ||
        CVodeSetErrFile(cvode, NULL) != 0) {
        abort();
    }
    double reached = 0;
    long steps = -1;
    if (CVode(cvode, system->time, y, &reached, CV_NORMAL) == CV_SUCCESS) {
        CVodeGetNumSteps(cvode, &steps);
    }
    CVodeFree(&cvode);
    SUNLinSolFree(solver);
    SUNMatDestroy(matrix);
    N_VDestroy(y);
    SUNContext_Free(&context);
    return steps;
}

static void van_der_pol(const double *y, double *rate) {
    rate[0] = y[1];
    rate[1] = 1000 * (1 - y[0] * y[0]) * y[1] - y[0];
}

static void van_der_pol_jacobian(const double *y, double **columns) {
    ENTRY(0, 1) = 1;
    ENTRY(1, 0) = -2000 * y[0] * y[1] - 1;
    ENTRY(1, 1) = 1000 * (1 - y[0] * y[0]);
}

long cvode_van_der_pol(double relative, double absolute, double *end) {
    return solve(&(problem){2, 3000, {2, 0}, van_der_pol, van_der_pol_jacobian}, relative, absolute, end);
}

static void robertson(const double *y, double *rate) {
    rate[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
    rate[2] = 3e7 * y[1] * y[1];
    rate[1] = -rate[0] - rate[2];
}

static void robertson_jacobian(const double *y, double **columns) {
    ENTRY(0, 0) = -0.04;
    ENTRY(0, 1) = 1e4 * y[2];
    ENTRY(0, 2) = 1e4 * y[1];
    ENTRY(1, 0) = 0.04;
    ENTRY(1, 1) = -1e4 * y[2] - 6e7 * y[1];
    ENTRY(1, 2) = -1e4 * y[1];
    ENTRY(2, 1) = 6e7 * y[1];
}

long cvode_robertson(double relative, double absolute, double *end) {
    return solve(&(problem){3, 1e11, {1, 0, 0}, robertson, robertson_jacobian}, relative, absolute, end);
}

static void hires(const double *y, double *rate) {
    rate[0] = -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007;
    rate[1] = 1.71 * y[0] - 8.75 * y[1];
    rate[2] = -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4];
    rate[3] = 8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3];
    rate[4] = -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6];
    rate[5] = -280 * y[5] * y[7] + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6];
    rate[6] = 280 * y[5] * y[7] - 1.81 * y[6];
    rate[7] = -rate[6];
}

static void hires_jacobian(const double *y, double **columns) {
    ENTRY(0, 0) = -1.71, ENTRY(0, 1) = 0.43, ENTRY(0, 2) = 8.32;
    ENTRY(1, 0) = 1.71, ENTRY(1, 1) = -8.75;
    ENTRY(2, 2) = -10.03, ENTRY(2, 3) = 0.43, ENTRY(2, 4) = 0.035;
    ENTRY(3, 1) = 8.32, ENTRY(3, 2) = 1.71, ENTRY(3, 3) = -1.12;
    ENTRY(4, 4) = -1.745, ENTRY(4, 5) = 0.43, ENTRY(4, 6) = 0.43;
    ENTRY(5, 3) = 0.69, ENTRY(5, 4) = 1.71, ENTRY(5, 5) = -280 * y[7] - 0.43;
    ENTRY(5, 6) = 0.69, ENTRY(5, 7) = -280 * y[5];
    ENTRY(6, 5) = 280 * y[7], ENTRY(6, 6) = -1.81, ENTRY(6, 7) = 280 * y[5];
    ENTRY(7, 5) = -280 * y[7], ENTRY(7, 6) = 1.81, ENTRY(7, 7) = -280 * y[5];
}

long cvode_hires(double relative, double absolute, double *end) {
    return solve(&(problem){8, 321.8122, {1, 0, 0, 0, 0, 0, 0, 0.0057}, hires, hires_jacobian}, relative, absolute,
                 end);
}
