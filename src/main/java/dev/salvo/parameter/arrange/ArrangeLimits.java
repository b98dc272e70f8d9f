package dev.salvo.parameter.arrange;

import dev.salvo.system.UsageException;

/** Limits on the rows that are held back for merging or reordering, so that too many give a quick usage error. */
public final class ArrangeLimits {
    static final int MAX_ROWS = 10_000_000;

    private ArrangeLimits() {}

    static UsageException tooManyRows(String option) {
        return new UsageException(
                option + " takes at most 10^7 rows, and there are more. Split the run, or leave " + option + " out.");
    }

    /** Refuses to use more than half the heap, since another thread could then run out of memory. */
    public static void requireMemory(long bytes, String option) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap / 2) {
            throw new UsageException(option + " needs more memory for these rows than Java's heap of " + (heap >> 20)
                    + " MiB can spare. Split the run, or allow more with SALVO_JAVA_OPTS=-Xmx8g.");
        }
    }
}
