package org.pswitch.spark;

import org.pswitch.analysis.Section;
import org.pswitch.analysis.Sweep;
import org.pswitch.model.Model;
import org.pswitch.solve.Backend;
import org.pswitch.solve.Simulation;

/** Small sweeps that must run on the native kernel. */
final class Sweeps {
    private Sweeps() {}

    static Simulation simulation(Model model) {
        return Simulation.of(model).backend(Backend.NATIVE).threads(1);
    }

    /** Chaotic in part, so that any difference in round-off would show. */
    static Sweep map() {
        return lu().vary("p", 32, 36, 37).vary("q", 0.9, 1, 3);
    }

    static Sweep orderFirstMap() {
        return lu().vary("q", 0.9, 0.95, 2).vary("p", 32, 36, 70).variable("x3").withExponents();
    }

    /** The state rests at p = -1 and blows up at p = 50. */
    static Sweep growth() {
        Model model = Model.parse("x'=p*x\npar p=1\ninit x=1");
        return Sweep.of(simulation(model).step(0.01).time(40))
                .vary("p", -1, 50, 2)
                .withExponents();
    }

    static Sweep strobed() {
        Model model = Model.parse("x'=-x+cos(w*t)\npar w=1");
        return Sweep.of(simulation(model).step(0.02).time(100))
                .vary("w", 1, 3, 20)
                .section(Section.strobe("2*pi/w"));
    }

    private static Sweep lu() {
        return Sweep.of(simulation(Model.bundled("lu")).time(20));
    }
}
