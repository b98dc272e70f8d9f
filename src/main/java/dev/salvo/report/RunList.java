package dev.salvo.report;

import dev.salvo.history.RunSummary;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.Durations;
import dev.salvo.system.Excerpt;
import dev.salvo.system.FileNames;
import dev.salvo.system.Json;
import dev.salvo.system.terminal.Columns;
import dev.salvo.task.Counts;
import dev.salvo.task.Pace;
import java.util.ArrayList;
import java.util.List;

/** What {@code salvo runs} prints. */
public final class RunList {
    private static final int MAX_DIRECTORY_LENGTH = 30;
    private static final int MAX_JOB_LENGTH = 30;
    private static final int MIN_COMMAND_LENGTH = 24;
    private static final int MAX_COMMAND_LENGTH = 200;

    private RunList() {}

    public static String json(List<RunSummary> runs) {
        return Json.write(runs.stream()
                        .map(run -> ReportFields.ofRun(run, run.counts()))
                        .toList()) + "\n";
    }

    /** A line for each run. On a terminal, the command is cut to fit. */
    public static String table(List<RunSummary> runs, Caller caller) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("RUN", "STARTED", "STATE", "OK", "FAILED", "ETA", "DIRECTORY", "JOB"));
        for (RunSummary run : runs) {
            Counts counts = run.counts();
            rows.add(List.of(
                    run.id(),
                    ReportText.time(run.started(), "MMM dd HH:mm"),
                    state(run),
                    (counts.succeeded() + counts.skipped()) + "/"
                            + (counts.total() == Counts.UNKNOWN ? "?" : String.valueOf(counts.total())),
                    String.valueOf(counts.failed()),
                    ReportText.timeLeft(run).map(Durations::format).orElse("-"),
                    directory(run.directory(), caller),
                    run.origin() == null ? "-" : Excerpt.of(run.origin().job(), MAX_JOB_LENGTH)));
        }
        boolean showsJobs = runs.stream().anyMatch(run -> run.origin() != null);
        List<String> heads = Columns.aligned(rows, rows.get(0).size() - (showsJobs ? 0 : 1));
        int used = heads.get(0).length();
        int room = Math.max(
                MIN_COMMAND_LENGTH, caller.console().columns(Console.STDOUT).orElse(used + MAX_COMMAND_LENGTH) - used);
        StringBuilder text = new StringBuilder();
        for (int line = 0; line < rows.size(); line++) {
            text.append(heads.get(line));
            text.append(line == 0 ? "COMMAND" : Excerpt.of(runs.get(line - 1).command(), room))
                    .append('\n');
        }
        return text.toString();
    }

    /** The table has no column for the pace, so its state shows a pause. */
    private static String state(RunSummary run) {
        boolean isPaused = run.pace() != null && Pace.PAUSED.equals(run.pace().holdReason());
        return isPaused ? Pace.PAUSED : run.state().label();
    }

    /** Shortens a path from the left, since its end says more than its start. */
    private static String directory(String path, Caller caller) {
        if (path.equals(FileNames.text(caller.directory()))) {
            return ".";
        }
        String shown = caller.variable("HOME")
                .filter(home -> (path + "/").startsWith(home + "/"))
                .map(home -> "~" + path.substring(home.length()))
                .orElse(path);
        return Excerpt.ofEnd(shown, MAX_DIRECTORY_LENGTH);
    }
}
