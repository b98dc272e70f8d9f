package dev.salvo.report.results;

import dev.salvo.system.Bytes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Sorts a table by one column, in memory. Numbers come first, then text and NaN, and then empty cells, in either
 * direction, so that the best result is on top. Rows that tie keep their order.
 */
final class RowOrder {
    private enum Rank {
        NUMBER,
        TEXT,
        EMPTY
    }

    private record Keyed(Rank rank, double number, String text, List<Cell> row) {}

    /** From here on, a double no longer tells every whole number from the next. */
    private static final double INEXACT = 0x1p53;

    private RowOrder() {}

    static ResultTable sorted(ResultTable table, String column, boolean isDescending) {
        int index = table.columns().indexOf(column);
        List<Keyed> rows = new ArrayList<>();
        table.rows().forEach(row -> rows.add(keyed(row.get(index), row)));
        Comparator<Keyed> ascending = RowOrder::compareWithinRank;
        rows.sort(Comparator.comparing(Keyed::rank).thenComparing(isDescending ? ascending.reversed() : ascending));
        return new ResultTable(table.columns(), sink -> rows.forEach(keyed -> sink.accept(keyed.row)));
    }

    private static Keyed keyed(Cell cell, List<Cell> row) {
        double number = cell.number().orElse(Double.NaN);
        Rank rank = cell.isEmpty() ? Rank.EMPTY : Double.isNaN(number) ? Rank.TEXT : Rank.NUMBER;
        return new Keyed(rank, number, cell.text(), row);
    }

    private static int compareWithinRank(Keyed a, Keyed b) {
        if (a.rank != Rank.NUMBER) {
            return Bytes.ORDER.compare(a.text, b.text);
        } else if (a.number != b.number) {
            return Double.compare(a.number, b.number);
        } else if (Math.abs(a.number) < INEXACT || Double.isInfinite(a.number)) {
            return 0;
        }
        return new BigDecimal(a.text.strip()).compareTo(new BigDecimal(b.text.strip()));
    }
}
