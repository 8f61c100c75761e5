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

    /** Short work is repeated for this long in its turn, which hides the clock and the cold caches. */
    private static final double TURN_SECONDS = 0.005;

    /** The median seconds of each side, once warm. */
    double[] seconds(Runnable... sides) {
        warm(List.of(sides));
        return measure(List.of(sides));
    }

    void warm(List<Runnable> sides) {
        rounds(sides, warmUp, 1);
    }

    double[] measure(List<Runnable> sides) {
        return rounds(sides, measuring, leastRounds);
    }

    private static double[] rounds(List<Runnable> sides, double seconds, int least) {
        List<DescriptiveStatistics> times =
                Stream.generate(DescriptiveStatistics::new).limit(sides.size()).toList();
        long start = System.nanoTime();
        for (int round = 0; round < least || since(start) < seconds; round++) {
            for (int side = 0; side < sides.size(); side++) {
                times.get(side).addValue(turn(sides.get(side)));
            }
        }
        return times.stream().mapToDouble(side -> side.getPercentile(50)).toArray();
    }

    private static double turn(Runnable work) {
        long start = System.nanoTime();
        int calls = 0;
        do {
            work.run();
            calls++;
        } while (since(start) < TURN_SECONDS);
        return since(start) / calls;
    }

    private static double since(long start) {
        return (System.nanoTime() - start) * 1e-9;
    }
}
