package org.pswitch.cli;

import picocli.CommandLine.Option;

/** Asks for the work to be checked by a more accurate repeat. */
final class VerifyOption {
    @Option(names = "--verify", description = "Repeat the work more accurately, and report what changed.")
    private boolean verify;

    boolean isSet() {
        return verify;
    }
}
