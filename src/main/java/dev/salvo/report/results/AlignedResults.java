package dev.salvo.report.results;

import dev.salvo.system.Excerpt;
import dev.salvo.system.terminal.TerminalText;
import java.util.List;
import java.util.function.Consumer;

/** Lines up a table for a terminal. It goes through the rows twice, to measure and to print, rather than hold them. */
final class AlignedResults {
    /** A longer cell keeps its end, where paths differ. */
    private static final int LONGEST_CELL = 60;

    private static final String GAP = "  ";

    private final int[] widths;

    /** A column without text is aligned to the right. */
    private final boolean[] hasText;

    private AlignedResults(int columns) {
        widths = new int[columns];
        hasText = new boolean[columns];
    }

    static void write(ResultTable table, Consumer<String> lines) {
        AlignedResults layout = new AlignedResults(table.columns().size());
        List<Cell> header = table.columns().stream().map(Cell::ofText).toList();
        layout.widen(header);
        table.rows().forEach(row -> {
            layout.widen(row);
            for (int i = 0; i < row.size(); i++) {
                layout.hasText[i] = layout.hasText[i]
                        || (!row.get(i).isEmpty() && row.get(i).number().isEmpty());
            }
        });
        lines.accept(layout.line(header));
        table.rows().forEach(row -> lines.accept(layout.line(row)));
    }

    private void widen(List<Cell> row) {
        for (int i = 0; i < row.size(); i++) {
            widths[i] = Math.max(widths[i], TerminalText.width(shown(row.get(i))));
        }
    }

    private String line(List<Cell> row) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < row.size(); i++) {
            String text = shown(row.get(i));
            String padding = " ".repeat(widths[i] - TerminalText.width(text));
            line.append(hasText[i] ? text + padding : padding + text).append(GAP);
        }
        return line.toString().stripTrailing();
    }

    private static String shown(Cell cell) {
        return Excerpt.ofEnd(cell.text(), LONGEST_CELL);
    }
}
