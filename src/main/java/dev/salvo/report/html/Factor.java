package dev.salvo.report.html;

import dev.salvo.report.results.Cell;
import dev.salvo.report.results.ResultRow;
import dev.salvo.system.Excerpt;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Something that can differ between tasks, which is a parameter or the slot's value, with the outcomes of each value. */
final class Factor {
    static final int MOST_LEVELS = 1000;

    private static final int LONGEST_KEY = 200;

    /** One value of a factor. Tasks with the same value share the object, as long as the factor {@link #isCounted}. */
    static final class Level {
        /** Safe to show, and short. */
        final String text;

        /** NaN unless the value is a finite number. */
        final double number;

        long succeeded;
        long failed;
        long shortestMicros = Long.MAX_VALUE;
        long longestMicros;

        private Level(Cell value) {
            text = Excerpt.ofEnd(value.text(), Sweep.LONGEST_CELL);
            number = Sweep.finiteNumber(value);
        }

        long ended() {
            return succeeded + failed;
        }

        /** Unlike the text, never blank. */
        String label() {
            return text.isBlank() ? "'" + text + "'" : text;
        }
    }

    private final String name;
    private final boolean isSlot;
    private final Map<String, Level> levels = new LinkedHashMap<>();
    private boolean hasTooManyLevels;
    private boolean isNumeric = true;

    Factor(String name, boolean isSlot) {
        this.name = Excerpt.of(name, Sweep.LONGEST_CELL);
        this.isSlot = isSlot;
    }

    /** Counts a task under its value. */
    Level add(Cell value, ResultRow row) {
        String key = keyOf(value.text());
        Level level = levels.get(key);
        if (level == null) {
            level = new Level(value);
            isNumeric &= !Double.isNaN(level.number);
            hasTooManyLevels |= levels.size() == MOST_LEVELS;
            if (!hasTooManyLevels) {
                levels.put(key, level);
            }
        }
        level.succeeded += row.succeeded() ? 1 : 0;
        level.failed += row.failed() ? 1 : 0;
        long micros = Sweep.runMicros(row);
        if (micros >= 0) {
            level.shortestMicros = Math.min(level.shortestMicros, micros);
            level.longestMicros = Math.max(level.longestMicros, micros);
        }
        return level;
    }

    /** A value may have megabytes, so a long one is known by its digest. */
    private static String keyOf(String text) {
        return text.length() <= LONGEST_KEY ? "=" + text : Html.sha256(text);
    }

    String name() {
        return name;
    }

    boolean isSlot() {
        return isSlot;
    }

    boolean isNumeric() {
        return isNumeric;
    }

    /** Whether {@link #levels} has every value. */
    boolean isCounted() {
        return !hasTooManyLevels;
    }

    boolean varies() {
        return levels.size() > 1;
    }

    boolean hasAtMost(int count) {
        return isCounted() && levels.size() <= count;
    }

    /** In the order of their numbers if all are numbers, and otherwise in that of their first tasks. */
    List<Level> levels() {
        List<Level> ordered = new ArrayList<>(levels.values());
        if (isNumeric) {
            ordered.sort(Comparator.comparingDouble(level -> level.number));
        }
        return ordered;
    }

    /** Such as {@code batch=512} or {@code GPU 0}. */
    String describe(Level level) {
        return name + (isSlot ? " " : "=") + level.label();
    }
}
