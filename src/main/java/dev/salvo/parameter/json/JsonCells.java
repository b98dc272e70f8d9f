package dev.salvo.parameter.json;

import java.io.Reader;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Turns JSON values into cells, and finds values within a cell that holds an object or array. */
public final class JsonCells {
    private static final int MAX_NESTING = 64;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_NESTING)
                    // TableText already limits the length of a whole record.
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .build())
            .build();

    /**
     * Where an object is.
     *
     * @param path the keys that lead to it, joined by dots, without positions in arrays
     */
    public record Holder(String path, boolean isInArray) {}

    private JsonCells() {}

    public static JsonParser parser(Reader text) {
        return JSON.createParser(ObjectReadContext.empty(), text);
    }

    /** Reads the value that starts at the parser's token. Null is empty, and an object or array is compact JSON. */
    public static String read(JsonParser parser) {
        if (parser.currentToken().isStructStart()) {
            return nested(parser);
        }
        return parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getString();
    }

    /** An array or object as compact JSON, its numbers as they were written. */
    private static String nested(JsonParser parser) {
        StringWriter json = new StringWriter();
        try (JsonGenerator generator = JSON.createGenerator(ObjectWriteContext.empty(), json)) {
            int depth = 0;
            do {
                JsonToken token = depth == 0 ? parser.currentToken() : parser.nextToken();
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                if (token.isNumeric()) {
                    generator.writeNumber(parser.getString());
                } else {
                    generator.copyCurrentEvent(parser);
                }
            } while (depth > 0);
        }
        return json.toString();
    }

    /**
     * The value at a path such as {@code ports.1.name}, or null if there is none. At each level the longest key that
     * leads to a value wins, so a key may hold dots. Letter case counts only between keys that differ in nothing else.
     */
    public static @Nullable String at(String cell, String path) {
        String found = null;
        int bestRank = -1;
        for (Map.Entry<String, String> member : members(cell).entrySet()) {
            String key = member.getKey();
            int rank = 2 * key.length() + (path.startsWith(key) ? 1 : 0);
            if (rank > bestRank && startsWithKey(path, key)) {
                String value = key.length() == path.length()
                        ? member.getValue()
                        : at(member.getValue(), path.substring(key.length() + 1));
                if (value != null) {
                    found = value;
                    bestRank = rank;
                }
            }
        }
        return found;
    }

    /** Whether the path is this key, or this key followed by a dot, in any letter case. */
    public static boolean startsWithKey(String path, String key) {
        return path.regionMatches(true, 0, key, 0, key.length())
                && (path.length() == key.length() || path.charAt(key.length()) == '.');
    }

    /** The first object within the cell that has this key or path; {@code cellPath} leads to the cell itself. */
    public static @Nullable Holder holderOf(String name, String cell, String cellPath) {
        return holderOf(name, cell, new Holder(cellPath, false));
    }

    private static @Nullable Holder holderOf(String name, String cell, Holder here) {
        boolean isArray = cell.startsWith("[");
        if (!isArray && at(cell, name) != null) {
            return here;
        }
        for (Map.Entry<String, String> member : members(cell).entrySet()) {
            Holder below = isArray
                    ? new Holder(here.path(), true)
                    : new Holder(here.path() + "." + member.getKey(), here.isInArray());
            Holder found = holderOf(name, member.getValue(), below);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    public static boolean hasMembers(String cell) {
        return !members(cell).isEmpty();
    }

    /** An object's keys, or an array's positions from 1. */
    public static List<String> namesIn(String cell) {
        return List.copyOf(members(cell).keySet());
    }

    /** The cells within an object or array, by name. Any other text has none. */
    private static Map<String, String> members(String cell) {
        if (!cell.startsWith("{") && !cell.startsWith("[")) {
            return Map.of();
        }
        Map<String, String> members = new LinkedHashMap<>();
        try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), cell)) {
            boolean isArray = parser.nextToken() == JsonToken.START_ARRAY;
            while (!parser.nextToken().isStructEnd()) {
                String name = isArray ? Integer.toString(members.size() + 1) : parser.currentName();
                if (!isArray) {
                    parser.nextToken();
                }
                members.put(name, read(parser));
            }
            return parser.nextToken() == null ? members : Map.of();
        } catch (JacksonException startsLikeJsonOnly) {
            return Map.of();
        }
    }
}
