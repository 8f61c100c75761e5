package org.pswitch.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.pswitch.InvalidInputException;
import org.pswitch.internal.design.Balance;
import org.pswitch.internal.design.Mixture;
import org.pswitch.internal.design.Ripple;
import org.pswitch.internal.design.Weights;
import org.pswitch.internal.text.Numerals;
import org.pswitch.model.Scheme;

/** A periodic scheme with its average and its ripple, and the ways to make one whose ripple is least. */
public final class Design {
    private static final int DEFAULT_PERIOD = 1000;

    private final double[] sequence;
    private final double error;
    private final boolean provenBest;

    private Design(double[] sequence, double error, boolean provenBest) {
        this.sequence = sequence;
        this.error = error;
        this.provenBest = provenBest;
    }

    /**
     * {@return a scheme as it stands}
     *
     * @param scheme a periodic one, of at most 100,000 steps
     */
    public static Design of(Scheme scheme) {
        if (!scheme.isPeriodic()) {
            throw new InvalidInputException(
                    "the scheme " + scheme + " is drawn while running, so it has no period to order");
        }
        long period = Numerals.within(scheme.period(), 1, Weights.LONGEST_PERIOD, "the period of a scheme to design");
        return new Design(
                DoubleStream.generate(scheme.values()::nextDouble).limit(period).toArray(), 0, true);
    }

    /**
     * {@return the same steps, in the order of least ripple; for very many, in a good order}
     *
     * @param scheme a periodic one, of at most 100,000 steps
     */
    public static Design balance(Scheme scheme) {
        return new Design(Balance.reorder(of(scheme).sequence), 0, true);
    }

    /**
     * {@return the shortest balanced scheme that averages to a target, or else the nearest within 1000 steps}
     *
     * @param target p*, within the range of the values
     * @param values those that can be reached
     */
    public static Design forTarget(double target, double... values) {
        return forTarget(target, values, DEFAULT_PERIOD);
    }

    /**
     * {@return the shortest balanced scheme that averages to a target, or else the nearest}
     *
     * @param target p*, within the range of the values
     * @param values those that can be reached
     * @param longestPeriod the most steps of one period
     */
    public static Design forTarget(double target, double[] values, int longestPeriod) {
        Mixture mixture = Weights.find(target, values.clone(), longestPeriod);
        double[] sequence =
                mixture.sequence().stream().mapToDouble(Double::doubleValue).toArray();
        return new Design(sequence, mixture.hitsTarget() ? 0 : mixture.error(), mixture.provenBest());
    }

    /** {@return the scheme, with equal neighbours joined into pairs} */
    public Scheme scheme() {
        List<Scheme.Pair> pairs = new ArrayList<>();
        for (double value : sequence) {
            boolean joins = !pairs.isEmpty() && pairs.getLast().value() == value;
            pairs.add(new Scheme.Pair(joins ? pairs.removeLast().weight() + 1 : 1, value));
        }
        return Scheme.periodic(pairs);
    }

    /** {@return the parameter at each step of one period} */
    public double[] sequence() {
        return sequence.clone();
    }

    /** {@return the average of the sequence} */
    public double pStar() {
        return scheme().average(sequence.length);
    }

    /** {@return the range of the running sum of p - p*; the error of switching follows h times this} */
    public double ripple() {
        return Ripple.of(sequence);
    }

    /** {@return p* less the target; 0 if it is hit to round-off, or there is none} */
    public double error() {
        return error;
    }

    /** {@return false if the search for weights ran out of its budget, so that better ones may exist} */
    public boolean provenBest() {
        return provenBest;
    }
}
