package org.pswitch.internal.run;

/** Takes the samples of a run in order. The array is reused for the next sample. */
@FunctionalInterface
public interface Sink {
    void accept(double time, double[] values);
}
