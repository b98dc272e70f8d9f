package dev.salvo.report.watch;

import dev.salvo.system.terminal.TerminalText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A list of tasks on the screen: a few short columns, the task's label, and a line of its output.
 *
 * @param entries those that matter most first
 * @param count how many tasks there are, also those without an entry
 * @param omitted says, after their number, which tasks are not shown
 */
record TaskTable(List<String> headings, List<Entry> entries, long count, String omitted) {
    private static final String GAP = "  ";
    private static final String BEFORE_OUTPUT = "| ";
    private static final int WIDEST_CELL = 24;

    /** With fewer columns for both, the output goes under the label if there are lines for that. */
    private static final int COMFORTABLE_COLUMNS = 50;

    /** With fewer columns for both, it goes there even if fewer tasks can then be shown. */
    private static final int FEWEST_COLUMNS = 30;

    /** @param order the entries that are shown are sorted by this, so that they keep their places */
    record Entry(int order, List<String> cells, String label, String output) {}

    int linesWanted(int width) {
        return 1
                + entries.size() * (leavesFewer(width, COMFORTABLE_COLUMNS) ? 2 : 1)
                + (count > entries.size() ? 1 : 0);
    }

    /** Whether there is output, and it would share fewer than so many columns with its label. */
    private boolean leavesFewer(int width, int columns) {
        return width - TerminalText.width(cells(headings, cellWidths())) < columns
                && entries.stream().anyMatch(entry -> !entry.output.isEmpty());
    }

    /** At most {@code room} lines; none if not even one task has room. */
    List<String> lines(int width, int room) {
        if (entries.isEmpty() || room < 2) {
            return List.of();
        }
        int columnsWanted = linesWanted(width) <= room ? COMFORTABLE_COLUMNS : FEWEST_COLUMNS;
        int linesEach = leavesFewer(width, columnsWanted) && room > 3 ? 2 : 1;
        boolean allFit = count == entries.size() && 1 + count * linesEach <= room;
        List<Entry> shown = entries.stream()
                .limit(allFit ? count : Math.max(1, (room - 2) / linesEach))
                .sorted(Comparator.comparingInt(Entry::order))
                .toList();
        int[] widths = cellWidths();
        String heading = cells(headings, widths);
        int labelWidth = labelWidth(shown, width - TerminalText.width(heading));
        List<String> lines = new ArrayList<>(List.of(heading));
        for (Entry entry : shown) {
            String cells = cells(entry.cells, widths);
            String output = entry.output.isEmpty() ? "" : GAP + BEFORE_OUTPUT + entry.output;
            if (linesEach == 2) {
                lines.addAll(List.of(cells + entry.label, output));
            } else {
                lines.add(cells + TerminalText.padded(entry.label, labelWidth) + output);
            }
        }
        if (count > shown.size() && lines.size() < room) {
            lines.add("and " + (count - shown.size()) + " " + omitted);
        }
        return lines.stream()
                .map(line -> TerminalText.cut(line.stripTrailing(), width))
                .toList();
    }

    /** Labels may take half of the room, and what the output leaves. */
    private static int labelWidth(List<Entry> shown, int room) {
        int labels = 0;
        int outputs = 0;
        for (Entry entry : shown) {
            labels = Math.max(labels, TerminalText.width(entry.label));
            if (!entry.output.isEmpty()) {
                outputs = Math.max(outputs, TerminalText.width(GAP + BEFORE_OUTPUT + entry.output));
            }
        }
        return Math.max(0, Math.min(labels, Math.max(room / 2, room - outputs)));
    }

    private int[] cellWidths() {
        int[] widths = headings.stream().mapToInt(String::length).toArray();
        for (Entry entry : entries) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], Math.min(WIDEST_CELL, TerminalText.width(entry.cells.get(i))));
            }
        }
        return widths;
    }

    private static String cells(List<String> cells, int[] widths) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < widths.length; i++) {
            text.append(TerminalText.padded(cells.get(i), widths[i])).append(GAP);
        }
        return text.toString();
    }
}
