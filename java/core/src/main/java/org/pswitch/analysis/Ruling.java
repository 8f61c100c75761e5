package org.pswitch.analysis;

/** A verdict in words, before the distances are put beside it. */
record Ruling(Verdict verdict, String reason, String advice) {
    static final String RUN_LONGER = "Run longer, or drop a longer transient.";

    static Ruling unsettled(String reason) {
        return new Ruling(Verdict.INCONCLUSIVE, reason, RUN_LONGER);
    }

    boolean needsLongerRun() {
        return advice.startsWith(RUN_LONGER);
    }

    Ruling adding(String sentence) {
        return new Ruling(verdict, reason + " " + sentence, advice);
    }
}
