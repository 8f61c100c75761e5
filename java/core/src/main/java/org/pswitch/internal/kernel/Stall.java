package org.pswitch.internal.kernel;

import java.util.List;

/**
 * Where and why a method with its own steps could not go on.
 *
 * @param state the last finite state, at that time
 * @param stages the time and the state of each stage that was tried last
 * @param parameter the switched parameter there
 * @param cause in words, for when no operation of the model is to blame. It may name a state as {0}
 * @param culprit the number of that state
 */
public record Stall(double time, double[] state, List<double[]> stages, double parameter, String cause, int culprit) {}
