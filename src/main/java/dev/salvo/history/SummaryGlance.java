package dev.salvo.history;

import org.jspecify.annotations.Nullable;

/**
 * What pruning needs to know of every run each time, found in its stored summary without parsing that. A text search
 * is safe: inside the command or the directory, these quotes would be escaped.
 *
 * @param hasSucceeded false if in doubt
 * @param job the name of the run's job as it is stored, escapes included; null if it has none
 */
record SummaryGlance(boolean hasSucceeded, @Nullable String job) {
    private static final String BEFORE_JOB = "\"origin\":{\"job\":\"";

    static SummaryGlance of(String json) {
        return new SummaryGlance(json.contains("\"state\":\"SUCCEEDED\""), jobIn(json));
    }

    private static @Nullable String jobIn(String json) {
        int found = json.indexOf(BEFORE_JOB);
        if (found < 0) {
            return null;
        }
        int start = found + BEFORE_JOB.length();
        int end = start;
        while (end < json.length() && json.charAt(end) != '"') {
            end += json.charAt(end) == '\\' ? 2 : 1;
        }
        return end < json.length() ? json.substring(start, end) : null;
    }
}
