package dev.salvo.parameter.expand;

import static java.util.Objects.requireNonNull;

import dev.salvo.parameter.Source;
import dev.salvo.parameter.json.JsonCells;
import dev.salvo.parameter.recording.ByteLogReader;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds out which keys and paths the records of one table have. It reads the recording, so it serves a resume too. */
public final class JsonColumns {
    /** How many records are searched for advice on a name that is unknown. */
    private static final int SEARCHED_RECORDS = 100;

    private final Source.Table table;
    private final Recording recording;
    private final int firstColumn;
    private final List<String> names;
    private final List<String> firstRecord;

    JsonColumns(Source.Table table, Recording recording, int firstColumn) {
        this.table = table;
        this.recording = recording;
        this.firstColumn = firstColumn;
        names = requireNonNull(recording.names());
        firstRecord = recording.records() == 0 ? List.of() : next(recording.readerAt(0));
    }

    /**
     * Whether this column of the table may hold JSON. The first release did not note that a recording came from JSON,
     * so an object or array in the first record counts too.
     */
    boolean isJson(int index) {
        if (recording.isJson()) {
            return true;
        }
        String cell = firstRecord.isEmpty() ? "" : firstRecord.get(index);
        return (cell.startsWith("{") || cell.startsWith("[")) && JsonCells.hasMembers(cell);
    }

    /**
     * Refuses a key or path that no record has, or that some record lacks unless {@code hasDefault}. A column of
     * another source passes.
     *
     * @param column among all the run's columns, from 0
     * @param path within the column's cells, or null for the whole cell
     * @param placeholder as the user wrote it
     */
    public void require(int column, @Nullable String path, boolean hasDefault, String placeholder) {
        int index = column - firstColumn;
        if (index < 0 || index >= names.size() || (path == null && (hasDefault || !recording.isJson()))) {
            return;
        }
        long lacking = 0;
        long firstLacking = 0;
        ByteLogReader reader = recording.readerAt(0);
        for (long number = 1; number <= recording.records(); number++) {
            String cell = next(reader).get(index);
            if (cell.equals(Recording.ABSENT) || (path != null && JsonCells.at(cell, path) == null)) {
                firstLacking = lacking++ == 0 ? number : firstLacking;
            } else if (hasDefault) {
                return;
            }
        }
        if (lacking == 0) {
            return;
        }
        String key = (names.get(index).isEmpty() ? String.valueOf(column + 1) : names.get(index))
                + (path == null ? "" : "." + path);
        String file = InputMessages.file(table.file());
        if (lacking == recording.records()) {
            throw new UsageException("no record of " + file + " has " + Excerpt.quoted(key) + ". "
                    + adviceOn(key).orElseGet(() -> membersOf(index)) + "\nTo keep the braces as text, write {"
                    + Excerpt.of(placeholder) + "}.");
        }
        throw new UsageException(Excerpt.of(placeholder) + " has no value in record " + firstLacking + " of " + file
                + ": the key " + Excerpt.quoted(key) + " is missing from " + lacking + " of " + recording.records()
                + " records. Say what to use there, as in {" + Excerpt.of(key) + "|default/TEXT/}.");
    }

    /** A sentence on how to get at {@code name}, if it is a key or path somewhere deeper in the records. */
    public Optional<String> adviceOn(String name) {
        ByteLogReader reader = recording.readerAt(0);
        for (long left = Math.min(SEARCHED_RECORDS, recording.records()); left > 0 && recording.isJson(); left--) {
            List<String> cells = next(reader);
            for (int i = 0; i < cells.size(); i++) {
                JsonCells.Holder holder = JsonCells.holderOf(name, cells.get(i), names.get(i));
                if (holder != null && !names.get(i).isEmpty()) {
                    return Optional.of(advice(holder, name));
                }
            }
        }
        return Optional.empty();
    }

    private String advice(JsonCells.Holder holder, String name) {
        if (!holder.isInArray()) {
            return "Did you mean {" + Excerpt.of(holder.path() + "." + name) + "}?";
        }
        String part = table.part() == null ? holder.path() : table.part() + "." + holder.path();
        return "The records under " + Excerpt.quoted(holder.path()) + " have it: for a task each, use --part "
                + Excerpt.of(part) + ".";
    }

    private String membersOf(int index) {
        List<String> members = JsonCells.namesIn(firstRecord.get(index));
        return members.isEmpty()
                ? "In the first record, nothing is nested there."
                : "In the first record, " + Excerpt.quoted(names.get(index)) + " holds "
                        + Excerpt.of(String.join(", ", members)) + ".";
    }

    private List<String> next(ByteLogReader reader) {
        reader.readByte();
        List<String> cells = new ArrayList<>(names.size());
        while (cells.size() < names.size()) {
            cells.add(reader.readText());
        }
        return cells;
    }
}
