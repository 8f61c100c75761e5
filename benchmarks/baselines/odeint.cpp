// Boost.odeint at its fastest: a fixed-size state, and a system that is inlined.
#include "baselines.h"

#include <algorithm>
#include <array>
#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta4.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_fehlberg78.hpp>

namespace {

namespace odeint = boost::numeric::odeint;

constexpr double step = 0.01;

constexpr auto lorenz = [](const auto &x, auto &rate, auto time) {
    using Real = decltype(time);
    rate[0] = 10 * (x[1] - x[0]);
    rate[1] = x[0] * (28 - x[2]) - x[1];
    rate[2] = x[0] * x[1] - Real{8} / 3 * x[2];
};

template <typename Stepper> long lorenz_to_ten(double relative, double absolute, double *end) {
    using Real = typename Stepper::value_type;
    typename Stepper::state_type x{1, 1, 1};
    const auto steps = odeint::integrate_adaptive(odeint::make_controlled<Stepper>(absolute, relative), lorenz, x,
                                                  Real{0}, Real{10}, Real{step});
    std::copy(x.begin(), x.end(), end);
    return static_cast<long>(steps);
}

} // namespace

long dopri5_lorenz(double relative, double absolute, double *end) {
    return lorenz_to_ten<odeint::runge_kutta_dopri5<std::array<double, 3>>>(relative, absolute, end);
}

long fehlberg_lorenz(double relative, double absolute, double *end) {
    return lorenz_to_ten<odeint::runge_kutta_fehlberg78<std::array<double, 3>>>(relative, absolute, end);
}

long extended_lorenz(double relative, double absolute, double *end) {
    using Stepper = odeint::runge_kutta_fehlberg78<std::array<long double, 3>, long double>;
    return lorenz_to_ten<Stepper>(relative, absolute, end);
}

double odeint_lorenz(long steps) {
    std::array<double, 3> x{1, 1, 1};
    odeint::runge_kutta4<decltype(x)> stepper;
    for (long n = 0; n < steps; n++) {
        stepper.do_step(lorenz, x, static_cast<double>(n) * step, step);
    }
    return x[0];
}
