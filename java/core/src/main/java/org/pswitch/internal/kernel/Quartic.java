package org.pswitch.internal.kernel;

/** The polynomial through five samples at -2, ..., 2, which places an event to fifth order in the step. */
public record Quartic(double c0, double c1, double c2, double c3, double c4) {
    private static final double TWELFTH = 1.0 / 12;

    public static Quartic through(double first, double before, double middle, double after, double last) {
        double nearOdd = after - before;
        double farOdd = last - first;
        double nearEven = (after - middle) + (before - middle);
        double farEven = (last - middle) + (first - middle);
        return new Quartic(
                middle,
                (8 * nearOdd - farOdd) * TWELFTH,
                (16 * nearEven - farEven) * (TWELFTH / 2),
                (farOdd - 2 * nearOdd) * TWELFTH,
                (farEven - 4 * nearEven) * (TWELFTH / 2));
    }

    public double at(double u) {
        double square = u * u;
        return (c0 + u * c1) + square * ((c2 + u * c3) + square * c4);
    }

    private double slope(double u) {
        return c1 + u * (2 * c2 + u * (3 * c3 + u * 4 * c4));
    }

    /** Where the maximum is, given that the middle sample is the highest of three. */
    public double peak() {
        // The root of the slope, by one step from that of its linear part. An error in it is squared in the value.
        double inverse = -0.5 / c2;
        double linear = c1 * inverse;
        double u = linear + linear * linear * inverse * (3 * c3 + 4 * c4 * linear);
        return Math.abs(u) < 1 ? u : 0;
    }

    /** Where it is zero, given that this is between 0 and 1. */
    double root() {
        double u = c0 / (c0 - at(1));
        for (int round = 0; round < 2; round++) {
            double newton = u - at(u) / slope(u);
            u = newton >= 0 && newton <= 1 ? newton : u;
        }
        return u >= 0 && u <= 1 ? u : 0;
    }
}
