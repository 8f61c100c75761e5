package org.pswitch.analysis;

import java.util.OptionalDouble;
import org.pswitch.InvalidInputException;
import org.pswitch.internal.run.ContinuedRun;
import org.pswitch.internal.run.Grid;
import org.pswitch.internal.run.MethodChoice;
import org.pswitch.internal.run.Settings;
import org.pswitch.internal.text.Numerals;
import org.pswitch.internal.weights.Horizon;
import org.pswitch.model.Scheme;
import org.pswitch.solve.Simulation;
import org.pswitch.solve.Trajectory;

/**
 * The attractor A° of a switched run, compared with the attractor A* of the average parameter p*.
 *
 * <p>The run at p* goes on from the end of the switched one, with its memory, since a fresh start could land on a
 * mirror attractor. After a transient of its own it gives A*, and then a second stretch, whose distance from A* is
 * the floor.
 */
public final class Synthesis {
    private final Settings given;
    private final OptionalDouble against;
    private final double pStar;
    private final double referenceValue;
    private final Attractor synthesized;
    private final Attractor reference;
    private final Comparison comparison;
    private final String backend;
    private final String method;

    private Synthesis(Settings given, OptionalDouble against) {
        this.given = given;
        this.against = against;
        Scheme scheme = given.scheme();
        if (scheme == null) {
            throw new InvalidInputException("a synthesis needs a scheme");
        }
        Settings settings = Sampling.fineEnough(given);
        Grid grid = Grid.of(settings);
        long every = Attractor.spacing(grid);
        long kept = grid.steps() - grid.transientSteps();
        long total = Numerals.within(2 * grid.steps() + kept, 1, Horizon.MOST_STEPS, "the steps of all three runs");
        pStar = scheme.average(Grid.of(given).steps());
        referenceValue = against.orElse(pStar);
        Scheme constant = Scheme.of(referenceValue);
        Trajectory switched;
        Trajectory first;
        Trajectory second;
        boolean affine;
        try (ContinuedRun run = new ContinuedRun(settings.with(settings.timing().withSteps(total)))) {
            switched = Attractor.trajectory(run.next(scheme, grid.transientSteps(), kept, every));
            first = Attractor.trajectory(run.next(constant, grid.transientSteps(), kept, every));
            second = Attractor.trajectory(run.next(constant, 0, kept, every));
            backend = run.backend();
            method = run.method();
            affine = run.isAffine();
        }
        String remedy = against.isPresent() && referenceValue != pStar
                ? ""
                : !affine
                        ? "The equations are not affine in the parameter, so no step will make them agree."
                        : rippleAdvice(settings);
        Judge.Context context = new Judge.Context(
                Attractor.rippleWindow(settings),
                !scheme.isPeriodic(),
                Judge.distance(settings.model().initialState(), first.lastState()),
                (double) grid.steps() / kept,
                remedy);
        synthesized = Attractor.named(switched, settings, context.travel());
        reference = Attractor.named(
                first,
                settings.with(settings.switching().withScheme(constant))
                        .with(settings.model().withInitialState(switched.lastState())),
                context.travel());
        Survey survey =
                Survey.of(switched, first, first, second, settings.machine().threads());
        comparison = new Judge(switched, first, survey, context).decide();
    }

    /** A step alone would turn an adaptive run into one with fixed steps, and a tolerance does not touch the ripple. */
    private static String rippleAdvice(Settings settings) {
        return (MethodChoice.tolerance(settings).isPresent()
                        ? "Keep a tolerance and lower the step h at which p switches"
                        : "Lower the step h")
                + ", or balance the scheme: the error follows h times the scheme's ripple.";
    }

    /**
     * {@return the synthesis for a switched simulation, of which by default the first half is dropped}
     *
     * @param simulation a run with a scheme
     */
    public static Synthesis of(Simulation simulation) {
        return new Synthesis(Settings.of(simulation).settledWithoutCheckpoint(), OptionalDouble.empty());
    }

    /**
     * {@return a comparison with the attractor of another value than p*, as a control}
     *
     * @param simulation a run with a scheme
     * @param value the parameter of the reference
     */
    public static Synthesis against(Simulation simulation, double value) {
        return new Synthesis(
                Settings.of(simulation).settledWithoutCheckpoint(),
                OptionalDouble.of(Numerals.finite(value, "the value to compare against")));
    }

    /** {@return the scheme's average; for one that is drawn while running, that of the values used} */
    public double pStar() {
        return pStar;
    }

    /** {@return the parameter of the reference, which is p* unless another was asked for} */
    public double referenceValue() {
        return referenceValue;
    }

    /** {@return A°, the switched run after its transient} */
    public Attractor synthesized() {
        return synthesized;
    }

    /** {@return A*, the run at the reference value} */
    public Attractor reference() {
        return reference;
    }

    /** {@return the distances, the verdict, and its reason} */
    public Comparison comparison() {
        return comparison;
    }

    /** {@return whether A° is A*} */
    public Verdict verdict() {
        return comparison.verdict();
    }

    /** {@return what computed the runs, in words that start with {@code native} or {@code java}} */
    public String backend() {
        return backend;
    }

    /** {@return the method that ran, in words} */
    public String method() {
        return method;
    }

    Settings settings() {
        return given;
    }

    Synthesis repeatedWith(Settings settings) {
        return new Synthesis(settings, against);
    }
}
