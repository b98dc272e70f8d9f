package dev.salvo.parameter.table;

import static java.util.Objects.requireNonNull;

import dev.salvo.parameter.Source;
import dev.salvo.parameter.UsedNames;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.parameter.text.Encodings;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.parameter.text.LineReader;
import dev.salvo.parameter.text.UnpackedInput;
import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Reads a table of any format into a {@link Recording}, in one pass, checking every record. */
public final class TableReader {
    private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{\\s*+[\"}]|\\[\\s*+[\\[\\]{\"])");
    private static final Pattern SCALAR_ARRAY_START = Pattern.compile("\\s*+\\[\\s*+(-?\\d|true|false|null)");
    private static final Pattern JSON_NAME = Pattern.compile("(?i)\\.(json|jsonl|ndjson)(\\.b?gz)?$");
    private static final Pattern MARKUP_START = Pattern.compile("(?i)\\s*+<(\\?xml|!doctype|html|table[ >])");

    private final Source.Table table;
    private final UsedNames usedNames;
    private final Recording recording;
    private final Consumer<String> warnings;
    private final String name;
    private final String lineWord;
    private final Supplier<UsageException> tooLong;

    /**
     * @param name of the file or sheet, for messages
     * @param lineWord what messages count: "line" in a file, and "row" in a sheet
     */
    TableReader(
            Source.Table table,
            UsedNames usedNames,
            Recording recording,
            Consumer<String> warnings,
            String name,
            String lineWord,
            Supplier<UsageException> tooLong) {
        this.table = table;
        this.usedNames = usedNames;
        this.recording = recording;
        this.warnings = warnings;
        this.name = name;
        this.lineWord = lineWord;
        this.tooLong = tooLong;
    }

    public static void read(
            Source.Table table, UsedNames usedNames, InputStream in, Recording recording, Consumer<String> warnings) {
        try {
            PushbackInputStream bytes = Encodings.peekable(UnpackedInput.ofTable(in, table.file()));
            if (startsAsZip(bytes)) {
                SheetTable.read(table, usedNames, bytes, recording, warnings);
                return;
            }
            TableText text = new TableText(bytes, table);
            new TableReader(
                            table,
                            usedNames,
                            recording,
                            warnings,
                            InputMessages.file(table.file()),
                            "line",
                            text::tooLong)
                    .read(text);
        } catch (IOException e) {
            throw InputMessages.unreadable(table.file(), e);
        } catch (UncheckedIOException e) {
            throw InputMessages.unreadable(table.file(), requireNonNull(e.getCause()));
        }
    }

    private static boolean startsAsZip(PushbackInputStream in) throws IOException {
        boolean isZip = Encodings.take(in, 'P', 'K', 3, 4);
        if (isZip) {
            in.unread(new byte[] {'P', 'K', 3, 4});
        }
        return isZip;
    }

    private void read(TableText text) throws IOException {
        if (MARKUP_START.matcher(text.head()).lookingAt()) {
            throw new UsageException(InputMessages.file(table.file())
                    + " is a workbook or a page in XML or HTML. Save the sheet as CSV (UTF-8), and name that file.");
        }
        try {
            if (isJson(text)) {
                new JsonTable(table, text, this, recording).read();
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
        end();
        if (text.guessedAtLine() > 0) {
            warn(
                    text.guessedAtLine(),
                    "not UTF-8, so the file was read as " + text.guessedEncoding()
                            + ". If that is wrong, name its --encoding.");
        }
    }

    private boolean isJson(TableText text) {
        return table.delimiter() == null
                && (JSON_NAME.matcher(table.file()).find()
                        || JSON_START.matcher(text.head()).lookingAt()
                        || isArrayOfScalars(text));
    }

    /** A title or cell may start with {@code [1} too, so the bracket must close only at the end of the text. */
    private static boolean isArrayOfScalars(TableText text) {
        String head = text.head().stripTrailing();
        return SCALAR_ARRAY_START.matcher(head).lookingAt()
                && head.indexOf(']') == (text.isLongerThanHead() ? -1 : head.length() - 1);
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
    void header(List<String> names) {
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
            throw tooLong.get();
        }
        recording.add(encoded);
    }

    /** Completes the recording. */
    void end() {
        if (recording.names() == null) {
            warnings.accept(name + " is empty, so there are no rows");
            recording.begin(List.of());
        }
        recording.end();
    }

    UsageException fault(long line, String causeAndRemedy) {
        return new UsageException(place(line) + ": " + causeAndRemedy);
    }

    void warn(long line, String message) {
        warnings.accept(place(line) + ": " + message);
    }

    String lineWord() {
        return lineWord;
    }

    private String place(long line) {
        return name + ", " + lineWord + " " + line;
    }
}
