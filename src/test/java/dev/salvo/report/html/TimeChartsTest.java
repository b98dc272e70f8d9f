package dev.salvo.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.RunParameters;
import dev.salvo.system.Json;
import dev.salvo.task.AttemptStarted;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.NotEmpty;
import org.junit.jupiter.api.Test;

class TimeChartsTest {
    private static final Instant MONDAY = Instant.parse("2026-03-02T08:00:00Z");

    @Test
    void aBarThatStandsForSeveralAttemptsShowsTheWorst() {
        Timeline timeline = new Timeline(3L * Timeline.MAX_BARS, new PageLabels(RunParameters.UNKNOWN, false));
        for (int task = 1; task <= 4; task++) {
            AttemptStarted start =
                    new AttemptStarted(0, task, null, 1, 1, MONDAY.plusSeconds(task), List.of(), "work v" + task, "");
            timeline.add(start, 1_000_000, task == 2 ? AttemptKind.FAILED : AttemptKind.SUCCEEDED, "", true);
        }
        assertThat(Json.write(timeline.data().get("bars")))
                .isEqualTo("[[[0,3000000,4,2,3,\"\",\"work v2\"],[3000000,1000000,0,4,1,\"\",\"work v4\"]]]");
    }

    @Property(seed = "12", tries = 50)
    void theSpreadCountsEveryDurationAndFindsTheMedian(
            @ForAll @NotEmpty List<@LongRange(max = 1_000_000_000_000L) Long> micros) {
        DurationHistogram durations = new DurationHistogram();
        micros.forEach(duration -> durations.add(duration, AttemptKind.SUCCEEDED));
        assertThat(durations.bins(40).stream()
                        .mapToLong(DurationHistogram.Bin::total)
                        .sum())
                .isEqualTo(micros.size());
        long median = micros.stream().sorted().toList().get((micros.size() - 1) / 2);
        assertThat(durations.quantile(0.5)).isBetween(median, median + median / 400 + 1);
    }
}
