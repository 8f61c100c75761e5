package org.pswitch.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pswitch.InvalidInputException;
import org.pswitch.internal.text.Numerals;

/**
 * A rule that gives the switched parameter's value at each step. It is immutable, and all its randomness is seeded:
 * the same scheme always gives the same sequence.
 */
public final class Scheme {
    static final int MOST_PAIRS = 1_000_000;
    static final int MOST_WEIGHT = 1_000_000_000;

    /** How the pairs follow each other. */
    enum Rule {
        PERIODIC,
        SHUFFLE,
        PICK,
        UNIFORM
    }

    private final Rule rule;
    private final List<Pair> pairs;
    private final long seed;

    /**
     * The paper's m p: a value that is held for some steps.
     *
     * @param weight the number of steps, at least 1
     * @param value the parameter's value
     */
    public record Pair(int weight, double value) {
        /** Checks the pair. */
        public Pair {
            Numerals.within(weight, 1, MOST_WEIGHT, "a weight");
            Numerals.finite(value, "a scheme's value");
        }

        @Override
        public String toString() {
            return (weight == 1 ? "" : weight + "*") + Numerals.text(value);
        }
    }

    private Scheme(Rule rule, List<Pair> pairs, long seed) {
        Numerals.within(pairs.size(), 1, MOST_PAIRS, "the number of values in a scheme");
        this.rule = rule;
        this.pairs = List.copyOf(pairs);
        this.seed = seed;
    }

    /**
     * {@return the scheme that repeats these values, one step each}
     *
     * @param values at least one
     */
    public static Scheme of(double... values) {
        return periodic(
                Arrays.stream(values).mapToObj(value -> new Pair(1, value)).toList());
    }

    /**
     * {@return the paper's periodic scheme [m1 p1, ..., mN pN]}
     *
     * @param pairs at least one
     */
    public static Scheme periodic(List<Pair> pairs) {
        return new Scheme(Rule.PERIODIC, pairs, 0);
    }

    /**
     * {@return a periodic scheme whose pairs are drawn once, uniformly}
     *
     * @param count the number of pairs
     * @param low the least value
     * @param high the greatest value
     * @param mostWeight the greatest weight; the least is 1
     * @param seed fixes the draw
     */
    public static Scheme drawn(int count, double low, double high, int mostWeight, long seed) {
        Numerals.within(count, 1, MOST_PAIRS, "the number of values in a scheme");
        List<Pair> range = uniform(low, high, mostWeight, seed).pairs;
        SplittableRandom random = new SplittableRandom(seed);
        List<Pair> pairs = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            pairs.add(SchemeValues.drawBetween(range, random));
        }
        return periodic(pairs);
    }

    /**
     * {@return a scheme that draws a new weight and value, uniformly, whenever the last one ends}
     *
     * @param low the least value
     * @param high the greatest value
     * @param mostWeight the greatest weight; the least is 1
     * @param seed fixes the draws
     */
    public static Scheme uniform(double low, double high, int mostWeight, long seed) {
        List<Pair> range = List.of(new Pair(1, low), new Pair(mostWeight, high));
        if (low > high) {
            throw new InvalidInputException(
                    "a range of values cannot run from " + Numerals.text(low) + " down to " + Numerals.text(high));
        }
        return new Scheme(Rule.UNIFORM, range, seed);
    }

    /**
     * Reads a scheme, with the seed 1.
     *
     * @param text as for {@link #parse(String, long)}
     * @return the scheme
     */
    public static Scheme parse(String text) {
        return parse(text, 1);
    }

    /**
     * Reads a scheme. A periodic one is {@code 2*125,3*130}, {@code 2x125,3x130} or {@code 90,96}. The random ones
     * are {@code shuffle:PAIRS}, {@code pick:PAIRS}, {@code uniform:LOW:HIGH[:WEIGHT]} and {@code
     * drawn:COUNT:LOW:HIGH[:WEIGHT]}.
     *
     * @param text the scheme
     * @param seed fixes any draws
     * @return the scheme
     */
    public static Scheme parse(String text, long seed) {
        return new SchemeParser(text).scheme(seed);
    }

    /**
     * {@return these pairs in a new random order in each period}
     *
     * @param seed fixes the orders
     */
    public Scheme shuffled(long seed) {
        return new Scheme(Rule.SHUFFLE, listedPairs(), seed);
    }

    /**
     * {@return a scheme that picks one of these pairs at random whenever the last one ends}
     *
     * @param seed fixes the picks
     */
    public Scheme picked(long seed) {
        return new Scheme(Rule.PICK, listedPairs(), seed);
    }

    private List<Pair> listedPairs() {
        if (rule == Rule.UNIFORM) {
            throw new InvalidInputException("a uniform scheme has no list of pairs to shuffle or pick from");
        }
        return pairs;
    }

    /** {@return the pairs; for a uniform scheme, the least weight and value and then the greatest} */
    public List<Pair> pairs() {
        return pairs;
    }

    /** {@return whether the pairs repeat in their order, with nothing drawn while running} */
    public boolean isPeriodic() {
        return rule == Rule.PERIODIC;
    }

    /** {@return the sum of the weights, which for a periodic scheme is the steps of one period} */
    public long period() {
        return pairs.stream().mapToLong(Pair::weight).sum();
    }

    /** {@return the values p0, p1, ..., without end} */
    public PrimitiveIterator.OfDouble values() {
        return new SchemeValues(rule, pairs, seed);
    }

    /**
     * The average p*: that of one period for a periodic scheme, and otherwise that of the values that a run uses.
     *
     * @param steps the length of the run
     * @return p*
     */
    public double average(long steps) {
        Numerals.within(steps, 1, Long.MAX_VALUE, "the number of steps");
        return new SchemeValues(rule, pairs, seed).average(isPeriodic() ? period() : steps);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Scheme that && rule == that.rule && seed == that.seed && pairs.equals(that.pairs);
    }

    @Override
    public int hashCode() {
        return (pairs.hashCode() * 31 + rule.ordinal()) * 31 + Long.hashCode(seed);
    }

    /** {@return text that {@link #parse(String, long)} reads back, given the seed} */
    @Override
    public String toString() {
        String list = pairs.stream().map(Pair::toString).collect(Collectors.joining(","));
        return switch (rule) {
            case PERIODIC -> list;
            case SHUFFLE -> "shuffle:" + list;
            case PICK -> "pick:" + list;
            case UNIFORM ->
                "uniform:" + Numerals.text(pairs.getFirst().value()) + ":"
                        + Numerals.text(pairs.getLast().value()) + ":"
                        + pairs.getLast().weight();
        };
    }
}
