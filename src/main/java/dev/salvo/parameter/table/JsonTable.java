package dev.salvo.parameter.table;

import dev.salvo.parameter.text.JsonStrings;
import dev.salvo.system.Excerpt;
import dev.salvo.system.Json;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Reads an array of objects, or objects one after another. The first object's keys are the columns. */
final class JsonTable {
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

    private final TableText text;
    private final TableReader table;
    private final JsonParser parser;
    private final Map<String, Integer> columns = new HashMap<>();
    private List<String> names = List.of();

    JsonTable(TableText text, TableReader table) {
        this.text = text;
        this.table = table;
        this.parser = JSON.createParser(ObjectReadContext.empty(), text);
    }

    void read() throws IOException {
        try {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token != JsonToken.START_ARRAY) {
                    readRecord();
                    continue;
                }
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    readRecord();
                }
            }
        } catch (JacksonIOException e) {
            throw e.getCause();
        } catch (StreamConstraintsException e) {
            throw table.fault(line(), "nested deeper than the limit of 64 levels. Flatten the record.");
        } catch (JacksonException e) {
            throw table.fault(line(), "not valid JSON: " + Json.cause(e) + ". Correct the file at that line.");
        }
    }

    private long line() {
        return parser.currentLocation().getLineNr();
    }

    private void readRecord() {
        long line = parser.currentTokenLocation().getLineNr();
        text.beginRecord(line);
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw table.fault(line, "this record is not an object. Write each row like {\"name\": \"value\"}.");
        }
        List<String> keys = new ArrayList<>();
        List<String> cells = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            keys.add(TableReader.trimName(checked(parser.currentName())));
            parser.nextToken();
            cells.add(checked(cell()));
        }
        if (keys.isEmpty()) {
            return;
        } else if (names.isEmpty()) {
            table.header(keys, line);
            names = keys;
            for (int i = 0; i < keys.size(); i++) {
                columns.put(TableReader.foldCase(keys.get(i)), i);
            }
        }
        table.add(keys.equals(names) ? cells : inColumnOrder(keys, cells, line));
    }

    private List<String> inColumnOrder(List<String> keys, List<String> cells, long line) {
        List<String> ordered = new ArrayList<>(Collections.nCopies(names.size(), ""));
        BitSet filled = new BitSet();
        for (int i = 0; i < keys.size(); i++) {
            Integer column = columns.get(TableReader.foldCase(keys.get(i)));
            if (column == null) {
                throw ragged(line, "has the key " + Excerpt.quoted(keys.get(i)) + ", which the first one lacks");
            } else if (filled.get(column)) {
                throw table.fault(line, "the name " + Excerpt.quoted(keys.get(i)) + " is repeated. Remove one.");
            }
            filled.set(column);
            ordered.set(column, cells.get(i));
        }
        int missing = filled.nextClearBit(0);
        if (missing < names.size()) {
            throw ragged(line, "lacks the key " + Excerpt.quoted(names.get(missing)));
        }
        return ordered;
    }

    private UsageException ragged(long line, String difference) {
        return table.fault(
                line, "this record " + difference + ". Give every record the same keys; null is an empty value.");
    }

    private String cell() {
        if (parser.currentToken().isStructStart()) {
            return nested();
        }
        return parser.currentToken() == JsonToken.VALUE_NULL ? "" : parser.getString();
    }

    /** An array or object as compact JSON, its numbers as they were written. */
    private String nested() {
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

    private String checked(String value) {
        String escape = JsonStrings.unusableEscape(value);
        if (escape != null) {
            throw table.fault(line(), "a string holds " + escape + ", which no command can be given. Remove it.");
        }
        return value;
    }
}
