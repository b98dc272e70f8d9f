package dev.salvo.plan;

import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;

/** What is known of how long the tasks with some values take. */
public final class DurationEstimate {
    /** Gives estimates what earlier runs have on record. */
    public interface Source {
        /** The estimates go by the values of their rows, with secrets masked as a ledger has them. */
        void addDurationsTo(Map<List<String>, DurationEstimate> estimates);
    }

    /** Most attempts that fail sooner than this never got to their work, and so say nothing of it. */
    private static final Duration SHORTEST_TELLING_FAILURE = Duration.ofSeconds(1);

    private long successNanos = -1;
    private long unfinishedNanos;
    private long fileBytes;

    /** Notes an attempt. Of several successes, as of rows that differ only in a secret, the longest counts. */
    public void add(Duration duration, boolean hasSucceeded) {
        if (hasSucceeded) {
            successNanos = Math.max(successNanos, duration.toNanos());
        } else if (duration.compareTo(SHORTEST_TELLING_FAILURE) >= 0) {
            unfinishedNanos = Math.max(unfinishedNanos, duration.toNanos());
        }
    }

    public boolean isMeasured() {
        return successNanos >= 0;
    }

    void noteFileBytes(long bytes) {
        fileBytes = Math.max(fileBytes, bytes);
    }

    boolean isBlank() {
        return !isMeasured() && unfinishedNanos == 0 && fileBytes == 0;
    }

    /**
     * Orders these estimates, the longest first. One that is not measured takes as long for each byte of its files as
     * the measured ones did, or else as long as their mean. An attempt that did not finish is a lower bound.
     */
    static Comparator<DurationEstimate> longestFirst(Collection<DurationEstimate> estimates) {
        DoubleSummaryStatistics measured = new DoubleSummaryStatistics();
        double nanosWithFiles = 0;
        double bytes = 0;
        for (DurationEstimate estimate : estimates) {
            if (estimate.isMeasured()) {
                measured.accept((double) estimate.successNanos);
                nanosWithFiles += estimate.fileBytes > 0 ? (double) estimate.successNanos : 0;
                bytes += (double) estimate.fileBytes;
            }
        }
        double nanosPerByte = bytes == 0 ? 0 : nanosWithFiles / bytes;
        double mean = measured.getAverage();
        return Comparator.<DurationEstimate>comparingDouble(estimate -> estimate.nanos(nanosPerByte, mean))
                .thenComparingLong(estimate -> estimate.fileBytes)
                .reversed();
    }

    private double nanos(double nanosPerByte, double mean) {
        double guess = fileBytes > 0 && nanosPerByte > 0 ? fileBytes * nanosPerByte : mean;
        return Math.max((double) unfinishedNanos, isMeasured() ? (double) successNanos : guess);
    }
}
