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
 * The stretches of time whose firings are dealt with. A single latest time would do to prevent repeats; but one look at
 * a clock that is years ahead would then silence the job for those years.
 *
 * @param spans in order, and apart
 */
public record HandledIntervals(List<Span> spans) {
    static final HandledIntervals NONE = new HandledIntervals(List.of());
    static final int MOST_SPANS = 16;

    /** Both ends are part of it. */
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

    /** The end of the last span that has begun by {@code time}. Nothing between the two is covered. */
    Optional<Instant> reachAt(Instant time) {
        return spans.stream()
                .filter(span -> !span.from.isAfter(time))
                .map(Span::to)
                .max(Comparator.naturalOrder());
    }

    HandledIntervals with(Instant from, Instant to) {
        List<Span> all = new ArrayList<>(spans);
        all.add(new Span(from, to));
        all.sort(Comparator.comparing(Span::from));
        // Too many are made fewer by covering more, never less.
        while (all.size() > 1) {
            int closest = IntStream.range(1, all.size())
                    .boxed()
                    .min(Comparator.comparing(index -> gapBefore(all, index)))
                    .orElseThrow();
            if (all.size() <= MOST_SPANS && gapBefore(all, closest).compareTo(Duration.ZERO) > 0) {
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
