package dev.salvo.parameter.table;

import static java.util.Objects.requireNonNull;

import dev.salvo.parameter.Source;
import dev.salvo.parameter.UsedNames;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.parameter.text.LineReader;
import dev.salvo.system.Bytes;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads a table of any format into a {@link Recording}, in one pass, checking every record. */
public final class TableReader {
    private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{\\s*+[\"}]|\\[\\s*+[\\[\\]{\"])");
    private static final Pattern JSON_NAME = Pattern.compile("(?i)\\.(json|jsonl|ndjson)$");
    private static final Pattern MARKUP_START = Pattern.compile("(?i)\\s*+<(\\?xml|!doctype|html|table[ >])");

    private final Source.Table table;
    private final UsedNames usedNames;
    private final TableText text;
    private final Recording recording;
    private final Consumer<String> warnings;

    private TableReader(
            Source.Table table, UsedNames usedNames, TableText text, Recording recording, Consumer<String> warnings) {
        this.table = table;
        this.usedNames = usedNames;
        this.text = text;
        this.recording = recording;
        this.warnings = warnings;
    }

    public static void read(
            Source.Table table, UsedNames usedNames, InputStream in, Recording recording, Consumer<String> warnings) {
        try {
            new TableReader(table, usedNames, new TableText(in, table), recording, warnings).read();
        } catch (IOException e) {
            throw InputMessages.unreadable(table.file(), e);
        } catch (UncheckedIOException e) {
            throw InputMessages.unreadable(table.file(), requireNonNull(e.getCause()));
        }
    }

    private void read() throws IOException {
        if (MARKUP_START.matcher(text.head()).lookingAt()) {
            throw new UsageException(InputMessages.file(table.file())
                    + " is a workbook or a page in XML or HTML. Save the sheet as CSV (UTF-8), and name that file.");
        }
        try {
            if (isJson()) {
                refusePart();
                new JsonTable(text, this).read();
            } else {
                new DelimitedTable(table, text, this).read();
            }
        } catch (OutOfMemoryError e) {
            // A parser needs several times a record's size, so a small heap can run out before the limit is reached.
            throw fault(
                    text.recordLine(),
                    "this record is too long for Java's heap (the limit is 16 MiB a line or cell)."
                            + " Look for a quote that is never closed.");
        }
        if (recording.names() == null) {
            warnings.accept(InputMessages.file(table.file()) + " is empty, so there are no rows");
            recording.begin(List.of());
        }
        recording.end();
        if (text.guessedAtLine() > 0) {
            warn(
                    text.guessedAtLine(),
                    "not UTF-8, so the file was read as Windows-1252. If that is wrong, name its --encoding.");
        }
    }

    /** For a file that is one table: ignoring {@code --part} would run rows that the user meant to leave out. */
    private void refusePart() {
        if (table.part() != null) {
            throw new UsageException(InputMessages.file(table.file()) + " is one table, so it has no part "
                    + Excerpt.quoted(table.part()) + ". Leave out --part.");
        }
    }

    private boolean isJson() {
        return table.delimiter() == null
                && (JSON_NAME.matcher(table.file()).find()
                        || JSON_START.matcher(text.head()).lookingAt());
    }

    /** The form in which names are compared, so that letter case does not count. */
    static String foldCase(String name) {
        return name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }

    /** A name without the spaces around it, which in spreadsheets are often of the no-break kind. */
    static String trimName(String name) {
        return name.replace('\u00A0', ' ').replace('\uFEFF', ' ').strip();
    }

    UsedNames usedNames() {
        return usedNames;
    }

    /** Takes the columns' names, of which some may be empty or repeated. */
    void header(List<String> names, long line) {
        recording.begin(table.hasHeader() ? names : Collections.nCopies(names.size(), ""));
    }

    void add(List<String> cells) {
        byte[][] encoded = new byte[cells.size()][];
        long length = 0;
        for (int i = 0; i < encoded.length; i++) {
            encoded[i] = Bytes.encode(cells.get(i));
            length += encoded[i].length;
        }
        if (length > LineReader.MAX_LINE_BYTES) {
            throw text.tooLong();
        }
        recording.add(encoded);
    }

    UsageException fault(long line, String causeAndRemedy) {
        return InputMessages.fault(table.file(), line, causeAndRemedy);
    }

    void warn(long line, String message) {
        warnings.accept(InputMessages.place(table.file(), line) + ": " + message);
    }
}
