package org.pswitch.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pswitch.InvalidInputException;
import org.pswitch.internal.text.TextLines;
import org.pswitch.internal.text.Typography;

/** Reads a table of numbers from text. The first row of numbers sets the separator and the width. */
final class TextTableReader {
    private static final int LONGEST_LINE = 8_000_000;
    private static final int HEADER_CANDIDATES = 4;
    private static final int WITNESS_ROWS = 9;
    /** A comma comes late because it may be a decimal mark. */
    private static final char[] SEPARATORS = {';', '\t', '|', ',', Fields.BLANKS};

    /** A spreadsheet's error in the first column, such as #DIV/0! or #N/A, starts no comment. */
    private static final Pattern COMMENT_MARK =
            Pattern.compile("^\\s*+(?!#[A-Z][A-Z/0]*+[!?]|#N/?[AV]\\b|#++[,;\\t]\\s*+[-\\d])[#%]++");

    private record Line(long number, String text) {}

    private final TextLines lines;
    private final String name;
    /** The last lines above the numbers, nearest first. */
    private final Deque<Line> above = new ArrayDeque<>();

    private long lineWithPoint;
    private long lineWithComma;

    TextTableReader(InputStream in, String name) throws IOException {
        this.lines = new TextLines(in, name, LONGEST_LINE);
        this.name = name;
    }

    Table read() throws IOException {
        for (String line = nextLine(); line != null; line = nextLine()) {
            Fields fields = isComment(line) ? null : asRow(line);
            if (fields != null) {
                return readRows(line, fields);
            }
            above.push(new Line(lines.number(), line));
            if (above.size() > HEADER_CANDIDATES) {
                above.removeLast();
            }
        }
        throw new InvalidInputException(name + ": there is no row of numbers");
    }

    /** The next line that has more than separators in it. */
    private @Nullable String nextLine() throws IOException {
        for (String line = lines.next(); line != null; line = lines.next()) {
            String plain = Typography.plain(line);
            for (int i = 0; i < plain.length(); i++) {
                if (" \t,;|\"".indexOf(plain.charAt(i)) < 0) {
                    return plain;
                }
            }
        }
        return null;
    }

    private static boolean isComment(String line) {
        char first = line.charAt(0);
        return first <= '%' && COMMENT_MARK.matcher(line).lookingAt();
    }

    /** The line's fields if it is a row. A damaged row counts too, lest it be passed over as a title. */
    private static @Nullable Fields asRow(String line) {
        Fields damaged = null;
        for (char separator : SEPARATORS) {
            Fields fields = new Fields(separator).split(line);
            int width = fields.count() - fields.margin();
            long numbers = fields.numbers();
            if (numbers == width && width >= (separator == Fields.BLANKS ? 1 : 2)) {
                // "0;1,5;;2" has a gap, and is not two numbers around a comma.
                return damaged == null || damaged.count() <= fields.count() ? fields : damaged;
            }
            // Titles hold numbers too, but among words, so spaces call for more evidence.
            boolean mostlyNumbers = separator == Fields.BLANKS ? 2 * numbers > width : 2 * numbers >= width;
            if (damaged == null
                    && width >= 2
                    && mostlyNumbers
                    && (fields.isNumber(fields.margin()) || (numbers > 1 && separator != Fields.BLANKS))) {
                damaged = fields;
            }
        }
        return damaged;
    }

    private Table readRows(String firstRow, Fields fields) throws IOException {
        int margin = fields.margin();
        int count = fields.count();
        long firstLine = lines.number();
        Line first = new Line(firstLine, firstRow);
        Table table = new Table(name, header(first, fields.separator(), margin, count), count - margin);
        long rows = 0;
        List<String> firstFields = fields.texts(0);
        for (int field = margin + 1; field < count && !table.header().isEmpty(); field++) {
            if (!fields.isNumber(field) && fields.text(field).chars().noneMatch(Character::isDigit)) {
                table.leaveOut(field - margin);
            }
        }
        for (String line = firstRow; line != null; line = nextLine()) {
            if (isComment(line)) {
                continue;
            }
            fields.split(line);
            boolean unlike = fields.count() == count
                    ? count == 1 && !fields.isNumber(0)
                    : table.header().isEmpty();
            if (++rows == 2 && unlike) {
                long second = lines.number();
                refuseOddFirstRow(first, fields.separator(), line, 0);
                throw fields.count() == count
                        ? refusal(second, whyNoNumber(fields.text(0), false, 0))
                        : otherWidth(new Line(second, line), table.width(), firstLine);
            }
            if (fields.count() == count && fields.margin() < margin) {
                throw refusal(firstLine, whyNoNumber("", false, fields.margin()));
            }
            if (fields.count() != count) {
                throw otherWidth(new Line(lines.number(), line), table.width(), firstLine);
            }
            for (int field = margin; field < count; field++) {
                boolean words = table.isLeftOut(field - margin);
                if (words && fields.isNumber(field)) {
                    throw refusal(firstLine, whyNoNumber(firstFields.get(field), false, field));
                }
                table.add(field - margin, words ? 0 : number(fields, field));
            }
            checkDecimalMarks();
        }
        boolean underOneWord =
                !above.isEmpty() && above.element().text().strip().matches("\\p{L}[^\\s,]*+");
        if (fields.separator() == ',' && count == 2 && lineWithPoint == 0 && lineWithComma == 0 && underOneWord) {
            throw refusal(
                    firstLine,
                    "this may be two columns, or one with a decimal comma;"
                            + " name both columns, or use decimal points");
        }
        return table;
    }

    /** Blames the first row if most rows below it agree on another width. A header of that width is a witness too. */
    private void refuseOddFirstRow(Line first, char separator, @Nullable String second, int headerCount)
            throws IOException {
        Map<Integer, List<Long>> linesOfCount = new HashMap<>();
        int rows = 0;
        for (String line = second; line != null && rows < WITNESS_ROWS; line = nextLine()) {
            // A row of one cell shows no separator.
            Fields fields = separator == Fields.BLANKS ? asRow(line) : new Fields(separator).split(line);
            if (fields != null && !isComment(line)) {
                linesOfCount
                        .computeIfAbsent(fields.count(), _ -> new ArrayList<>())
                        .add(lines.number());
                rows++;
            }
        }
        linesOfCount.remove(new Fields(separator).split(first.text()).count());
        for (Map.Entry<Integer, List<Long>> alike : linesOfCount.entrySet()) {
            int witnesses = alike.getValue().size();
            if (2 * witnesses > rows && (witnesses > 1 || alike.getKey() == headerCount)) {
                throw otherWidth(first, alike.getKey(), alike.getValue().getFirst());
            }
        }
    }

    private InvalidInputException otherWidth(Line line, int width, long model) {
        return refusal(
                line.number(),
                Typography.quoted(line.text().strip()) + " does not have the " + width + " columns of line " + model);
    }

    private double number(Fields fields, int field) {
        double value = fields.number(field);
        if (!Double.isFinite(value)) {
            throw refusal(lines.number(), whyNoNumber(fields.text(field), fields.isNumber(field), field));
        }
        lineWithPoint = lineWithPoint == 0 && fields.holds(field, '.') ? lines.number() : lineWithPoint;
        lineWithComma = lineWithComma == 0 && fields.holds(field, ',') ? lines.number() : lineWithComma;
        return value;
    }

    private static String whyNoNumber(String text, boolean infiniteOrNaN, int field) {
        String cause = text.isEmpty()
                ? "a value is missing"
                : Typography.quoted(text) + " is not a " + (infiniteOrNaN ? "finite number" : "number");
        return cause + " in column " + (field + 1);
    }

    /** In a file with both marks, one of them may group thousands. */
    private void checkDecimalMarks() {
        if (lineWithPoint > 0 && lineWithComma > 0) {
            throw refusal(
                    lines.number(),
                    "numbers have a point on line " + lineWithPoint + " and a comma on line " + lineWithComma
                            + "; use one decimal mark, and none for thousands");
        }
    }

    /** Of the lines that have a field for each column, one that names time, or else the nearest. */
    private List<String> header(Line first, char separator, int margin, int count) throws IOException {
        List<String> nearest = List.of();
        for (Line line : above) {
            // NumPy's savetxt writes the header as a comment, with any separator.
            String text = COMMENT_MARK.matcher(line.text()).replaceFirst("");
            for (char tried : new char[] {separator, ',', '\t', Fields.BLANKS}) {
                Fields fields = new Fields(tried).split(text);
                List<String> names = fields.texts(margin);
                boolean namesTime = names.stream().anyMatch(TimeColumn::isTimeName);
                if (fields.count() == count
                        && namesTime
                        && (tried == separator || TimeColumn.isTimeName(names.getFirst()))) {
                    return names;
                }
                if (fields.count() == count && tried == separator && nearest.isEmpty()) {
                    nearest = names;
                }
            }
        }
        if (nearest.isEmpty() && !above.isEmpty()) {
            refuseHeaderOfOtherWidth(above.element(), first, separator, count);
        }
        return nearest;
    }

    private void refuseHeaderOfOtherWidth(Line line, Line first, char separator, int count) throws IOException {
        Fields fields = new Fields(separator).split(line.text());
        boolean words = fields.texts(0).stream().noneMatch(text -> text.contains(" ") || text.contains("="));
        if (separator != Fields.BLANKS && fields.count() > 1 && words && !isComment(line.text())) {
            refuseOddFirstRow(first, separator, nextLine(), fields.count());
            throw refusal(
                    line.number(),
                    "the header has " + fields.count() + " columns, but the rows have " + count
                            + (separator == ',' && count > fields.count()
                                    ? "; decimal commas need semicolons or tabs between columns"
                                    : ""));
        }
    }

    private InvalidInputException refusal(long line, String cause) {
        return new InvalidInputException(name + ", line " + line + ": " + cause);
    }
}
