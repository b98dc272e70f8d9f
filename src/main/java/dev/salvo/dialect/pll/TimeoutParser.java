package dev.salvo.dialect.pll;

import dev.salvo.system.Durations;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.time.Duration;

/** Reads the DURATION of {@code -t}, in which every number needs a unit, and the largest unit is hours. */
final class TimeoutParser {
    private TimeoutParser() {}

    /** Zero means no limit. */
    static Duration parse(String text) {
        if (text.equals("0")) {
            return Duration.ZERO;
        }
        if (!text.matches("[^d]*[smh]")) {
            throw mistake(text);
        }
        try {
            return Durations.parse(text);
        } catch (UsageException e) {
            throw mistake(text);
        }
    }

    private static UsageException mistake(String text) {
        return new UsageException("'" + Excerpt.of(text, 60) + "' is not a duration. Give each number one of the"
                + " units ns, us, ms, s, m and h, as in 1.5s or 1m30s.");
    }
}
