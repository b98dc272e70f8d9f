package dev.salvo.report.watch;

import dev.salvo.history.RunSummary;
import dev.salvo.history.activity.Activity;
import dev.salvo.output.ProgressBar;
import dev.salvo.system.Durations;
import dev.salvo.system.terminal.FullScreen;
import dev.salvo.system.terminal.TerminalText;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Fits a {@link WatchState} to a screen. What has no room is left out from the bottom up, so the bar stays longest. */
final class WatchLayout {
    private static final String FOOTER = "q or Ctrl+C leaves; the run goes on";

    /** With fewer lines, none is spent on space or on the footer. */
    private static final int FEWEST_ROWS_WITH_SPACING = 12;

    private final int width;
    private final int rows;
    private final boolean isSpaced;
    private final List<String> lines = new ArrayList<>();

    private WatchLayout(FullScreen.Size size) {
        // The last column stays free: erasing the rest of a full line would erase its last character.
        width = size.columns() - 1;
        isSpaced = size.rows() >= FEWEST_ROWS_WITH_SPACING;
        rows = size.rows() - (isSpaced ? 1 : 0);
    }

    static List<String> lines(WatchState state, FullScreen.Size size, Instant now, boolean hasColor) {
        WatchLayout layout = new WatchLayout(size);
        layout.addHeader(state, now, hasColor);
        Activity activity = state.activity();
        if (activity != null) {
            layout.addTasks(activity, state.run().counts().failed());
        }
        return layout.finish();
    }

    private void addHeader(WatchState state, Instant now, boolean hasColor) {
        RunSummary run = state.run();
        if (rows > 1) {
            add(run.id() + "  " + between(run.started(), now) + "  " + run.command());
        }
        lines.add(ProgressBar.line(run.counts(), run.rate(), run.pace(), width, hasColor));
        if (!state.warning().isEmpty()) {
            add(state.warning());
        }
    }

    /** Failures get a third of the room, and whatever the running tasks leave. */
    private void addTasks(Activity activity, long failed) {
        int gap = isSpaced ? 1 : 0;
        int room = rows - lines.size() - gap;
        TaskTable failures = failures(activity, failed);
        int forFailures = Math.min(failures.linesWanted(width) + gap, room / 3);
        TaskTable running = running(activity);
        addTable(running, activity.failures().isEmpty() ? room : room - forFailures);
        addTable(failures, rows - lines.size() - gap);
    }

    private void addTable(TaskTable table, int room) {
        List<String> shown = table.lines(width, room);
        if (!shown.isEmpty() && isSpaced) {
            lines.add("");
        }
        lines.addAll(shown);
    }

    private static TaskTable running(Activity activity) {
        List<TaskTable.Entry> entries = activity.running().stream()
                .map(attempt -> new TaskTable.Entry(
                        attempt.slot(),
                        List.of(
                                Objects.requireNonNullElse(attempt.slotValue(), String.valueOf(attempt.slot())),
                                attempt.task() + (attempt.attempt() > 1 ? " (attempt " + attempt.attempt() + ")" : ""),
                                between(attempt.start(), activity.time())),
                        attempt.label(),
                        attempt.line()))
                .toList();
        return new TaskTable(
                List.of("SLOT", "TASK", "TIME"), entries, activity.runningCount(), "more, which started later");
    }

    private static TaskTable failures(Activity activity, long failed) {
        List<TaskTable.Entry> entries = activity.failures().stream()
                .sorted(Comparator.comparing(Activity.Failure::end).reversed())
                .map(failure -> new TaskTable.Entry(
                        0,
                        List.of(
                                failure.outcome(),
                                String.valueOf(failure.task()),
                                between(failure.end(), activity.time())),
                        failure.label(),
                        failure.line()))
                .toList();
        return new TaskTable(List.of("FAILED", "TASK", "AGO"), entries, Math.max(failed, entries.size()), "earlier");
    }

    private List<String> finish() {
        List<String> shown = new ArrayList<>(lines.subList(0, Math.min(lines.size(), rows)));
        if (isSpaced) {
            while (shown.size() < rows) {
                shown.add("");
            }
            shown.add(TerminalText.cut(FOOTER, width));
        }
        return shown;
    }

    private void add(String text) {
        lines.add(TerminalText.cut(text, width));
    }

    /** In whole seconds, and never negative, as the clocks of two machines may disagree. */
    private static String between(Instant from, Instant to) {
        Duration length = Duration.between(from, to).truncatedTo(ChronoUnit.SECONDS);
        return length.toSeconds() <= 0 ? "0s" : Durations.format(length);
    }
}
