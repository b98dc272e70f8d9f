package dev.salvo.parameter.table;

import dev.salvo.parameter.UsedNames;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the columns of a table that is lined up with spaces begin and end. Two columns are parted by a gutter: a range
 * of positions that are blank in every line. Positions count code points, as the programs that print such tables do.
 */
final class AlignedLayout {
    /** The positions from {@code start} up to, and without, {@code end}. */
    private record Span(int start, int end) {
        int length() {
            return end - start;
        }
    }

    private final int[] header;
    private final BitSet filled = new BitSet();
    private final List<Span> names = new ArrayList<>();
    /** The gutter after each name but the last. It is empty where some row reaches from one name to the next. */
    private final List<Span> gutters = new ArrayList<>();

    /** {@code headerLine} must not be blank. */
    AlignedLayout(String headerLine, List<String> rows, UsedNames used) {
        header = headerLine.codePoints().toArray();
        for (String row : rows) {
            words(row.codePoints().toArray()).forEach(word -> filled.set(word.start(), word.end()));
        }
        List<Span> words = words(header);
        Span name = words.get(0);
        for (int i = 1; i < words.size(); i++) {
            Span word = words.get(i);
            Span gutter = widestGutter(name.end(), word.start());
            if (word.start() - name.end() > 1 || (gutter.length() > 0 && startsName(words, i, name, rows, used))) {
                names.add(name);
                gutters.add(gutter);
                name = word;
            } else {
                name = new Span(name.start(), word.end());
            }
        }
        names.add(name);
    }

    /** One space parts {@code JOBID PARTITION}, which both have cells below them, but not {@code Mounted on}. */
    private boolean startsName(List<Span> words, int index, Span before, List<String> rows, UsedNames used) {
        for (int i = index;
                i < words.size() && words.get(i).start() == words.get(i - 1).end() + 1;
                i++) {
            if (used.contains(text(header, new Span(before.start(), words.get(i).end())))) {
                return false;
            }
        }
        Span word = words.get(index);
        return rows.isEmpty() || !filled.get(word.start(), word.end()).isEmpty() || used.contains(text(header, before));
    }

    /** A narrower gutter is a space that all cells have, as in {@code Up 2 hours}. */
    private Span widestGutter(int from, int to) {
        Span widest = new Span(to, to);
        for (int start = filled.nextClearBit(from); start < to; ) {
            int next = filled.nextSetBit(start);
            Span gutter = new Span(start, next < 0 ? to : Math.min(next, to));
            widest = gutter.length() >= widest.length() ? gutter : widest;
            start = gutter.end() == to ? to : filled.nextClearBit(gutter.end());
        }
        return widest;
    }

    private static List<Span> words(int[] line) {
        List<Span> words = new ArrayList<>();
        for (int at = 0, start = 0; at <= line.length; at++) {
            if (at == line.length || line[at] == ' ') {
                if (at > start) {
                    words.add(new Span(start, at));
                }
                start = at + 1;
            }
        }
        return words;
    }

    private static String text(int[] line, Span span) {
        return new String(line, span.start(), span.length());
    }

    List<String> names() {
        return names.stream().map(name -> text(header, name)).toList();
    }

    /** A row's cells, or null if it is not clear which columns they belong to. */
    @Nullable
    List<String> cells(String row) {
        int[] line = row.codePoints().toArray();
        List<Span> words = words(line);
        List<String> cells = underNames(line, words);
        if (cells == null && words.size() == names.size()) {
            // A long value has pushed the others aside, but there is one word for each column.
            return words.stream().map(word -> text(line, word)).toList();
        }
        return cells;
    }

    private @Nullable List<String> underNames(int[] line, List<Span> words) {
        List<String> cells = new ArrayList<>();
        int next = 0;
        boolean mayHoldNextCell = false;
        for (int column = 0; column < names.size(); column++) {
            Span name = names.get(column);
            int limit = column == gutters.size()
                    ? Integer.MAX_VALUE
                    : gutters.get(column).end();
            int first = next;
            while (next < words.size() && words.get(next).start() < limit) {
                next++;
            }
            if (next == first) {
                if (mayHoldNextCell) {
                    return null;
                }
                cells.add("");
                continue;
            }
            Span cell = new Span(words.get(first).start(), words.get(next - 1).end());
            boolean isUnderName = cell.start() < name.end() && cell.end() > name.start();
            // Without a gutter, only a wide gap shows where one cell ends and the next begins.
            boolean touchesNext = column < gutters.size()
                    && gutters.get(column).length() == 0
                    && next < words.size()
                    && words.get(next).start() == cell.end() + 1;
            if (!isUnderName || cell.end() >= limit || touchesNext) {
                return null;
            }
            cells.add(text(line, cell));
            mayHoldNextCell = cells.get(column).contains("  ");
        }
        return cells;
    }
}
