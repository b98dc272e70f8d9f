package dev.salvo.parameter.table;

import dev.salvo.parameter.Source;
import dev.salvo.parameter.UsedNames;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.system.Excerpt;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How the start of a file reads with one delimiter: where the table begins, and whether its rows then line up. */
final class DelimitedLayout {
    private static final int SAMPLE_ROWS = 200;
    private static final int MAX_TITLES = 50;
    private static final int TITLES_NAMED = 5;

    private final String delimiter;
    private final boolean quoted;
    private final boolean hasHeader;
    private final List<CellRow> rows = new ArrayList<>();
    private final boolean isMalformed;
    private final long endLine;
    private final int titles;

    DelimitedLayout(TableLines lines, String delimiter, boolean quoted, Source.Table source, UsedNames used)
            throws IOException {
        this.delimiter = delimiter;
        this.quoted = quoted;
        this.hasHeader = source.hasHeader();
        CellReader reader = new CellReader(new StringReader(lines.wholeLines()), lines.firstLine(), delimiter, quoted);
        titles = readSample(reader::next, source, used);
        // A quoted cell may well reach beyond the head.
        isMalformed = reader.isMalformed() && !(lines.isPartial() && reader.isInOpenQuote());
        endLine = reader.line();
    }

    /** The layout of a workbook's sheet, whose rows come as cells. Messages show them with commas. */
    DelimitedLayout(Supplier<@Nullable CellRow> sheet, Source.Table source, UsedNames used) {
        delimiter = ",";
        quoted = true;
        hasHeader = source.hasHeader();
        isMalformed = false;
        endLine = 0;
        titles = readSample(sheet, source, used);
    }

    /** Keeps the first rows, and returns how many of them are titles. */
    private int readSample(Supplier<@Nullable CellRow> reader, Source.Table source, UsedNames used) {
        int hashRows = 0;
        CellRow row;
        while (rows.size() < SAMPLE_ROWS + hashRows && (row = reader.get()) != null) {
            boolean mayBeHeader = hasHeader && hashRows == rows.size() && !row.isColumnTypes();
            if (row.filledWidth() > 0 && (mayBeHeader || !TableRows.isIgnored(row, source))) {
                hashRows += row.startsWithHash() && hashRows == rows.size() ? 1 : 0;
                rows.add(row);
            }
        }
        return countTitles(source.comments() && namesRowBelow(hashRows, used) ? hashRows : countComments(hashRows));
    }

    /** Reads up to the table's first row, and returns it. */
    @Nullable
    CellRow skipTitles(Supplier<@Nullable CellRow> filledRows, Source.Table source, TableReader table) {
        int count = 0;
        long lastTitle = 0;
        CellRow row;
        while ((row = filledRows.get()) != null && row.line() < firstLine()) {
            if (source.comments() && row.startsWithHash()) {
                continue;
            }
            lastTitle = row.line();
            if (count++ < TITLES_NAMED) {
                String shown = String.join(delimiter, row.cells().subList(0, row.filledWidth()));
                table.warn(row.line(), "skipped " + Excerpt.quoted(shown) + " as a title above the table");
            }
        }
        if (count > TITLES_NAMED) {
            table.warn(
                    lastTitle, "skipped " + InputMessages.amount(count - TITLES_NAMED, "more title") + " up to here");
        }
        return row;
    }

    String delimiter() {
        return delimiter;
    }

    boolean quoted() {
        return quoted;
    }

    /** How many rows that are not empty stand above the table. */
    int titles() {
        return titles;
    }

    /** The line on which the table starts, or else the line at which the sample ended. */
    long firstLine() {
        return rows.isEmpty() ? endLine : rows.get(titles).line();
    }

    /** The names in the table's first row. */
    List<String> names() {
        return rows.isEmpty() ? List.of() : names(rows.get(titles));
    }

    private List<String> names(CellRow header) {
        return TableRows.names(header.cells().subList(0, width(header)));
    }

    /** With {@code --comments}, the command tells whether the header is the last # row or the one below it. */
    private boolean namesRowBelow(int hashRows, UsedNames used) {
        return hashRows > 0
                && hashRows < rows.size()
                && names(rows.get(hashRows)).stream().anyMatch(used::contains);
    }

    /** Whether this layout reads on without a fault past the line where {@code other} is malformed. */
    boolean outlasts(DelimitedLayout other) {
        return !rows.isEmpty()
                && rows.subList(titles, rows.size()).stream()
                        .filter(row -> row.line() <= other.endLine)
                        .allMatch(row -> row.fits(width(rows.get(titles))));
    }

    boolean isMalformed() {
        return isMalformed;
    }

    /** Whether the delimiter gives a table of several columns, in which every row fits. */
    boolean isRectangular() {
        return !isMalformed && !rows.isEmpty() && width(rows.get(titles)) > 1 && raggedRows(titles) == 0;
    }

    /** Whether the delimiter is plainly in use, even if some rows do not fit. */
    boolean isPlausible() {
        long split = rows.stream().filter(row -> row.cells().size() > 1).count();
        return !rows.isEmpty() && (rows.get(titles).cells().size() > 1 || 2 * split > rows.size());
    }

    int raggedRows() {
        return rows.isEmpty() ? 0 : raggedRows(titles);
    }

    /** The number of columns of a table that starts with {@code first}. */
    int width(CellRow first) {
        return hasHeader ? first.filledWidth() : first.cells().size();
    }

    private int raggedRows(int first) {
        int width = width(rows.get(first));
        int count = 0;
        for (CellRow row : rows.subList(first, rows.size())) {
            count += row.fits(width) ? 0 : 1;
        }
        return count;
    }

    /** Of the leading rows that start with #, the last may be the header; without a header, all may be data. */
    private int countComments(int hashRows) {
        if (hashRows == 0) {
            return 0;
        } else if (!hasHeader) {
            return (int) rows.subList(0, Math.min(hashRows, rows.size() - 1)).stream()
                    .takeWhile(CellRow::isComment)
                    .count();
        } else if (hashRows == rows.size()) {
            // One column of #channels or #ff0000 has no comments at all.
            return (int) rows.subList(0, hashRows - 1).stream()
                    .takeWhile(CellRow::isComment)
                    .count();
        }
        CellRow last = rows.get(hashRows - 1);
        CellRow next = rows.get(hashRows);
        boolean looksLikeNames = last.filledWidth() > 1 && !last.isComment();
        boolean nextLooksLikeData =
                next.numbers() > 0 && (last.filledWidth() > 1 || next.cells().size() == 1);
        if (!next.fits(last.filledWidth()) || !(looksLikeNames || nextLooksLikeData)) {
            return hashRows;
        }
        // Rows of data that start with # may follow a header that does.
        int header = hashRows - 1;
        while (header > 0
                && !rows.get(header - 1).isComment()
                && next.fits(rows.get(header - 1).filledWidth())) {
            header--;
        }
        return header;
    }

    /** The table starts at the row that leaves the fewest ragged rows, among those with only titles above them. */
    private int countTitles(int comments) {
        if (rows.isEmpty()) {
            return 0;
        }
        int best = comments;
        int widestTitle = 0;
        for (int first = comments + 1; first < Math.min(rows.size(), comments + MAX_TITLES + 1); first++) {
            widestTitle = Math.max(widestTitle, width(rows.get(first - 1)));
            if (width(rows.get(first)) > widestTitle
                    && canStartTable(comments, first, widestTitle)
                    && raggedRows(first) < raggedRows(best)) {
                best = first;
            }
        }
        return best;
    }

    /** Guards against taking the true header and rows for titles, because a ragged row below them is wider. */
    private boolean canStartTable(int comments, int first, int widestTitle) {
        CellRow start = rows.get(first);
        long wider = rows.subList(first, rows.size()).stream()
                .filter(row -> width(row) > widestTitle)
                .count();
        if (!hasHeader) {
            return widestTitle == 1 && wider > first - comments;
        }
        boolean isSetApart = start.line() > rows.get(first - 1).line() + 1;
        if (start.numbers() == start.filledWidth() || raggedRows(first) > (rows.size() - first) / 2) {
            return false;
        } else if (widestTitle == 1) {
            return first + 1 < rows.size()
                    || (start.numbers() == 0
                            && (isSetApart || rows.get(0).cells().size() > 1));
        }
        return first + 1 < rows.size()
                && (isSetApart || (start.numbers() == 0 && wider >= Math.max(2, first - comments)));
    }
}
