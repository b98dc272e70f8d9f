package dev.salvo.parameter.table;

import dev.salvo.parameter.Source;
import dev.salvo.parameter.json.JsonCells;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.parameter.text.JsonStrings;
import dev.salvo.system.Excerpt;
import dev.salvo.system.Json;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;

/** Reads JSON as a stream: an array of objects or scalars, objects one after another, or what is under {@code --part}. */
final class JsonTable {
    private static final int MAX_LISTED_KEYS = 20;

    private final Source.Table source;
    private final TableText text;
    private final TableReader table;
    private final Recording recording;
    private final JsonParser parser;

    /**
     * The records by the number of keys that led to them. {@code --part a.b} can mean one key or two, and which of them
     * the file has is known only at its end. The fewest win, as in a placeholder.
     */
    private final TreeMap<Integer, JsonRecords> found = new TreeMap<>();

    /** Some keys of the first value in which the path of {@code --part} does not go on. */
    private final List<String> otherKeys = new ArrayList<>();

    private long lineWithoutPart;

    JsonTable(Source.Table source, TableText text, TableReader table, Recording recording) {
        this.source = source;
        this.text = text;
        this.table = table;
        this.recording = recording;
        this.parser = JsonCells.parser(text);
    }

    void read() throws IOException {
        recording.markAsJson();
        text.setRemedyForLength("If it holds the list of records, name that with --part.");
        String part = source.part();
        try {
            while (parser.nextToken() != null) {
                if (part != null) {
                    descend(part, 0);
                } else if (parser.currentToken().isStructStart()) {
                    readRecords(0);
                } else {
                    throw notARecord();
                }
            }
            if (part != null && lineWithoutPart > 0) {
                reportMissing(part);
            }
            if (!found.isEmpty()) {
                found.firstEntry().getValue().deliver(text);
            }
        } catch (JacksonIOException e) {
            throw e.getCause();
        } catch (StreamConstraintsException e) {
            throw table.fault(line(), "nested deeper than the limit of 64 levels. Flatten the record.");
        } catch (JacksonException e) {
            throw table.fault(line(), "not valid JSON: " + Json.cause(e) + ". Correct the file at that line.");
        } finally {
            found.values().forEach(JsonRecords::close);
        }
    }

    private long line() {
        return parser.currentLocation().getLineNr();
    }

    private long tokenLine() {
        return parser.currentTokenLocation().getLineNr();
    }

    /** Follows {@code path} from the current value, into every item of an array. */
    private void descend(String path, int keysPassed) {
        long line = tokenLine();
        text.beginRecord(line);
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                descend(path, keysPassed);
            }
            return;
        }
        boolean goesOn = false;
        List<String> keys = new ArrayList<>();
        boolean isObject = parser.currentToken() == JsonToken.START_OBJECT;
        while (isObject && parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName();
            parser.nextToken();
            if (!JsonCells.startsWithKey(path, key)) {
                if (keys.size() < MAX_LISTED_KEYS) {
                    keys.add(key);
                }
                skipValue();
                continue;
            }
            goesOn = true;
            if (key.length() == path.length()) {
                readRecords(keysPassed + 1);
            } else {
                descend(path.substring(key.length() + 1), keysPassed + 1);
            }
        }
        if (!goesOn && lineWithoutPart == 0) {
            lineWithoutPart = line;
            otherKeys.addAll(keys);
        }
    }

    /** What is passed over is never held in memory, so the limit on a record's length does not apply to it. */
    private void skipValue() {
        int depth = parser.currentToken().isStructStart() ? 1 : 0;
        while (depth > 0) {
            text.beginRecord(tokenLine());
            JsonToken token = parser.nextToken();
            depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        }
        text.beginRecord(tokenLine());
    }

    private void reportMissing(String part) {
        if (found.isEmpty()) {
            throw new UsageException(InputMessages.file(source.file()) + " has no part " + Excerpt.quoted(part) + ". "
                    + (otherKeys.isEmpty()
                            ? "The path meets a value without keys at line " + lineWithoutPart + ". Correct --part."
                            : "The keys at line " + lineWithoutPart + " are "
                                    + Excerpt.of(String.join(", ", otherKeys), 300) + "."));
        }
        table.warn(
                lineWithoutPart,
                "this record has no part " + Excerpt.quoted(part) + ", so it and any like it make no rows");
    }

    /** Reads the current value: an array is a list of records, null is none, and anything else is one. */
    private void readRecords(int keysPassed) {
        JsonRecords records =
                found.computeIfAbsent(keysPassed, unused -> new JsonRecords(table, recording.temporaryFolder()));
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                readRecord(records);
            }
        } else if (parser.currentToken() != JsonToken.VALUE_NULL) {
            readRecord(records);
        }
    }

    private void readRecord(JsonRecords records) {
        long line = tokenLine();
        text.beginRecord(line);
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            throw notARecord();
        } else if (parser.currentToken() != JsonToken.START_OBJECT) {
            records.addScalar(checked(JsonCells.read(parser)), line);
            return;
        }
        List<String> keys = new ArrayList<>();
        List<String> cells = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            keys.add(TableReader.trimName(checked(parser.currentName())));
            parser.nextToken();
            cells.add(checked(JsonCells.read(parser)));
        }
        if (!keys.isEmpty()) {
            records.addObject(keys, cells, line);
        }
    }

    private UsageException notARecord() {
        return table.fault(tokenLine(), "this record is not an object. Write each row like {\"name\": \"value\"}.");
    }

    private String checked(String value) {
        String escape = JsonStrings.unusableEscape(value);
        if (escape != null) {
            throw table.fault(line(), "a string holds " + escape + ", which no command can be given. Remove it.");
        }
        return value;
    }
}
