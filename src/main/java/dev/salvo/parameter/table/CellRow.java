package dev.salvo.parameter.table;

import java.util.List;
import java.util.regex.Pattern;

/** One row of a sheet, and the line it starts on. */
record CellRow(long line, List<String> cells) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9][0-9.,]*+([eE][-+]?[0-9]+)?");

    /** The number of cells up to the last that is filled. Spreadsheets pad rows with empty ones. */
    int filledWidth() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** Whether it is a row of a table that has {@code width} columns. */
    boolean fits(int width) {
        return cells.size() >= width && filledWidth() <= width;
    }

    boolean startsWithHash() {
        return cells.get(0).startsWith("#");
    }

    /** Whether it starts as a comment does, and not as a name or a value with a # in front. */
    boolean isComment() {
        String first = cells.get(0);
        return first.startsWith("# ") || first.startsWith("##") || (first.equals("#") && filledWidth() == 1);
    }

    /** How many cells are numbers, which names seldom are. */
    long numbers() {
        return cells.stream().filter(CellRow::isNumber).count();
    }

    static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    /** Whether it is the row in which QIIME 2 metadata declares the types of its columns. */
    boolean isColumnTypes() {
        return cells.get(0).equalsIgnoreCase("#q2:types");
    }
}
