package org.pswitch.benchmarks;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * Times several pieces of work by turns, so that whatever slows the machine slows them all. JMH cannot do that: it
 * finishes one benchmark before it starts the next.
 *
 * @param warmUp the seconds of turns that are not counted
 * @param measuring the seconds of turns that are
 * @param leastRounds the rounds that are counted however long they take
 */
record Turns(double warmUp, double measuring, int leastRounds) {
    static final Turns FULL = new Turns(1.5, 1.5, 3);
    static final Turns QUICK = new Turns(0.5, 0.3, 1);

    /** Short work is repeated for at least this long in its turn, which hides the clock and the cold caches. */
    private static final double LEAST_TURN = 0.005;

    /** With few sides the turns are longer, so that about this many rounds fill the time. */
    private static final int ROUNDS = 15;

    /** The median seconds of each side, once warm. */
    double[] seconds(Runnable... sides) {
        warm(List.of(sides));
        return measure(List.of(sides));
    }

    void warm(List<Runnable> sides) {
        // A first call may wait for the C compiler, which would use up the JIT's time.
        sides.forEach(Runnable::run);
        rounds(sides, warmUp, 0);
    }

    double[] measure(List<Runnable> sides) {
        return rounds(sides, measuring, leastRounds);
    }

    private static double[] rounds(List<Runnable> sides, double seconds, int least) {
        List<DescriptiveStatistics> times =
                Stream.generate(DescriptiveStatistics::new).limit(sides.size()).toList();
        double turn = Math.max(LEAST_TURN, seconds / ROUNDS / sides.size());
        long start = System.nanoTime();
        for (int round = 0; round < least || since(start) < seconds; round++) {
            for (int side = 0; side < sides.size(); side++) {
                times.get(side).addValue(repeat(sides.get(side), turn));
            }
        }
        return times.stream().mapToDouble(side -> side.getPercentile(50)).toArray();
    }

    private static double repeat(Runnable work, double seconds) {
        long start = System.nanoTime();
        int calls = 0;
        do {
            work.run();
            calls++;
        } while (since(start) < seconds);
        return since(start) / calls;
    }

    private static double since(long start) {
        return (System.nanoTime() - start) * 1e-9;
    }
}
