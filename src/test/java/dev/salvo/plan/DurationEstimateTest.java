package dev.salvo.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DurationEstimateTest {
    private static DurationEstimate of(long millis, boolean hasSucceeded, long bytes) {
        DurationEstimate estimate = new DurationEstimate();
        estimate.add(Duration.ofMillis(millis), hasSucceeded);
        estimate.noteFileBytes(bytes);
        return estimate;
    }

    private static void assertOrder(DurationEstimate... longestFirst) {
        List<DurationEstimate> sorted = new ArrayList<>();
        for (DurationEstimate estimate : longestFirst) {
            sorted.add(0, estimate);
        }
        sorted.sort(DurationEstimate.longestFirst(sorted));
        assertThat(sorted).containsExactly(longestFirst);
    }

    @Test
    void aNewFileTakesAsLongForEachByteAsTheOthers() {
        assertOrder(of(0, false, 900), of(500, true, 100), of(0, false, 200), of(100, true, 500), of(0, false, 50));
    }

    @Test
    void aNewRowWithoutAFileTakesTheMean() {
        assertOrder(of(900, true, 0), of(0, false, 0), of(300, true, 0), of(100, true, 0));
    }

    @Test
    void anUnfinishedAttemptIsALowerBoundUnlessItFailedAtOnce() {
        assertOrder(of(60_000, false, 0), of(9000, true, 0), of(2000, false, 0), of(3000, true, 0));
        assertOrder(of(10, false, 2), of(900, false, 1));
    }
}
