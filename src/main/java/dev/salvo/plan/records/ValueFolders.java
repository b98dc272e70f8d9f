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

    private record Parameter(int column, String name) {}

    private final List<Parameter> parameters = new ArrayList<>();

    ValueFolders(List<Column> columns) {
        for (int i = 0; i < columns.size(); i++) {
            String name = columns.get(i).name();
            if (columns.get(i).origin() != Column.Origin.BLOCK) {
                parameters.add(new Parameter(i, name == null ? Integer.toString(i + 1) : name));
            }
        }
        if (columns.stream().anyMatch(column -> column.name() != null)) {
            parameters.sort(Comparator.comparing(Parameter::name, Bytes.ORDER));
        }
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

    /** A row that was merged from several gives those one after another. */
    private List<String> namesAndValues(Row row) {
        List<String> texts = new ArrayList<>();
        int merged = row.values().stream()
                .mapToInt(value -> value.items().size())
                .max()
                .orElse(0);
        for (int item = 0; item < merged; item++) {
            for (Parameter parameter : parameters) {
                List<String> items = row.values().get(parameter.column).items();
                if (item < items.size()) {
                    texts.add(parameter.name);
                    texts.add(items.get(item));
                }
            }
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
