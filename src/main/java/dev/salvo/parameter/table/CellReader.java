package dev.salvo.parameter.table;

import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Splits text into records, through Commons CSV. */
final class CellReader {
    private final Iterator<CSVRecord> records;
    private long line;
    private @Nullable String syntaxError;

    /** {@code text} must have LF for line ends; {@code quoted} says whether double quotes can enclose a cell. */
    CellReader(Reader text, long firstLine, String delimiter, boolean quoted) throws IOException {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setQuote(quoted ? Character.valueOf('"') : null)
                .setIgnoreSurroundingSpaces(true)
                .get();
        records = CSVParser.parse(text, format).iterator();
        line = firstLine;
    }

    /** The line on which the next record starts. */
    long line() {
        return line;
    }

    /** Whether the records ended at a quote out of place. */
    boolean isMalformed() {
        return syntaxError != null;
    }

    /** Whether the text ended inside a quoted cell. */
    boolean isInOpenQuote() {
        return syntaxError != null && syntaxError.contains("EOF");
    }

    /** The next record, which may be empty; null at the end, or if it {@link #isMalformed}. */
    @Nullable
    CellRow next() {
        try {
            if (!records.hasNext()) {
                return null;
            }
        } catch (UncheckedIOException e) {
            if (!(e.getCause() instanceof CSVException)) {
                throw e;
            }
            syntaxError = SalvoException.reason(e);
            return null;
        }
        CellRow row = new CellRow(line++, Arrays.asList(records.next().values()));
        for (String cell : row.cells()) {
            line += TableText.lineEnds(cell);
        }
        return row;
    }
}
