package dev.salvo.parameter.table;

import java.util.List;
import java.util.regex.Pattern;

/** Recognises a row of units under the header: it has no number, and has words above columns of numbers. */
final class UnitsRow {
    private static final Pattern MISSING = Pattern.compile("(?i)|#?n/?a|nan|nd|null|none|unknown|missing|[-?.]+");
    private static final Pattern UNIT = Pattern.compile(
            "[(\\[].+[)\\]]|%|°.|(?i:units?|sec|min|days?|years?)|[kcmµμun]?(g|m|l|L|s|mol|Hz)(/.+)?|[kKMGT]i?[Bb]");

    private UnitsRow() {}

    /** Whether the first of {@code rows}, the rows below the header, looks like units. */
    static boolean leads(List<CellRow> rows, int width) {
        if (rows.size() < 2 || rows.get(0).numbers() > 0) {
            return false;
        }
        List<String> cells = rows.get(0).cells().subList(0, width);
        int wordsAboveNumbers = 0;
        for (int column = 0; column < width; column++) {
            if (!MISSING.matcher(cells.get(column)).matches() && holdsNumbers(rows.subList(1, rows.size()), column)) {
                wordsAboveNumbers++;
            }
        }
        // One word alone may well be data, as the X among numbered chromosomes is.
        return wordsAboveNumbers > 1
                || (wordsAboveNumbers == 1
                        && (cells.get(0).isEmpty() || cells.stream().anyMatch(UNIT.asMatchPredicate())));
    }

    private static boolean holdsNumbers(List<CellRow> rows, int column) {
        List<String> filled = rows.stream()
                .map(row -> row.cells().get(column))
                .filter(MISSING.asMatchPredicate().negate())
                .toList();
        return !filled.isEmpty() && filled.stream().allMatch(CellRow::isNumber);
    }
}
