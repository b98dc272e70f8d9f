package dev.salvo.report.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The durations of any number of attempts, in buckets a quarter of a percent wide. */
final class DurationHistogram {
    private static final int BUCKETS_PER_DECADE = 1000;

    /** From a microsecond to three years. */
    private static final int BUCKETS = 14 * BUCKETS_PER_DECADE;

    /** @param counts by {@link AttemptKind} */
    record Bin(long fromMicros, long toMicros, Map<AttemptKind, Long> counts) {
        long total() {
            return counts.values().stream().mapToLong(Long::longValue).sum();
        }
    }

    private final long[][] countsByKind = new long[AttemptKind.values().length][BUCKETS];
    private final long[] longestInBucket = new long[BUCKETS];
    private int lowest = BUCKETS;
    private int highest = -1;
    private long size;

    @SuppressWarnings("EnumOrdinal") // Never stored.
    private long[] counts(AttemptKind kind) {
        return countsByKind[kind.ordinal()];
    }

    void add(long micros, AttemptKind kind) {
        int bucket = Math.min(BUCKETS - 1, (int) (Math.log10((double) Math.max(1, micros)) * BUCKETS_PER_DECADE));
        counts(kind)[bucket]++;
        longestInBucket[bucket] = Math.max(longestInBucket[bucket], micros);
        lowest = Math.min(lowest, bucket);
        highest = Math.max(highest, bucket);
        size++;
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** A duration that this share of the attempts did not exceed. */
    long quantile(double share) {
        long seen = 0;
        for (int bucket = lowest; bucket <= highest; bucket++) {
            for (long[] counts : countsByKind) {
                seen += counts[bucket];
            }
            if (seen >= share * (double) size) {
                return longestInBucket[bucket];
            }
        }
        return 0;
    }

    /** Regroups the buckets into {@code count} bins of equal width on a logarithmic scale. */
    List<Bin> bins(int count) {
        int width = (highest - lowest) / count + 1;
        int first = lowest - (width * count - (highest - lowest + 1)) / 2;
        List<Bin> bins = new ArrayList<>();
        for (int from = first; bins.size() < count; from += width) {
            Map<AttemptKind, Long> counts = new EnumMap<>(AttemptKind.class);
            for (AttemptKind kind : AttemptKind.values()) {
                counts.put(
                        kind,
                        Arrays.stream(counts(kind), clamped(from), clamped(from + width))
                                .sum());
            }
            bins.add(new Bin(edge(from), edge(from + width), counts));
        }
        return bins;
    }

    private static int clamped(int bucket) {
        return Math.max(0, Math.min(BUCKETS, bucket));
    }

    private static long edge(int bucket) {
        return Math.round(Math.pow(10, (double) bucket / BUCKETS_PER_DECADE));
    }
}
