package dev.salvo.plan.records;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.Row;
import dev.salvo.system.Bytes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;

/**
 * Names a row's folder in {@link ResultsLayout.ByValues}. Different values get different folders, and none leads
 * upwards: a value's own backslashes are doubled, so a single one can mark each name that had to be changed.
 */
final class ValueFolders {
    static final int LONGEST_NAME = 255;

    /** Leaves room for the results folder within the 4,096 bytes that Linux allows a path. */
    private static final int LONGEST_PATH = 3000;

    /** What is kept of a name that is too long, before its hash. */
    private static final int KEPT_BYTES = 200;

    private record Named(String name, String value) {}

    private final List<Column> columns;
    private final boolean isBatched;
    private final boolean hasNames;

    /** @param isBatched whether a row holds the values of several, one row after another */
    ValueFolders(List<Column> columns, boolean isBatched) {
        this.columns = columns;
        this.isBatched = isBatched;
        hasNames = columns.stream().anyMatch(column -> column.name() != null);
    }

    /** A relative path that ends in a slash, or is empty for a row without values. */
    String of(Row row) {
        List<String> texts = namesAndValues(row);
        // GNU parallel has no folder for an empty value. That is unambiguous only for the last one.
        if (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
            texts.remove(texts.size() - 1);
        }
        StringBuilder folders = new StringBuilder();
        texts.forEach(text -> folders.append(fileName(text)).append('/'));
        String path = folders.toString();
        return Bytes.encode(path).length > LONGEST_PATH ? hash(path) + "/" : path;
    }

    /** A value without a name, such as a cell beyond the header's, is called by its position in its row. */
    private List<String> namesAndValues(Row row) {
        List<String> values = row.texts();
        int width = isBatched ? Math.max(1, columns.size()) : values.size();
        List<String> texts = new ArrayList<>();
        for (int first = 0; first < values.size(); first += width) {
            List<Named> named = new ArrayList<>();
            for (int i = 0; i < width && first + i < values.size(); i++) {
                String name = i < columns.size() ? columns.get(i).name() : null;
                named.add(new Named(name == null ? Integer.toString(i + 1) : name, values.get(first + i)));
            }
            if (hasNames) {
                named.subList(0, Math.min(named.size(), columns.size()))
                        .sort(Comparator.comparing(Named::name, Bytes.ORDER));
            }
            named.forEach(each -> texts.addAll(List.of(each.name, each.value)));
        }
        return texts;
    }

    private static String fileName(String text) {
        if (text.isEmpty()) {
            return "\\empty";
        }
        if (text.equals(".") || text.equals("..")) {
            return "\\" + text;
        }
        String name = text.replace("\\", "\\\\").replace("/", "\\_").replace("\0", "\\0");
        byte[] bytes = Bytes.encode(name);
        if (bytes.length <= LONGEST_NAME) {
            return name;
        }
        int end = KEPT_BYTES;
        while (end > 0 && isWithinCharacter(bytes[end])) {
            end--;
        }
        return Bytes.decode(bytes, 0, end) + hash(text);
    }

    private static boolean isWithinCharacter(byte utf8) {
        return (utf8 & 0xc0) == 0x80;
    }

    private static String hash(String text) {
        return "\\#" + UUID.nameUUIDFromBytes(Bytes.encode(text));
    }
}
