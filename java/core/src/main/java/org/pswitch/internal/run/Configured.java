package org.pswitch.internal.run;

/** The superclass of the public {@code Simulation}, through which the analyses read settings that are not public. */
public abstract class Configured {
    final Settings settings;

    protected Configured(Settings settings) {
        this.settings = settings;
    }
}
