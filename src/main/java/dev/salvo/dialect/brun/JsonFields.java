package dev.salvo.dialect.brun;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.expand.RecordedValues;
import dev.salvo.parameter.text.JsonStrings;
import dev.salvo.parameter.text.LineFormat;
import dev.salvo.parameter.text.TextFiles;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.Json;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** Reads <code>{"runs": [{"a": 1}, {"a": 2}]}</code> into a column of values for each key. */
final class JsonFields {
    private static final String SHAPE = "The file must look like {\"runs\": [{\"a\": 1}, {\"a\": 2}]}.";

    private record Key(String name, JsonToken type) {}

    private final String file;
    private final JsonParser parser;
    private final RecordedValues values;
    private final Map<String, RecordedValues.Appender> fields;
    private @Nullable List<Key> firstKeys;

    private JsonFields(
            String file, JsonParser parser, RecordedValues values, Map<String, RecordedValues.Appender> fields) {
        this.values = values;
        this.fields = fields;
        this.file = file;
        this.parser = parser;
    }

    /** The keys keep their order, and numbers their spelling. */
    static Map<String, RecordedValues.Appender> read(String file, RecordedValues values, Caller caller) {
        Map<String, RecordedValues.Appender> fields = new LinkedHashMap<>();
        JsonFactory json = JsonFactory.builder()
                .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
                .build();
        TextFiles.withLines(file, LineFormat.EVERY_LINE, caller, lines -> {
            try (JsonParser parser = json.createParser(ObjectReadContext.empty(), new JoinedLines(lines))) {
                new JsonFields(file, parser, values, fields).readFile();
            }
        });
        return fields;
    }

    private void readFile() {
        try {
            expect(parser.nextToken() == JsonToken.START_OBJECT, "the file does not begin with an object");
            if (parser.nextToken() != JsonToken.END_OBJECT) {
                expect(parser.nextToken() == JsonToken.START_ARRAY, "the key's value is not a list");
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    readObject();
                }
                expect(parser.nextToken() == JsonToken.END_OBJECT, "the outer object has a second key");
            }
            expect(parser.nextToken() == null, "more follows the outer object");
        } catch (JacksonException e) {
            throw error("not valid JSON: " + Json.cause(e) + ". Correct the file there.");
        }
    }

    private void readObject() {
        expect(parser.currentToken() == JsonToken.START_OBJECT, "this item of the list is not an object");
        List<Key> keys = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            Key key = new Key(parser.currentName(), parser.nextToken());
            String shown = "'" + Excerpt.of(key.name, 60) + "'";
            if (key.type != JsonToken.VALUE_STRING && !key.type.isNumeric()) {
                throw error("the value of " + shown + " is not a string or a number. Put it in quotes.");
            } else if (firstKeys == null && fields.containsKey(key.name)) {
                throw error("the key " + shown + " is repeated. Remove one.");
            } else if (firstKeys != null
                    && (keys.size() == firstKeys.size() || !key.equals(firstKeys.get(keys.size())))) {
                throw differsFromFirst("at " + shown);
            }
            String escape = JsonStrings.unusableEscape(parser.getString());
            if (escape != null) {
                throw error(
                        "the value of " + shown + " holds " + escape + ", which no command can be given. Remove it.");
            }
            keys.add(key);
            fields.computeIfAbsent(key.name, name -> values.newColumn(Column.named(name)))
                    .add(parser.getString());
        }
        if (firstKeys == null) {
            firstKeys = keys;
        } else if (keys.size() < firstKeys.size()) {
            throw differsFromFirst("in lacking '" + Excerpt.of(firstKeys.get(keys.size()).name, 60) + "'");
        }
    }

    private UsageException differsFromFirst(String where) {
        return error("this object differs from the first " + where + ". Give each the same keys in the same order,"
                + " and each key one type: string, integer or fraction (2.0, not 2).");
    }

    private void expect(boolean condition, String otherwise) {
        if (!condition) {
            throw error(otherwise + ". " + SHAPE);
        }
    }

    private UsageException error(String causeAndRemedy) {
        return new UsageException(
                Bytes.printable(file) + ", line " + parser.currentLocation().getLineNr() + ": " + causeAndRemedy);
    }
}
