package org.pswitch.internal.method;

/**
 * What a caller has said of the method.
 *
 * @param tolerance 0 if none was given
 * @param comparisons as in {@link Translation}
 */
public record Stepping(Kind kind, double tolerance, boolean comparisons) {
    public static final Stepping STANDARD = new Stepping(Kind.AUTO, 0, true);

    /** The public {@code Method}, and {@code FIXED} for whichever method with fixed steps the orders call for. */
    public enum Kind {
        AUTO,
        ADAPTIVE,
        FIXED,
        RK4,
        ADAMS
    }

    public Stepping withKind(Kind chosen) {
        return new Stepping(chosen, tolerance, comparisons);
    }

    public Stepping withTolerance(double given) {
        return new Stepping(kind, given, comparisons);
    }

    /** As the release of checkpoint format 1 ran every model. */
    public Stepping asInFormatOne() {
        return new Stepping(kind == Kind.AUTO && tolerance == 0 ? Kind.FIXED : kind, tolerance, false);
    }
}
