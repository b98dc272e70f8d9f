package dev.salvo.parameter;

import dev.salvo.system.UsageException;

/** The bounds that turn a runaway input into a quick usage error. */
final class Limits {
    static final int LINE_BYTES = 16 << 20;
    static final int NESTING = 64;
    static final long ROWS = 1_000_000_000_000L;
    static final int ARRANGED_ROWS = 10_000_000;
    static final long READ_AHEAD_BYTES = 256L << 20;

    private Limits() {}

    /** {@code subject} reads like "the parameters make". */
    static UsageException tooManyRows(String subject) {
        return new UsageException(subject + " more rows than the limit of 10^12. Use fewer values.");
    }

    static UsageException tooManyToArrange(String option) {
        return new UsageException(
                option + " takes at most 10^7 rows, and there are more. Split the run, or leave " + option + " out.");
    }

    /** Refuses to hold so much that some other thread would run out of memory. */
    static void requireMemory(long bytes, String option) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap / 2) {
            throw new UsageException(option + " needs more memory for these rows than Java's heap of " + (heap >> 20)
                    + " MiB can spare. Split the run, or allow more with SALVO_JAVA_OPTS=-Xmx8g.");
        }
    }
}
