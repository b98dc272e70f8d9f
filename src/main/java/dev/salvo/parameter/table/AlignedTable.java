package dev.salvo.parameter.table;

import dev.salvo.parameter.Source;
import dev.salvo.parameter.UsedNames;
import dev.salvo.system.Excerpt;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads columns that are lined up with spaces, as kubectl, docker and squeue print them. */
final class AlignedTable {
    private static final int MAX_TITLES = 10;
    private static final int MAX_HEADER_LENGTH = 4096;
    private static final Pattern RULE = Pattern.compile(" *+[-=─]{2}[-=─ ]*+");

    private final Source.Table source;
    private final TableLines lines;
    private final long headerLine;
    private final AlignedLayout layout;

    private AlignedTable(Source.Table source, TableLines lines, long headerLine, AlignedLayout layout) {
        this.source = source;
        this.lines = lines;
        this.headerLine = headerLine;
        this.layout = layout;
    }

    /** The table, if one of the first lines is a header of several names, of which the run uses one. */
    static @Nullable AlignedTable find(Source.Table source, TableLines lines, UsedNames used) {
        List<String> head = lines.wholeLines().lines().toList();
        for (int i = 0; i < Math.min(head.size(), MAX_TITLES + 1); i++) {
            String header = head.get(i);
            if (header.length() > MAX_HEADER_LENGTH
                    || header.contains("\t")
                    || !header.strip().contains(" ")) {
                continue;
            }
            List<String> rows = head.subList(i + 1, head.size()).stream()
                    .filter(line -> !RULE.matcher(line).matches() && !TableRows.isIgnored(whole(0, line), source))
                    .filter(line -> !line.isBlank() && !line.equals(header))
                    .toList();
            AlignedLayout layout = new AlignedLayout(header, rows, used);
            List<String> names = TableRows.names(layout.names());
            if (names.size() > 1
                    && names.stream().anyMatch(name -> isUsed(name, used))
                    && !isSkippedComment(head, i, used)) {
                return new AlignedTable(source, lines, lines.firstLine() + i, layout);
            }
        }
        return null;
    }

    /** A word without a letter does not count: <code>{1}</code> and <code>{#}</code> mean something else. */
    private static boolean isUsed(String name, UsedNames used) {
        return name.codePoints().anyMatch(Character::isLetter) && used.contains(name);
    }

    /** A comment may mention a column, and is no header if the line below it does so too. */
    private static boolean isSkippedComment(List<String> head, int index, UsedNames used) {
        return head.get(index).startsWith("#")
                && index + 1 < head.size()
                && Arrays.stream(head.get(index + 1).split(" +")).anyMatch(word -> isUsed(word, used));
    }

    private static CellRow whole(long number, String line) {
        return new CellRow(number, List.of(line.strip()));
    }

    void read(TableText text, TableReader table) throws IOException {
        BufferedReader reader = new BufferedReader(lines.reader());
        TableRows rows = null;
        long lastBlank = 0;
        for (long number = lines.firstLine(); ; number++) {
            text.beginRecord(number);
            String line = reader.readLine();
            if (line == null) {
                break;
            } else if (line.isBlank()) {
                lastBlank = number;
                continue;
            }
            if (number == headerLine) {
                rows = new TableRows(
                        source,
                        table,
                        new CellRow(number, layout.names()),
                        layout.names().size());
            } else if (rows == null) {
                table.warn(number, "skipped " + Excerpt.quoted(line.strip()) + " as a title above the table");
            } else if (number == headerLine + 1 && RULE.matcher(line).matches()) {
                table.warn(number, "skipped the line under the header");
            } else if (!rows.skips(whole(number, line))) {
                CellRow row = new CellRow(number, cells(line, number, table));
                if (rows.skips(row)) {
                    continue;
                } else if (number == lastBlank + 1
                        && row.cells().get(0).equals(layout.names().get(0))) {
                    throw table.fault(
                            number, "a second table starts here, with other columns. Pass one table at a time.");
                }
                rows.add(row);
            }
        }
        if (rows != null) {
            rows.end();
        }
    }

    private List<String> cells(String line, long number, TableReader table) {
        List<String> cells = layout.cells(line);
        if (cells == null) {
            throw table.fault(
                    number,
                    "this row does not line up with the header on line " + headerLine
                            + ".\nLine it up, or have the program print CSV, TSV or JSON."
                            + (line.strip().startsWith("#") ? " If the row is a comment, add --comments." : ""));
        }
        return cells;
    }
}
