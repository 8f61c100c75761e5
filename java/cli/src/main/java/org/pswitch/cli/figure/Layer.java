package org.pswitch.cli.figure;

import java.awt.Color;

/**
 * One series of a figure. Later layers lie on top. A point that is NaN is a gap in a line.
 *
 * @param size the width of a line or the diameter of a dot, in points
 */
public record Layer(String label, Style style, Color colour, double size, double[] x, double[] y) {
    public static final Color RED = new Color(0xD7191C);
    public static final Color BLUE = new Color(0x2166AC);
    public static final Color INK = new Color(0x1B1B1B);
    public static final Color GREY = new Color(0x777777);

    /** How the points are shown. */
    public enum Style {
        LINE,
        DASHED,
        DOTS,
        LINE_AND_DOTS
    }
}
