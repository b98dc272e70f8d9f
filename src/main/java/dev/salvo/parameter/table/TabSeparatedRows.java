package dev.salvo.parameter.table;

import dev.salvo.parameter.CancellableRows;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.RowsContext;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.Value;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.parameter.text.LineFormat;
import dev.salvo.parameter.text.LineReader;
import dev.salvo.parameter.text.TextFiles;
import dev.salvo.parameter.text.Whitespace;
import dev.salvo.system.Caller;
import dev.salvo.system.PrivateFiles;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Lines split at tabs, read once and not recorded. Each line is trimmed first, and skipped if it is then empty or
 * starts with {@code #}. Nothing is quoted, and rows may differ in width.
 */
public final class TabSeparatedRows extends CancellableRows implements AutoCloseable {
    private final String file;
    private final @Nullable InputStream opened;
    private final LineReader reader;
    private final OptionalInt width;

    /**
     * @param file a file name, or {@link Source#STDIN}
     * @param width the number of columns that every row must have, if that is fixed
     */
    public TabSeparatedRows(String file, OptionalInt width, Caller caller) {
        super(new RowsContext(caller.temporaryFolder()));
        this.file = file;
        this.opened = file.equals(Source.STDIN) ? null : TextFiles.open(file, caller);
        this.reader = new LineReader(opened == null ? caller.stdin() : opened, file, LineFormat.DEFAULT);
        this.width = width;
    }

    @Override
    protected @Nullable Row produce() {
        for (String line = reader.next(); line != null; line = reader.next()) {
            String text = Whitespace.trim(line);
            if (!text.isEmpty() && text.charAt(0) != '#') {
                return split(text);
            }
        }
        return null;
    }

    private Row split(String line) {
        List<Value> cells = new ArrayList<>(4);
        int start = 0;
        for (int tab = line.indexOf('\t'); tab >= 0; tab = line.indexOf('\t', start)) {
            cells.add(new Value.One(line.substring(start, tab)));
            start = tab + 1;
        }
        cells.add(new Value.One(line.substring(start)));
        if (width.isPresent() && cells.size() != width.getAsInt()) {
            throw InputMessages.fault(
                    file,
                    reader.lineNumber(),
                    "this row has " + InputMessages.amount(cells.size(), "column") + ", not " + width.getAsInt()
                            + ". Columns are separated by tabs.");
        }
        return new Row(cells);
    }

    /** The file and line of the latest row, for a message. */
    public String place() {
        return InputMessages.place(file, reader.lineNumber());
    }

    @Override
    public OptionalLong count() {
        return OptionalLong.empty();
    }

    @Override
    public void close() {
        context().close();
        PrivateFiles.closeQuietly(opened);
    }
}
