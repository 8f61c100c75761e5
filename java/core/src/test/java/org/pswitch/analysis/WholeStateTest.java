package org.pswitch.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pswitch.analysis.Regime.Kind;
import org.pswitch.model.Model;
import org.pswitch.solve.Simulation;

class WholeStateTest {
    private static Regime swept(Simulation run, String variable, double p) {
        return Sweep.of(run)
                .vary("p", p, p + 1, 2)
                .variable(variable)
                .run(0, 1)
                .runs()
                .getFirst()
                .regime();
    }

    @Test
    void aSpikerBetweenSpikesIsNotAtRest() {
        Model spiker = Model.parse("u' = p + u^2*w - 5*u\nw' = 4*u - u^2*w\npar p=0.2\ninit u=1, w=1");
        assertThat(swept(Simulation.of(spiker).step(0.001).time(1000), "u", 0.2).kind())
                .isEqualTo(Kind.APERIODIC);
        assertThat(swept(Simulation.of(spiker.withOrders(0.9)).step(0.002).time(100), "u", 0.2)
                        .kind())
                .isEqualTo(Kind.APERIODIC);
    }

    @Test
    void oneStateAtRestIsNoEquilibrium() {
        Model model = Model.parse("x' = -p*x\ny' = z\nz' = (1 - y^2)*z - y\npar p=1\ninit x=1, y=1");
        assertThat(swept(Simulation.of(model).time(200), "x", 1).kind()).isEqualTo(Kind.APERIODIC);
    }

    @Test
    void aFailedRunNamesItsCause() {
        List<String> warnings = new ArrayList<>();
        Simulation tank = Simulation.of(Model.parse("h' = -k*sqrt(h)\npar k=1\ninit h=1\n@ dt=0.01, total=3"));
        Sweep sweep = Sweep.of(tank.onWarning(warnings::add)).vary("k", 0.5, 2, 4);
        assertThat(sweep.run().diverged()).isEqualTo(3);
        assertThat(warnings).anyMatch(warning -> warning.contains("the square root of -"));
        assertThat(sweep.causeOfFailure(0)).isEmpty();
    }

    @Test
    void unitsOriginsAndOrderLeaveLorenzsRegimesAlone() {
        Random random = new Random(1);
        for (int trial = 0; trial < 4; trial++) {
            List<String> lines = new ArrayList<>();
            for (String equation : List.of("x:10*(Y - X)", "y:X*(p - Z) - Y", "z:X*Y - 8/3*Z")) {
                lines.add(equation.replace(":", "' = s" + equation.charAt(0) + "*(") + ")");
            }
            Collections.shuffle(lines, random);
            String text = String.join("\n", lines) + "\npar p=1";
            for (String name : List.of("x", "y", "z")) {
                double scale = Math.pow(10, random.nextInt(-2, 3));
                double shift = scale * random.nextInt(1000);
                text = text.replace(
                                Character.toString(name.charAt(0) - 32),
                                "((" + name + " - " + shift + ")/s" + name + ")")
                        + "\npar s" + name + "=" + scale + "\ninit " + name + "=" + (shift + scale);
            }
            Model model = Model.parse(text);
            Simulation run = Simulation.of(model).step(0.002).time(100);
            for (double p : new double[] {10, 28, 160}) {
                Regime kept = new TrajectoryClassifier(
                                run.model(model.withParameter("p", p))
                                        .transientTime(50)
                                        .run(),
                                1)
                        .regime(Classifier.TOLERANCE, 0);
                for (Regime regime : List.of(kept, swept(run, "z", p))) {
                    assertThat(regime.kind())
                            .isEqualTo(p == 10 ? Kind.EQUILIBRIUM : p == 28 ? Kind.APERIODIC : Kind.CYCLE);
                    assertThat(regime.period()).isCloseTo(p == 160 ? 1.153 : 0, within(1e-3));
                }
            }
        }
    }
}
