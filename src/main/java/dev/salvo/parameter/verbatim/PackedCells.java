package dev.salvo.parameter.verbatim;

import dev.salvo.parameter.Value;
import dev.salvo.system.Bytes;
import java.util.List;

/**
 * Keeps a column's value as one text of a recording. A list is written with a NUL before and after each item, and the
 * empty list as one NUL. No value can be mistaken for a list, because none may hold NUL.
 */
public final class PackedCells {
    private static final String MARK = "\0";

    private PackedCells() {}

    static byte[] pack(Value value) {
        if (value instanceof Value.One one) {
            return Bytes.encode(one.text());
        }
        return Bytes.encode(value.items().isEmpty() ? MARK : MARK + String.join(MARK, value.items()) + MARK);
    }

    public static Value unpack(String text) {
        if (!text.startsWith(MARK)) {
            return new Value.One(text);
        }
        List<String> pieces = List.of(text.split(MARK, -1));
        return new Value.Many(pieces.subList(1, pieces.size() - 1));
    }
}
