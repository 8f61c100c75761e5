package org.pswitch.internal.method;

/**
 * Why a fixed step does not suit a run.
 *
 * @param reason ends a sentence that starts with "the step 0.1"
 * @param share the share of the step that should do
 */
public record Coarseness(String reason, double share) {
    static final String UNSTABLE = "is unstable for this system";
    static final String INACCURATE = "is too coarse for this system";
}
