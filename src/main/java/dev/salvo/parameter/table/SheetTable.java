package dev.salvo.parameter.table;

import dev.salvo.parameter.Source;
import dev.salvo.parameter.UsedNames;
import dev.salvo.parameter.recording.Recording;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.parameter.workbook.Sheet;
import dev.salvo.parameter.workbook.Workbook;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a workbook's sheet as a table, with the rules for titles, headers and rows that its CSV export would meet. */
final class SheetTable {
    /** The table's start and width are found from this many rows, or from fewer if they are long. */
    private static final int ROWS_AHEAD = 1000;

    private static final int CHARS_AHEAD = 1 << 20;

    private final Source.Table source;
    private final Sheet sheet;
    private final TableReader table;
    private final ArrayDeque<CellRow> ahead = new ArrayDeque<>();

    private SheetTable(Source.Table source, Sheet sheet, TableReader table) {
        this.source = source;
        this.sheet = sheet;
        this.table = table;
    }

    static void read(
            Source.Table source, UsedNames used, InputStream in, Recording recording, Consumer<String> warnings)
            throws IOException {
        try (Workbook workbook = new Workbook(source.file(), in, recording.temporaryFolder())) {
            Sheet sheet = workbook.sheet(source.part(), warnings);
            TableReader table = new TableReader(
                    source,
                    used,
                    recording,
                    warnings,
                    sheet.name(),
                    "row",
                    () -> new UsageException(sheet.name() + " has a row beyond the limit of 16 MiB. Shorten it."));
            new SheetTable(source, sheet, table).read();
            sheet.warnOfDoubts(warnings);
            table.end();
        } catch (OutOfMemoryError e) {
            throw new UsageException(
                    InputMessages.file(source.file())
                            + " is too large for Java's heap (the limit is 16 MiB a row). Save the sheet as CSV.",
                    e);
        }
    }

    private void read() {
        CellRow row;
        long chars = 0;
        while (ahead.size() < ROWS_AHEAD && chars < CHARS_AHEAD && (row = readRow()) != null) {
            ahead.add(row);
            chars += row.cells().stream().mapToLong(cell -> cell.length() + 1).sum();
        }
        int widest = ahead.stream().mapToInt(CellRow::filledWidth).max().orElse(0);
        Deque<CellRow> sample = ahead.clone();
        DelimitedLayout layout = new DelimitedLayout(() -> padded(sample.poll(), widest), source, table.usedNames());
        CellRow first = layout.skipTitles(() -> next(widest), source, table);
        if (first == null) {
            return;
        }
        int width = layout.width(first);
        TableRows rows = new TableRows(source, table, first, width);
        row = source.hasHeader() ? next(width) : first;
        rows.warnOfDoubtfulHeader(row);
        for (; row != null; row = next(width)) {
            if (rows.skips(row)) {
                continue;
            } else if (!row.fits(width)) {
                throw table.fault(
                        row.line(),
                        "a cell is filled beyond the " + InputMessages.amount(width, "column") + " of row "
                                + first.line() + ". Fill that row as far, or clear the cell; if row " + first.line()
                                + " is a title, start it with '# '.");
            }
            rows.add(row);
        }
        rows.end();
    }

    private @Nullable CellRow next(int width) {
        CellRow row = padded(ahead.isEmpty() ? readRow() : ahead.poll(), width);
        if (row != null) {
            sheet.countEmptyCells(width);
        }
        return row;
    }

    private @Nullable CellRow readRow() {
        List<String> cells = sheet.next();
        return cells == null ? null : new CellRow(sheet.rowNumber(), cells);
    }

    /** A sheet does not store the empty cells at the end of a row. */
    private static @Nullable CellRow padded(@Nullable CellRow row, int width) {
        if (row == null || row.cells().size() >= width) {
            return row;
        }
        List<String> cells = new ArrayList<>(row.cells());
        cells.addAll(Collections.nCopies(width - cells.size(), ""));
        return new CellRow(row.line(), cells);
    }
}
