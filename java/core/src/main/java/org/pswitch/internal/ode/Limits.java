package org.pswitch.internal.ode;

/** Bounds, far above real use, that keep the time and memory spent on any text small. */
final class Limits {
    static final int CHARACTERS = 4_000_000;
    static final int WORD_LENGTH = 200;
    static final int NESTING = 200;
    /** Counted after arrays are expanded. */
    static final int TOKENS = 5_000_000;
    /** The parameters, and also the auxiliaries. */
    static final int LISTED_NAMES = 100_000;

    static final int ARGUMENTS = 64;
    /** The steps taken to write out all functions and sums. */
    static final int EXPANSION_STEPS = 5_000_000;

    static final int NODES = 2_000_000;
    static final int WARNINGS = 50;

    private Limits() {}
}
