package dev.salvo.report.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.Records;
import dev.salvo.history.RunSummary;
import dev.salvo.history.activity.Activity;
import dev.salvo.system.terminal.FullScreen;
import dev.salvo.system.terminal.TerminalText;
import dev.salvo.task.Counts;
import dev.salvo.testing.Sandbox;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WatchLayoutTest {
    private static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");

    @RegisterExtension
    Sandbox box = new Sandbox();

    /** Thirty slots, of which the higher have run longer, and 40 failures. */
    private WatchState busyRun() {
        box.salvo("run", "true {}\n# \u001b[2J", ":::", "a").exited(0);
        RunSummary run =
                Records.latest(box).surveyed(RunSummary.State.RUNNING, new Counts(1000, 60, 40, 0, 30), 2, NOW);
        List<Activity.RunningAttempt> running = IntStream.iterate(30, slot -> slot > 0, slot -> slot - 1)
                .mapToObj(slot -> new Activity.RunningAttempt(
                        100 + slot, 1, slot, null, NOW.minusSeconds(slot), "city=東京", "進捗\u009b".repeat(slot)))
                .toList();
        Activity.Failure failure = new Activity.Failure(7, NOW, "exit 1", "city=Oslo", "no\u001b[2J");
        return new WatchState(run, new Activity(NOW, running, 30, List.of(failure)), "");
    }

    @Test
    void atEverySizeTheLinesFitAndHoldNoControlCharacter() {
        WatchState state = busyRun();
        for (int columns : new int[] {1, 2, 5, 20, 41, 80, 200}) {
            for (int rows : new int[] {1, 2, 3, 4, 5, 6, 8, 11, 12, 24, 37, 80}) {
                int width = columns;
                assertThat(WatchLayout.lines(state, new FullScreen.Size(columns, rows), NOW, false))
                        .hasSizeBetween(1, rows)
                        .allMatch(line -> TerminalText.width(line) < width)
                        .allMatch(line -> line.chars().noneMatch(Character::isISOControl));
            }
        }
    }

    @Test
    void withMoreSlotsThanLinesTheLongestRunningAreShownAndFailuresKeepTheirRoom() {
        List<String> lines = WatchLayout.lines(busyRun(), new FullScreen.Size(100, 14), NOW, false);
        assertThat(lines.get(1)).endsWith("100/1000  30 running  40 failed  2.0/s  ETA 7m30s");
        assertThat(lines.subList(3, 13))
                .map(line -> line.replaceAll(" *\\|.*", ""))
                .containsExactly(
                        "SLOT  TASK  TIME",
                        "26    126   26s   city=東京",
                        "27    127   27s   city=東京",
                        "28    128   28s   city=東京",
                        "29    129   29s   city=東京",
                        "30    130   30s   city=東京",
                        "and 25 more, which started later",
                        "",
                        "FAILED  TASK  AGO",
                        "exit 1  7     0s   city=Oslo");
    }
}
