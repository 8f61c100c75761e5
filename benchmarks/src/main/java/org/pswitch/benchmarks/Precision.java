package org.pswitch.benchmarks;

import static org.pswitch.cli.output.Text.rounded;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pswitch.benchmarks.Solver.Setting;
import org.pswitch.cli.figure.Figure;
import org.pswitch.cli.figure.Layer;

/** Time against error: each solver at its cheapest setting for each count of digits. */
final class Precision {
    private static final List<Integer> DIGITS = List.of(4, 5, 6, 7, 8, 9, 10);
    private static final List<Color> COLOURS = List.of(Layer.RED, new Color(0xE69F00), Layer.BLUE, Layer.INK);

    private final Problem problem;
    private final List<Solver> ours;
    private final List<Solver> rivals;
    private final Map<Setting, Double> seconds = new IdentityHashMap<>();

    private Precision(Problem problem, Solver... rivals) {
        this.problem = problem;
        this.ours = List.of(Solver.adaptive(problem, "compiled"), Solver.adaptive(problem, "tape"));
        this.rivals = List.of(rivals);
        // Reaching the known values is also the proof that a rival solves the same problem.
        for (Solver solver : solvers()) {
            if (solver.cheapest(error(problem.digits())).isEmpty()) {
                throw new IllegalStateException(solver.name() + " does not reach the values of " + problem.name());
            }
        }
    }

    static void report(Page page, Turns turns) {
        Problem lorenz = Problem.lorenz();
        List<Precision> all = List.of(
                new Precision(Problem.LU, Solver.adams(Problem.LU, DIGITS.getFirst())),
                againstCvode(Problem.VAN_DER_POL, "cvode_van_der_pol", 1, 1e-2, 1e-4, 1e-6),
                againstCvode(Problem.HIRES, "cvode_hires", 1e-2, 1e-4, 1e-6, 1e-8),
                againstCvode(Problem.ROBERTSON, "cvode_robertson", 1e-6, 1e-8, 1e-10, 1e-13),
                new Precision(
                        lorenz,
                        Solver.peer(lorenz, "odeint's dopri5", "dopri5_lorenz", 1e4, 100, 10, 1),
                        Solver.peer(lorenz, "odeint's Fehlberg 7(8)", "fehlberg_lorenz", 1e4, 100, 10, 1)));
        // Reading a model and setting it up run once in a call, so the JIT needs thousands of calls.
        all.forEach(one -> turns.warm(work(chosen(one.ours))));
        page.heading("How long for how many digits?");
        page.table(
                2,
                Stream.concat(Stream.of("problem", "solver"), DIGITS.stream().map(digits -> digits + " digits"))
                        .toList());
        for (Precision one : all) {
            one.measure(turns);
            one.times(page);
            page.add(one.figure());
        }
        page.ratios();
        all.forEach(one -> one.ratio(page));
        page.table(3, List.of("problem", "solver", "setting", "steps", "error"));
        all.forEach(one -> one.settings(page));
    }

    private static Precision againstCvode(Problem problem, String function, double... absoluteShares) {
        return new Precision(problem, Solver.peer(problem, "CVODE", function, absoluteShares));
    }

    private static double error(int digits) {
        return Math.pow(10, -digits);
    }

    private List<Solver> solvers() {
        return Stream.concat(ours.stream(), rivals.stream()).toList();
    }

    private static List<Setting> chosen(List<Solver> solvers) {
        return solvers.stream()
                .flatMap(solver -> DIGITS.stream().flatMap(digits -> solver.cheapest(error(digits)).stream()))
                .distinct()
                .toList();
    }

    private static List<Runnable> work(List<Setting> settings) {
        return settings.stream().<Runnable>map(setting -> setting.run()::end).toList();
    }

    private void measure(Turns turns) {
        List<Setting> settings = chosen(solvers());
        double[] times = turns.measure(work(settings));
        IntStream.range(0, times.length).forEach(k -> seconds.put(settings.get(k), times[k]));
    }

    private double seconds(Setting setting) {
        return seconds.getOrDefault(setting, Double.NaN);
    }

    private Setting atTarget(Solver solver) {
        return solver.cheapest(error(problem.digits())).orElseThrow();
    }

    private Solver fastest(List<Solver> solvers) {
        return solvers.stream()
                .min(Comparator.comparing(solver -> seconds(atTarget(solver))))
                .orElseThrow();
    }

    private void times(Page page) {
        for (Solver solver : solvers()) {
            List<String> cells = new ArrayList<>(List.of(solver.equals(ours.getFirst()) ? problem.name() : ""));
            cells.add(solver.name());
            for (int digits : DIGITS) {
                cells.add(solver.cheapest(error(digits))
                        .map(setting -> Page.time(seconds(setting)))
                        .orElse(""));
            }
            page.row(cells);
        }
    }

    private void ratio(Page page) {
        Solver best = fastest(ours);
        Solver rival = fastest(rivals);
        page.faster(
                problem.name() + ", " + problem.digits() + " digits (" + best.name() + ")",
                rival.name(),
                seconds(atTarget(best)),
                seconds(atTarget(rival)),
                problem.target());
    }

    private void settings(Page page) {
        for (Solver solver : List.of(fastest(ours), fastest(rivals))) {
            Setting setting = atTarget(solver);
            page.row(List.of(
                    ours.contains(solver) ? problem.name() : "",
                    solver.name(),
                    setting.words(),
                    Long.toString(setting.steps()),
                    rounded(setting.error(), 2)));
        }
    }

    private Figure figure() {
        List<Layer> layers = new ArrayList<>();
        for (Solver solver : solvers()) {
            List<Setting> points = chosen(List.of(solver));
            layers.add(new Layer(
                    solver.name(),
                    Layer.Style.LINE_AND_DOTS,
                    COLOURS.get(layers.size()),
                    1.5,
                    points.stream().mapToDouble(Setting::error).toArray(),
                    points.stream().mapToDouble(this::seconds).toArray()));
        }
        return Figure.of("work-precision-" + problem.file(), problem.name(), "relative error", "seconds", layers)
                .shaped(Figure.Shape.LOGARITHMIC);
    }
}
