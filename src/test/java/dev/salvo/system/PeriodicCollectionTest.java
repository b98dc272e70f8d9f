package dev.salvo.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PeriodicCollectionTest {
    private Duration now = Duration.ZERO;

    /** The seconds at which collections start, when each takes {@code pause}. */
    private List<Long> collectionsUntil(Duration end, Duration pause) {
        List<Long> starts = new ArrayList<>();
        PeriodicCollection collection = new PeriodicCollection(() -> now.toNanos(), () -> {
            starts.add(now.toSeconds());
            now = now.plus(pause);
        });
        for (; now.compareTo(end) < 0; now = now.plusMillis(100)) {
            collection.collectIfDue();
        }
        return starts;
    }

    @Test
    void aSmallHeapIsCollectedTwiceAMinute() {
        assertThat(collectionsUntil(Duration.ofSeconds(100), Duration.ofMillis(20)))
                .containsExactly(30L, 60L, 90L);
    }

    @Test
    void aHeapThatTakesLongToCollectIsCollectedSeldom() {
        assertThat(collectionsUntil(Duration.ofMinutes(40), Duration.ofSeconds(2)))
                .containsExactly(30L, 1032L, 2034L);
    }
}
