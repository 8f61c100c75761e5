package org.pswitch.solve;

import java.util.List;
import org.pswitch.model.Model;
import org.pswitch.model.Scheme;

/** Problems whose answers are exact, published, or from an independent collocation code. */
final class KnownSolutions {
    /**
     * @param digits the relative error to which the values are known, or to which round-off lets them be found
     * @param steps a generous count of steps at a tolerance of 1e-8
     */
    record Known(String name, Simulation run, double digits, int steps, double... values) {
        double error(double[] state) {
            double error = 0;
            for (int e = 0; e < values.length; e++) {
                error = Math.max(error, Math.abs(state[e] / values[e] - 1));
            }
            return error;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static final String HIRES = """
            y1'=-1.71*y1+0.43*y2+8.32*y3+0.0007; y2'=1.71*y1-8.75*y2; y3'=-10.03*y3+0.43*y4+0.035*y5
            y4'=8.32*y2+1.71*y3-1.12*y4; y5'=-1.745*y5+0.43*y6+0.43*y7
            y6'=-280*y6*y8+0.69*y4+1.71*y5-0.43*y6+0.69*y7; y7'=280*y6*y8-1.81*y7; y8'=-280*y6*y8+1.81*y7
            init y1=1, y8=0.0057""";

    private static final String DIETHELM_FORD_FREED = "par q=0.3; D^q y = 40320/gamma(9-q)*t^(8-q)"
            + " - 3*gamma(5+q/2)/gamma(5-q/2)*t^(4-q/2) + 9/4*gamma(q+1) + (1.5*t^(q/2)-t^4)^3 - abs(y)^1.5";

    private KnownSolutions() {}

    /** A model whose lines end in semicolons, on a grid of ten cells. */
    static Simulation run(String lines, double time) {
        return Simulation.of(Model.parse(lines.replace(';', '\n')))
                .step(time / 10)
                .steps(10)
                .method(Method.ADAPTIVE)
                .onWarning(_ -> {});
    }

    static List<Known> fractional() {
        Simulation lu = Simulation.of(Model.bundled("lu"));
        return List.of(
                new Known("Lü", lu.time(5), 2e-12, 300, -5.50206219899, -9.35503001373, 29.19897757979),
                new Known(
                        "Lü, switched",
                        lu.step(0.05).time(1).scheme(Scheme.of(32.5, 34.5)),
                        1e-7,
                        300,
                        1.2196455,
                        1.5648969,
                        16.6189744),
                new Known("erfc", run("D^0.5 y=-y; y(0)=1", 10), 0, 60, 0.1705777183259726),
                new Known("erfc, past Adams' stability", run("D^0.5 y=-14*y; y(0)=1", 5), 0, 80, 0.01801319410626155),
                // The value is what is left of 1 after a cancellation, so 1e-15 of it is round-off.
                new Known("erfc, stiff", run("D^0.5 y=-1e4*y; y(0)=1", 1e6), 2e-8, 200, 5.641895835477534e-8),
                new Known("Diethelm, Ford and Freed", run(DIETHELM_FORD_FREED, 1), 0, 120, 0.25),
                new Known(
                        "Brusselator",
                        run("D^0.8 u=1-4*u+u^2*v; D^0.7 v=3*u-u^2*v; init u=1.2, v=2.8", 100),
                        1e-12,
                        300,
                        1.706502172199,
                        1.940414058005),
                new Known(
                        "a small order",
                        run("D^0.95 x=y; D^0.05 y=z; z'=-0.5*y+x-x^3+0.6*sin(t)", 20),
                        1e-12,
                        120,
                        -0.6590280418513,
                        0.7847138078438,
                        0.7862370595826),
                new Known("Bagley-Torvik", run("y'=v; v'=8*(t<=1)-D^0.5 v-y", 5), 1e-12, 180, -0.4556413405384));
    }

    static List<Known> ordinary() {
        double overTheEdge = 2 * (Math.sqrt(1 - 0.99 * 0.99) - 0.99 * Math.acos(0.99));
        return List.of(
                new Known("van der Pol", run("x'=y; y'=1000*(1-x^2)*y-x; init x=2", 3000), 1e-12, 350, -1.510606936744),
                new Known(
                        "Robertson",
                        run("a'=-0.04*a+1e4*b*c; b'=0.04*a-1e4*b*c-3e7*b^2; c'=3e7*b^2; init a=1", 1e11),
                        1e-10,
                        180,
                        0.2083340149701255e-7,
                        0.8333360770334713e-13,
                        0.9999999791665050),
                new Known(
                        "HIRES",
                        run(HIRES, 321.8122),
                        0,
                        80,
                        0.7371312573325668e-3,
                        0.1442485726316185e-3,
                        0.5888729740967575e-4,
                        0.1175651343283149e-2,
                        0.2386356198831331e-2,
                        0.6238968252742796e-2,
                        0.2849998395185769e-2,
                        0.2850001604814231e-2),
                new Known("a stiff follower", run("x'=-1000*(x-cos(t)); init x=1", 10), 1e-13, 30, -0.8396147105726),
                new Known(
                        "friction",
                        run("x'=v; v'=-x-10*(if(v>0)then(1)else(-1)); init v=5", 31.4),
                        0,
                        30,
                        Math.sqrt(125) - 10),
                new Known("a second derivative", run("x''=-x; init x=1", 100), 0, 150, Math.cos(100)),
                new Known("a pulse", run("x'=heav(t-50)*heav(50.01-t)", 100), 0, 30, 50.01 - 50),
                new Known("a train of pulses", run("x'=(mod(t,10)<0.001)", 95), 0, 60, 0.01),
                new Known("a smooth pulse", run("x'=exp(-((t-50)/0.001)^2)", 100), 0, 800, 0.001 * Math.sqrt(Math.PI)),
                new Known("grazed corners", run("x'=max(0,sin(y)-0.99); y'=1", 100), 0, 800, 16 * overTheEdge),
                new Known("a relay", run("x'=v; v'=-sign(x); init v=1", 101), 0, 300, 0.5),
                new Known("a relay on a phase", run("x'=heav(sin(s)-0.9); s'=1", 100), 0, 300, 32 * Math.acos(0.9)),
                new Known("a pulse on a clock", run("x'=heav(0.05-abs(s-53)); s'=1", 100), 1e-11, 200, 0.1),
                new Known("saturated decay", run("y'=x; x'=-x/(1e-9+x); init x=1", 2), 0, 400, 0.5 + 1e-9),
                new Known("a deep trough", run("x'=(t-10)*x; init x=1", 20), 0, 120, 1),
                new Known("a rate that cancels", run("y'=0; x'=1-exp(x); init x=1, y=1", 60), 0, 100, 1),
                new Known("an end where the field ends", run("x'=sqrt(1-t)", 1), 0, 100, 2.0 / 3));
    }
}
