/** Fractional and discontinuous dynamical systems, and attractors by parameter switching. */
@SuppressWarnings("requires-automatic") // Hipparchus and the FFT library have no module descriptor.
module org.pswitch {
    requires static transitive org.jspecify;
    requires hipparchus.core;
    requires jdk.management;
    requires org.apache.commons.math4.transform;
    requires org.apache.commons.numbers.core;
    requires org.apache.commons.numbers.gamma;

    exports org.pswitch;
    exports org.pswitch.io;
    exports org.pswitch.analysis;
    exports org.pswitch.model;
    exports org.pswitch.solve;
}
