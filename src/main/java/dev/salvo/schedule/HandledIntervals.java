package dev.salvo.schedule;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The periods whose fire times have been claimed or skipped. Keeping only the latest time would prevent repeats too,
 * but one reading of a clock that is years ahead would then stop the job for those years.
 *
 * @param spans sorted, and not overlapping
 */
public record HandledIntervals(List<Span> spans) {
    static final HandledIntervals NONE = new HandledIntervals(List.of());
    static final int MAX_SPANS = 16;

    /** Includes both ends. */
    public record Span(Instant from, Instant to) {
        public Span {
            if (to.isBefore(from)) {
                throw new IllegalArgumentException("a span ends before it starts");
            }
        }
    }

    public HandledIntervals {
        spans = List.copyOf(spans);
    }

    /** The end of the last span that has begun by {@code time}. Nothing from there to {@code time} is handled. */
    Optional<Instant> handledUntil(Instant time) {
        return spans.stream()
                .filter(span -> !span.from.isAfter(time))
                .map(Span::to)
                .max(Comparator.naturalOrder());
    }

    HandledIntervals with(Instant from, Instant to) {
        List<Span> all = new ArrayList<>(spans);
        all.add(new Span(from, to));
        all.sort(Comparator.comparing(Span::from));
        // Over the limit, the closest spans are merged. Dropping one could let a time fire twice.
        while (all.size() > 1) {
            int closest = IntStream.range(1, all.size())
                    .boxed()
                    .min(Comparator.comparing(index -> gapBefore(all, index)))
                    .orElseThrow();
            if (all.size() <= MAX_SPANS && gapBefore(all, closest).compareTo(Duration.ZERO) > 0) {
                break;
            }
            Span second = all.remove(closest);
            Span first = all.get(closest - 1);
            all.set(closest - 1, new Span(first.from, Collections.max(List.of(first.to, second.to))));
        }
        return new HandledIntervals(all);
    }

    private static Duration gapBefore(List<Span> spans, int index) {
        return Duration.between(spans.get(index - 1).to, spans.get(index).from);
    }
}
