package org.pswitch.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.pswitch.InvalidInputException;

/** Numbers in messages, and the checks that produce those messages. */
public final class Numerals {
    private static final int MOST_SHOWN = 12;
    private static final MathContext TIME_DIGITS = new MathContext(15);

    private Numerals() {}

    /** The shortest text that reads back exactly, without a trailing ".0". */
    public static String text(double value) {
        String text = Double.toString(value);
        return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }

    public static String text(double[] values) {
        return Arrays.stream(values)
                .limit(MOST_SHOWN)
                .mapToObj(Numerals::text)
                .collect(Collectors.joining(", ", "(", values.length > MOST_SHOWN ? ", ...)" : ")"));
    }

    /** A computed time without its round-off: three steps of 0.1 read as 0.3. */
    public static String time(double value) {
        return text(Double.isFinite(value) ? new BigDecimal(value, TIME_DIGITS).doubleValue() : value);
    }

    public static double finite(double value, String what) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException(what + " must be a finite number, not " + text(value));
        }
        return value;
    }

    public static double positive(double value, String what) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InvalidInputException(what + " must be a positive number, not " + text(value));
        }
        return value;
    }

    public static double notNegative(double value, String what) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new InvalidInputException(what + " must be zero or a positive number, not " + text(value));
        }
        return value;
    }

    public static long within(long value, long least, long most, String what) {
        if (value < least || value > most) {
            throw new InvalidInputException(what + " must be from " + least + " to " + most + ", not " + value);
        }
        return value;
    }
}
