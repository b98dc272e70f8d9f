package dev.salvo.parameter.table;

import dev.salvo.parameter.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes the rows of a sheet of any format to the {@link TableReader}. It skips those that are surely not data, and
 * warns of those that may not be. A reader offers each filled row to {@link #skips}, then to {@link #add}, and at last
 * calls {@link #end}.
 */
final class TableRows {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?");
    private static final Pattern HASH_BEFORE_NAME = Pattern.compile("^#+ *(?=\\p{L})");
    private static final int ROWS_FOR_UNITS = 20;

    private final Source.Table source;
    private final TableReader table;
    private final CellRow first;
    private final List<String> names;
    private final List<CellRow> leadingRows = new ArrayList<>();
    private final NotedLines repeatedHeaders = new NotedLines();
    private final NotedLines hashRows = new NotedLines();
    private CellRow last;

    /** {@code first} is the header. If the table has none, it is the first row of data, which is still to be added. */
    TableRows(Source.Table source, TableReader table, CellRow first, int width) {
        this.source = source;
        this.table = table;
        this.first = first;
        last = first;
        names = names(first.cells().subList(0, width));
        table.header(names);
    }

    /** The columns' names in a header's cells, of which there must be at least one. */
    static List<String> names(List<String> cells) {
        List<String> names = new ArrayList<>(cells);
        names.replaceAll(TableReader::trimName);
        // A header may be commented out, as in #CHROM.
        names.set(0, HASH_BEFORE_NAME.matcher(names.get(0)).replaceFirst(""));
        return names;
    }

    /** Whether a row below the header is left out whatever its width, so that it says nothing of the layout. */
    static boolean isIgnored(CellRow row, Source.Table source) {
        return row.isColumnTypes() || (source.comments() && row.startsWithHash());
    }

    /** Warns if the header may be data or a title. {@code row} is the next filled row. */
    void warnOfDoubtfulHeader(@Nullable CellRow row) {
        int width = names.size();
        // In a single column, the only sign of a title is an empty row below it.
        boolean mayBeTitle = width == 1 && row != null && row.line() > first.line() + 1;
        if (source.hasHeader() && (first.numbers() == width || first.isComment() || mayBeTitle)) {
            table.warn(
                    first.line(),
                    "this row was taken for the header. If it is data, add --no-header; if a title, delete it.");
        }
    }

    /** Whether the row is left out, with a note where the user did not ask for that. */
    boolean skips(CellRow row) {
        if (!isIgnored(row, source)) {
            boolean isHeader = source.hasHeader() && repeatsHeader(row);
            if (isHeader) {
                repeatedHeaders.add(row.line());
            }
            return isHeader;
        } else if (!source.comments()) {
            table.warn(row.line(), "skipped the row of column types");
        } else if (row.cells().stream().anyMatch(cell -> cell.contains("\n"))) {
            table.warn(
                    row.line(),
                    "this comment has a cell of several lines, and all were dropped. If they are rows, remove its quote.");
        }
        return true;
    }

    private boolean repeatsHeader(CellRow row) {
        int width = names.size();
        if (!row.fits(width)
                || !row.cells().subList(1, width).equals(first.cells().subList(1, width))) {
            return false;
        }
        // The second file's byte order mark is now inside the text, where it also keeps quotes from enclosing the cell.
        String start = row.cells().get(0);
        String name = first.cells().get(0);
        return start.equals(name)
                || (start.startsWith("\uFEFF")
                        && (start.equals("\uFEFF" + name) || start.equals("\uFEFF\"" + name + '"')));
    }

    /** The row must {@linkplain CellRow#fits fit} the table. */
    void add(CellRow row) {
        if (row.startsWithHash()) {
            hashRows.add(row.line());
        }
        if (leadingRows.size() < ROWS_FOR_UNITS) {
            leadingRows.add(row);
        }
        table.add(row.cells().subList(0, names.size()));
        last = row;
    }

    void end() {
        if (source.hasHeader() && UnitsRow.leads(leadingRows, names.size())) {
            table.warn(
                    leadingRows.get(0).line(),
                    "this row looks like units, and is used like any other. Delete it if it is not data.");
        }
        repeatedHeaders.report(table, "skipped a repeat of the header");
        hashRows.report(table, "this row starts with #, and is used like any other. --comments drops such rows");
        if (last.line() > first.line() && TOTAL.matcher(last.cells().get(0)).matches()) {
            table.warn(
                    last.line(),
                    "the last row looks like a total, and is used like any other. Delete it if it is one.");
        }
    }

    /** The lines to which one warning applies, so that a thousand of them do not give a thousand warnings. */
    private static final class NotedLines {
        private static final int LINES_NAMED = 5;

        private final List<Long> lines = new ArrayList<>();
        private long count;

        void add(long line) {
            if (count++ < LINES_NAMED) {
                lines.add(line);
            }
        }

        void report(TableReader table, String message) {
            if (count == 0) {
                return;
            }
            List<String> others = lines.stream().skip(1).map(String::valueOf).toList();
            String more = count > LINES_NAMED ? " and " + (count - LINES_NAMED) + " more" : "";
            String also =
                    " (also " + table.lineWord() + (count == 2 ? " " : "s ") + String.join(", ", others) + more + ")";
            table.warn(lines.get(0), count == 1 ? message : message + also);
        }
    }
}
