package dev.salvo.parameter.table;

import dev.salvo.parameter.recording.ByteLog;
import dev.salvo.parameter.recording.ByteLogReader;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.system.Bytes;
import dev.salvo.system.Excerpt;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes a table of JSON records, with a column for each key in order of first appearance. The last record may bring a
 * new key, so the records wait in a temporary log until all are read.
 */
final class JsonRecords implements AutoCloseable {
    /** Each key widens every row, so data that is used as keys would make the table grow with the square of its size. */
    private static final int MAX_LATER_KEYS = 1000;

    private final TableReader table;
    private final ByteLog log;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> columns = new HashMap<>();
    private List<String> firstKeys = List.of();
    private boolean holdsScalars;

    JsonRecords(TableReader table, Path temporaryFolder) {
        this.table = table;
        this.log = new ByteLog(temporaryFolder);
    }

    void addScalar(String cell, long line) {
        if (names.isEmpty()) {
            holdsScalars = true;
            begin(List.of(""));
        } else if (!holdsScalars) {
            throw table.fault(line, "this record is not an object, as those before it are. Remove it.");
        }
        append(List.of(cell), line);
    }

    void addObject(List<String> keys, List<String> cells, long line) {
        if (holdsScalars) {
            throw table.fault(line, "this record is an object, and those before it are plain values. Remove either.");
        } else if (names.isEmpty()) {
            begin(keys);
        }
        append(keys.equals(firstKeys) ? cells : inColumnOrder(keys, cells, line), line);
    }

    private void begin(List<String> keys) {
        firstKeys = keys;
        keys.forEach(this::addColumn);
    }

    private int addColumn(String key) {
        columns.put(TableReader.foldCase(key), names.size());
        names.add(key);
        return names.size() - 1;
    }

    private List<String> inColumnOrder(List<String> keys, List<String> cells, long line) {
        List<String> ordered = new ArrayList<>(Collections.nCopies(names.size(), Recording.ABSENT));
        BitSet filled = new BitSet();
        for (int i = 0; i < keys.size(); i++) {
            Integer column = columns.get(TableReader.foldCase(keys.get(i)));
            if (column == null) {
                column = addColumn(keys.get(i));
                ordered.add(Recording.ABSENT);
            } else if (filled.get(column)) {
                throw table.fault(line, "the name " + Excerpt.quoted(keys.get(i)) + " is repeated. Remove one.");
            }
            filled.set(column);
            ordered.set(column, cells.get(i));
        }
        if (names.size() - firstKeys.size() > MAX_LATER_KEYS) {
            throw table.fault(
                    line,
                    "over the limit of 1,000 keys that the first record lacks. If the keys are data, make them values.");
        }
        return ordered;
    }

    private void append(List<String> cells, long line) {
        log.appendNumber((int) Math.min(line, Integer.MAX_VALUE));
        log.appendNumber(cells.size());
        cells.forEach(cell -> log.appendText(Bytes.encode(cell)));
    }

    /** Gives the table its header and rows. */
    void deliver(TableText text) {
        if (names.isEmpty()) {
            return;
        }
        table.header(names);
        ByteLogReader reader = new ByteLogReader(log);
        while (reader.position() < log.size()) {
            text.beginRecord(reader.readNumber());
            int width = reader.readNumber();
            List<String> cells = new ArrayList<>(names.size());
            while (cells.size() < names.size()) {
                cells.add(cells.size() < width ? reader.readText() : Recording.ABSENT);
            }
            table.add(cells);
        }
    }

    @Override
    public void close() {
        log.close();
    }
}
