package dev.salvo.report.results;

import dev.salvo.history.kept.Keeping;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a first pass over the rows finds: which figures there are, and for how many tasks some may be missing. */
final class ResultSurvey {
    /** Tasks that each print keys of their own would otherwise make a table as wide as it is long. */
    static final int MAX_FIELDS = 1000;

    private final List<String> captures;
    private final Set<String> fields = new LinkedHashSet<>();
    private final Map<Keeping, Long> notKept = new EnumMap<>(Keeping.class);
    private boolean hasTooManyFields;
    private long rows;
    private long succeeded;
    private long withGaps;
    private long withoutParameters;

    ResultSurvey(List<Capture> captures) {
        this.captures = captures.stream().map(Capture::name).toList();
    }

    void add(ResultRow row) {
        rows++;
        succeeded += row.succeeded() ? 1 : 0;
        withGaps += row.mayMissFigures() ? 1 : 0;
        if (row.params().isEmpty()
                && row.end() != null
                && !row.end().start().values().isEmpty()) {
            withoutParameters++;
        }
        if (row.keeping() != Keeping.KEPT) {
            notKept.merge(row.keeping(), 1L, Long::sum);
        }
        for (String name : row.figures().keySet()) {
            if (!fields.contains(name) && !captures.contains(name)) {
                if (fields.size() < MAX_FIELDS) {
                    fields.add(name);
                } else {
                    hasTooManyFields = true;
                }
            }
        }
    }

    /** The fields of JSON in order of first appearance, and then the captures. */
    List<String> figures() {
        List<String> names = new ArrayList<>(fields);
        names.addAll(captures);
        return names;
    }

    long rows() {
        return rows;
    }

    long succeeded() {
        return succeeded;
    }

    long withoutParameters() {
        return withoutParameters;
    }

    /** Whether some task has no output at all to take figures from. */
    boolean lacksOutput() {
        return !notKept.isEmpty();
    }

    /** Sentences that say which figures may be missing, and why. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        notKept.forEach((why, count) -> warnings.add("there is no output of " + tasks(count) + " to take figures from: "
                + (why == Keeping.UNKNOWN
                        ? "the run is not in the history, or an older salvo recorded it"
                        : why.reason())
                + "."));
        if (withGaps > 0) {
            warnings.add("figures of " + tasks(withGaps) + " may be missing or out of date, as part of the output was"
                    + " not kept, or is a line of over " + (KeptLines.LONGEST_LINE_BYTES >> 20)
                    + " MiB. --keep-output all keeps everything.");
        }
        if (hasTooManyFields) {
            warnings.add("the tasks printed more than " + MAX_FIELDS + " different fields, and the rest are left out.");
        }
        return warnings;
    }

    static String tasks(long count) {
        return count + (count == 1 ? " task" : " tasks");
    }
}
