package dev.salvo.system.terminal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lines up the cells of a listing. */
public final class Columns {
    private static final int GAP = 2;

    private Columns() {}

    /** The first {@code count} cells of each row, padded so that all results are equally wide on a terminal. */
    public static List<String> aligned(List<List<String>> rows, int count) {
        int[] widths = new int[count];
        for (List<String> row : rows) {
            Arrays.setAll(widths, column -> Math.max(widths[column], TerminalText.width(row.get(column)) + GAP));
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < count; column++) {
                String cell = row.get(column);
                line.append(cell).append(" ".repeat(widths[column] - TerminalText.width(cell)));
            }
            lines.add(line.toString());
        }
        return lines;
    }
}
