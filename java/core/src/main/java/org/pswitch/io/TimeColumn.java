package org.pswitch.io;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pswitch.internal.text.Names;
import org.pswitch.internal.text.Typography;

/**
 * Which column of a table is time.
 *
 * @param index from 0, or -1 for none
 * @param reason why, as the end of a sentence
 */
record TimeColumn(int index, String reason) {
    private static final Pattern TIME_NAME = Pattern.compile("(?i)(t|times?)( *+[(\\[/].*)?|time[ _].*");
    /** How far a step may differ from the mean, as a share of it, after the times were rounded for printing. */
    private static final double EVEN_WITHIN = 0.25;

    static boolean isTimeName(String name) {
        return TIME_NAME.matcher(name).matches();
    }

    /** Decides by the header, and then by the numbers of column {@code first}. */
    static TimeColumn guess(Table table, int first) {
        List<String> header = table.header();
        int[] named = IntStream.range(0, header.size())
                .filter(c -> isTimeName(header.get(c)))
                .toArray();
        int[] rising = IntStream.of(named)
                .filter(c -> table.rows() == 1 || rises(table.column(c)))
                .toArray();
        if (named.length == 1 && (named[0] == first || rising.length == 1)) {
            return new TimeColumn(named[0], "by its name");
        }
        if (rising.length > 0 && (rising.length == 1 || rising[0] == first)) {
            return new TimeColumn(rising[0], "by its name");
        }
        if (named.length > 0) {
            throw table.refusal("column " + (named[0] + 1) + ", " + Typography.quoted(header.get(named[0]))
                    + ", may or may not be time; give the time column, or 'none'");
        }
        if (table.width() == first + 1) {
            return new TimeColumn(-1, "since there is only one");
        }
        double[] values = table.column(first);
        if (header.isEmpty()) {
            return rises(values)
                    ? new TimeColumn(first, "since it rises")
                    : new TimeColumn(-1, "since the first does not rise");
        }
        return values.length > 2 && rises(values) && isEven(values)
                ? new TimeColumn(first, "since it rises in even steps")
                : new TimeColumn(-1, "since none is named t or time and the first does not rise in even steps");
    }

    /** Follows the user's choice: a name, a number from 1, or "none". */
    static TimeColumn chosen(Table table, String choice) {
        int index = Names.find(table.header(), choice);
        if (choice.equalsIgnoreCase("none")) {
            index = -1;
        } else if (choice.matches("[0-9]{1,9}")) {
            index = Integer.parseInt(choice) - 1;
            if (index < 0 || index >= table.width()) {
                throw table.refusal("the time column must be from 1 to " + table.width() + ", not " + choice);
            }
        } else if (index < 0) {
            throw table.refusal("no column is named " + Typography.quoted(choice)
                    + "; give a name from the header, a number from 1, or 'none'."
                    + Names.suggestion(table.header(), choice));
        }
        return new TimeColumn(index, "as asked");
    }

    /** Equal neighbours pass, since times printed in single precision can repeat. */
    private static boolean rises(double[] values) {
        return values[values.length - 1] > values[0]
                && IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]);
    }

    private static boolean isEven(double[] values) {
        double step = (values[values.length - 1] - values[0]) / (values.length - 1);
        return IntStream.range(1, values.length)
                .allMatch(i -> Math.abs(values[i] - values[i - 1] - step) <= EVEN_WITHIN * step);
    }
}
