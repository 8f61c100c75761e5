package org.pswitch.internal.run;

import java.util.List;

/** The end of a single run. */
public record Outcome(long steps, long taken, double endTime, List<Double> lastState, String backend, String method) {}
