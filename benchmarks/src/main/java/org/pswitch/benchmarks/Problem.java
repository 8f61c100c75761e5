package org.pswitch.benchmarks;

import java.util.List;
import java.util.stream.IntStream;
import org.pswitch.model.Model;

/**
 * A run whose last state is known, and the target that pswitch has on it.
 *
 * @param file the stem of its figure's name
 * @param known the first states at the end, to ten digits or better
 * @param digits those at which the target is set
 * @param target how many times as fast as the fastest rival pswitch should be
 */
record Problem(String name, String file, String text, double time, List<Double> known, int digits, double target) {
    /** The values are from an independent collocation code. */
    static final Problem LU = new Problem(
            "Fractional Lü to t = 5",
            "lu",
            Model.bundled("lu").source(),
            5,
            List.of(-5.50206219899, -9.35503001373, 29.19897757979),
            7,
            1000);

    static final Problem VAN_DER_POL = new Problem(
            "Van der Pol, μ = 1000",
            "van-der-pol",
            "x' = y\ny' = 1000*(1 - x^2)*y - x\ninit x=2",
            3000,
            List.of(-1.510606936744),
            8,
            3);

    /** This and the next have the values of the Test Set for IVP Solvers. */
    static final Problem HIRES = new Problem(
            "HIRES",
            "hires",
            """
            y1' = -1.71*y1 + 0.43*y2 + 8.32*y3 + 0.0007
            y2' = 1.71*y1 - 8.75*y2
            y3' = -10.03*y3 + 0.43*y4 + 0.035*y5
            y4' = 8.32*y2 + 1.71*y3 - 1.12*y4
            y5' = -1.745*y5 + 0.43*y6 + 0.43*y7
            y6' = -280*y6*y8 + 0.69*y4 + 1.71*y5 - 0.43*y6 + 0.69*y7
            y7' = 280*y6*y8 - 1.81*y7
            y8' = -280*y6*y8 + 1.81*y7
            init y1=1, y8=0.0057
            """,
            321.8122,
            List.of(
                    0.7371312573325668e-3,
                    0.1442485726316185e-3,
                    0.5888729740967575e-4,
                    0.1175651343283149e-2,
                    0.2386356198831331e-2,
                    0.6238968252742796e-2,
                    0.2849998395185769e-2,
                    0.2850001604814231e-2),
            8,
            3);

    static final Problem ROBERTSON = new Problem(
            "Robertson",
            "robertson",
            "a' = -0.04*a + 1e4*b*c\nb' = 0.04*a - 1e4*b*c - 3e7*b^2\nc' = 3e7*b^2\ninit a=1",
            1e11,
            List.of(0.2083340149701255e-7, 0.8333360770334713e-13, 0.9999999791665050),
            8,
            3);

    static Problem lorenz() {
        double[] end = Baselines.adaptive("extended_lorenz", 1e-18, 1e-18).end().state();
        return new Problem(
                "Lorenz to t = 10",
                "lorenz",
                Model.bundled("lorenz").source(),
                10,
                List.of(end[0], end[1], end[2]),
                9,
                1);
    }

    /** The greatest relative error of a known state. */
    double error(double[] state) {
        return IntStream.range(0, known.size())
                .mapToDouble(e -> Math.abs(state[e] / known.get(e) - 1))
                .max()
                .orElseThrow();
    }
}
