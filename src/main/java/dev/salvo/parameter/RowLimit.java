package dev.salvo.parameter;

import dev.salvo.system.UsageException;

/** The most rows that a run may have, so that a mistyped range gives a quick usage error. */
public final class RowLimit {
    public static final long MAX_ROWS = 1_000_000_000_000L;

    private RowLimit() {}

    /** {@code subject} reads like "the parameters make". */
    public static UsageException tooManyRows(String subject) {
        return new UsageException(subject + " more rows than the limit of 10^12. Use fewer values.");
    }
}
