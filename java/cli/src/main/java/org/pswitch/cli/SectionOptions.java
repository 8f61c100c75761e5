package org.pswitch.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pswitch.InvalidInputException;
import org.pswitch.analysis.Section;
import org.pswitch.cli.report.ComparisonFigures.Plane;
import org.pswitch.model.Model;
import org.pswitch.solve.Simulation;
import org.pswitch.solve.Trajectory;
import picocli.CommandLine.Option;

/** A Poincaré section, or a strobe. */
final class SectionOptions {
    @Option(
            names = "--section",
            paramLabel = "PLANE",
            description =
                    "A Poincare section: x3=27 for a state or an aux column, or a normal and an offset, as in 1,-1,0=0.")
    private @Nullable String plane;

    @Option(
            names = "--direction",
            paramLabel = "WHICH",
            completionCandidates = Choices.Directions.class,
            description = "The crossings that count: up (default), down or both.")
    private Section.Direction direction = Section.Direction.UP;

    @Option(
            names = "--strobe",
            paramLabel = "T",
            description = "Sample once in each period T of a drive: a number, or a formula such as 2*pi/w.")
    private @Nullable String period;

    /** The section of a model's runs. A sweep gives it each run's parameters. */
    @Nullable
    Plane plane(Model model) {
        return plane(model.stateNames(), model.auxiliaryNames());
    }

    @Nullable
    Plane plane(Simulation simulation) {
        Plane found = plane(simulation.model());
        return found == null
                ? null
                : new Plane(found.description(), found.section().in(simulation));
    }

    /** The section of two files, which may lie on a column that is not among the compared ones. */
    @Nullable
    Plane plane(Trajectory a, Trajectory wholeA, Trajectory b, Trajectory wholeB) {
        String name = plane == null ? "" : plane.split("=", 2)[0].strip();
        if (!contains(b.names(), name) && contains(wholeB.names(), name)) {
            Trajectory widerB = withColumn(b, wholeB, name);
            Plane found = plane(widerB.names(), List.of());
            return found == null
                    ? null
                    : new Plane(found.description(), found.section(), List.of(widerB, withColumn(a, wholeA, name)));
        }
        Plane found = plane(b.names(), List.of());
        if (found != null
                && found.section().isStrobe()
                && found.section().crossings(b).isEmpty()) {
            throw new InvalidInputException("--strobe: no multiple of " + period + " lies within the times of B");
        }
        return found;
    }

    /** The part is the end of the whole, in some of its columns. */
    private static Trajectory withColumn(Trajectory part, Trajectory whole, String name) {
        double[] column =
                whole.slice(whole.size() - part.size(), whole.size()).column(indexOf(whole.names(), name, "--section"));
        return Trajectory.of(
                        Stream.concat(part.names().stream(), Stream.of(name)).toList(),
                        part.times(),
                        Stream.concat(IntStream.range(0, part.dimension()).mapToObj(part::column), Stream.of(column))
                                .toArray(double[][]::new))
                .withAnglePeriods(Arrays.copyOf(part.anglePeriods(), part.dimension() + 1));
    }

    /** A line of the summary for a driven model that is not strobed, or none. */
    Map<String, String> suggestion(Model model) {
        return Section.drivePeriod(model)
                .filter(_ -> period == null)
                .map(found -> Map.of("drive", "periodic in t; --strobe '" + found + "' samples once in each period"))
                .orElse(Map.of());
    }

    private @Nullable Plane plane(List<String> states, List<String> auxiliaries) {
        if (period != null && plane != null) {
            throw new InvalidInputException("--strobe is a section in time, so it cannot go with --section");
        }
        if (period != null) {
            return new Plane("multiples of T = " + period, Section.strobe(period));
        }
        if (plane == null) {
            return null;
        }
        String[] sides = plane.split("=", 2);
        if (sides.length < 2) {
            throw new InvalidInputException("--section needs STATE=VALUE or N1,N2,...=VALUE, not '" + plane + "'");
        }
        double offset = Numbers.one(sides[1], "--section");
        if (!sides[0].contains(",")) {
            int column =
                    indexOf(Stream.concat(states.stream(), auxiliaries.stream()).toList(), sides[0], "--section");
            return new Plane(
                    plane,
                    column < states.size()
                            ? Section.onState(column, offset, direction)
                            : Section.onAuxiliary(sides[0].strip(), offset, direction));
        }
        double[] normal = Numbers.list(sides[0], "--section");
        if (normal.length != states.size()) {
            throw new InvalidInputException(
                    "--section needs a normal of " + states.size() + " numbers, but got " + normal.length);
        }
        return new Plane("(" + sides[0] + ") . x = " + sides[1], Section.onPlane(normal, offset, direction));
    }

    private static boolean contains(List<String> names, String name) {
        return names.stream().anyMatch(name::equalsIgnoreCase);
    }

    static int indexOf(List<String> names, String name, String option) {
        return IntStream.range(0, names.size())
                .filter(k -> names.get(k).equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(option + ": '" + name + "' is not one of "
                        + String.join(", ", names.subList(0, Math.min(names.size(), 12)))));
    }
}
