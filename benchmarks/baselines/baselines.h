/* The baselines' entry points. Each gives a result that depends on all of its work. */
#ifndef PSW_BASELINES_H
#define PSW_BASELINES_H

#ifdef __cplusplus
extern "C" {
#endif

/* D: the first state of the fractional Lu system at p = 33.5, q = 0.9, h = 0.005. */
double direct_lu(long steps);

/* O: the first state after Boost.odeint's RK4 at h = 0.01. */
double odeint_lorenz(long steps);

/* L: the first state of the first of 32 Lorenz trajectories, plus a trace of the others. */
double lanes_lorenz(long steps);

/* The peers with a tolerance. Each writes the last state, and returns its count of steps, or -1 if it gave up. */
long cvode_van_der_pol(double relative, double absolute, double *end);
long cvode_hires(double relative, double absolute, double *end);
long cvode_robertson(double relative, double absolute, double *end);
long dopri5_lorenz(double relative, double absolute, double *end);
long fehlberg_lorenz(double relative, double absolute, double *end);

/* Fehlberg's method in long double, which gives the reference for Lorenz. */
long extended_lorenz(double relative, double absolute, double *end);

#ifdef __cplusplus
}
#endif

#endif
