package org.pswitch.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pswitch.InvalidInputException;

/** Reads a NumPy array of one or two dimensions. Memory grows with the data, never on the word of the header. */
final class NpyReader {
    static final String MAGIC = "\u0093NUMPY";

    private static final int LONGEST_HEADER = 1 << 16;
    private static final int BLOCK_NUMBERS = 1 << 13;
    private static final Pattern TYPE = Pattern.compile("'descr':'([<>])([fi])([48])'");
    private static final Pattern ORDER = Pattern.compile("'fortran_order':(True|False)");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\((\\d{1,18})L?,(?:(\\d{1,18})L?,?)?\\)");

    private final InputStream in;
    private final String name;

    NpyReader(InputStream in, String name) {
        this.in = in;
        this.name = name;
    }

    Table read() throws IOException {
        String header = header();
        Matcher type = find(TYPE, header, "the array must hold float64, float32, int64 or int32");
        boolean byColumns =
                find(ORDER, header, "the .npy header is damaged").group(1).equals("True");
        Matcher shape = find(SHAPE, header, "the array must have one or two dimensions");
        long rows = Long.parseLong(shape.group(1));
        long width = shape.group(2) == null ? 1 : Long.parseLong(shape.group(2));
        if (rows == 0 || width == 0) {
            throw refusal("the array is empty");
        }
        Table table = new Table(name, List.of(), width);
        table.requireRoomFor(rows);
        ByteOrder order = type.group(1).equals("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        int size = Integer.parseInt(type.group(3));
        ToDoubleFunction<ByteBuffer> element = switch (type.group(2) + size) {
            case "f8" -> ByteBuffer::getDouble;
            case "f4" -> ByteBuffer::getFloat;
            case "i8" -> ByteBuffer::getLong;
            default -> ByteBuffer::getInt;
        };
        for (int index = 0; index < rows * width; ) {
            ByteBuffer block = bytes((int) Math.min(BLOCK_NUMBERS, rows * width - index) * size)
                    .order(order);
            for (; block.hasRemaining(); index++) {
                int column = byColumns ? index / (int) rows : index % table.width();
                double value = element.applyAsDouble(block);
                if (!Double.isFinite(value)) {
                    long row = byColumns ? index % rows : index / width;
                    throw refusal("row " + (row + 1) + ", column " + (column + 1) + " is not a finite number");
                }
                table.add(column, value);
            }
        }
        return table;
    }

    private String header() throws IOException {
        int version = bytes(MAGIC.length() + 2).get(MAGIC.length());
        int length = version == 1 ? bytes(2).getChar() : bytes(4).getInt();
        if (version < 1 || version > 3 || length < 0 || length > LONGEST_HEADER) {
            throw refusal("the .npy header is damaged, or of an unknown version");
        }
        // The header is a Python literal, in which blanks and the kind of quote mean nothing.
        return new String(bytes(length).array(), StandardCharsets.ISO_8859_1)
                .replaceAll("\\s", "")
                .replace('"', '\'');
    }

    private ByteBuffer bytes(int count) throws IOException {
        byte[] bytes = new byte[count];
        if (in.readNBytes(bytes, 0, count) < count) {
            throw refusal("the .npy file is cut short");
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private Matcher find(Pattern pattern, String header, String otherwise) {
        Matcher matcher = pattern.matcher(header);
        if (!matcher.find()) {
            throw refusal(otherwise);
        }
        return matcher;
    }

    private InvalidInputException refusal(String cause) {
        return new InvalidInputException(name + ": " + cause);
    }
}
