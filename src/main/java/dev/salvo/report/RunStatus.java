package dev.salvo.report;

import dev.salvo.history.Origin;
import dev.salvo.history.RunParameters;
import dev.salvo.history.RunSummary;
import dev.salvo.output.TaskLabels;
import dev.salvo.parameter.Source;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Provenance;
import dev.salvo.plan.Secrets;
import dev.salvo.system.Bytes;
import dev.salvo.system.Durations;
import dev.salvo.system.Excerpt;
import dev.salvo.system.Json;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Counts;
import dev.salvo.template.shell.ShellWords;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What {@code salvo status} prints.
 *
 * @param failures the first of {@code counts.failed()}
 * @param provenance with secrets masked
 * @param stream null unless the run cut a stream, which a resume needs again
 */
public record RunStatus(
        RunSummary run,
        Counts counts,
        List<AttemptStarted> running,
        List<AttemptEnded> failures,
        RunParameters parameters,
        Provenance provenance,
        Source.@Nullable StreamBlocks stream) {
    private static final int RUNNING_LISTED = 20;
    private static final int OUTPUT_LINES = 5;
    private static final int MAX_LINE_LENGTH = 200;

    public RunStatus {
        running = List.copyOf(running);
        failures = List.copyOf(failures);
    }

    public static RunStatus of(RunView view, int failuresListed) {
        Plan plan = view.plan();
        return new RunStatus(
                view.summary(),
                view.counts(),
                view.running(),
                view.firstFailures(failuresListed),
                view.counts().failed() + view.counts().running() == 0 ? RunParameters.UNKNOWN : view.parameters(),
                new Provenance(Secrets.maskedCommandLine(plan), plan.rerunOf()),
                plan.source() instanceof Source.StreamBlocks blocks ? blocks : null);
    }

    /** For a run whose ledger cannot be read. */
    public static RunStatus ofSummary(RunSummary run) {
        return new RunStatus(
                run, run.counts(), List.of(), List.of(), RunParameters.UNKNOWN, new Provenance(List.of(), null), null);
    }

    public String json() {
        Map<String, @Nullable Object> fields = ReportFields.ofRun(run, counts);
        fields.put(
                "running_tasks", running.stream().map(ReportFields::ofRunning).toList());
        fields.put(
                "failed_tasks",
                failures.stream()
                        .map(failure -> ReportFields.ofAttempt(failure, parameters))
                        .toList());
        fields.put("arguments", provenance.commandLine().isEmpty() ? null : provenance.commandLine());
        fields.put("rerun_of", provenance.rerunOf());
        return Json.write(fields) + "\n";
    }

    public String text(Instant now) {
        StringBuilder text = new StringBuilder();
        line(text, "run", run.id());
        line(text, "state", run.state().label());
        if (run.pace() != null) {
            line(text, "pace", run.pace().describe());
        }
        Origin origin = run.origin();
        if (origin != null) {
            String fired = origin.fireTime() == null ? "" : ", fired for " + ReportText.time(origin.fireTime());
            line(text, "job", Bytes.printable(origin.job()) + fired);
        }
        line(text, "command", Excerpt.of(run.command(), MAX_LINE_LENGTH));
        if (provenance.rerunOf() != null) {
            line(text, "rerun of", Bytes.printable(provenance.rerunOf()));
        }
        if (!provenance.commandLine().isEmpty()) {
            line(text, "original", "salvo " + Bytes.printable(ShellWords.join(provenance.commandLine())));
        }
        for (RunSummary.EarlierCommand earlier : run.earlierCommands()) {
            line(
                    text,
                    "earlier",
                    "until " + ReportText.time(earlier.until()) + ": "
                            + Excerpt.of(earlier.command(), MAX_LINE_LENGTH));
        }
        line(text, "directory", Bytes.printable(run.directory()));
        if (run.checkpoint() != null) {
            line(text, "checkpoint", Bytes.printable(run.checkpoint()));
        }
        if (run.remoteFolder() != null) {
            line(text, "cluster", Bytes.printable(run.remoteFolder()));
        }
        line(text, "started", ReportText.time(run.started()) + ", " + ReportText.between(run.started(), now) + " ago");
        if (run.exit() != null) {
            line(text, "ended", ReportText.time(run.updated()) + ", with exit status " + run.exit());
        } else if (run.state() != RunSummary.State.RUNNING) {
            line(
                    text,
                    "ended",
                    "some time after " + ReportText.time(run.updated())
                            + (run.remoteFolder() == null ? ", without recording its end" : ""));
        }
        line(text, "tasks", tasks());
        ReportText.timeLeft(run)
                .ifPresent(
                        left -> line(text, "ETA", Durations.format(left) + ", at " + ReportText.time(now.plus(left))));
        listRunning(text, now);
        listFailures(text);
        if (run.state() == RunSummary.State.FAILED || run.state() == RunSummary.State.INTERRUPTED) {
            text.append('\n').append(howToResume()).append('\n');
        } else if (run.remoteFolder() != null && run.state() == RunSummary.State.SUCCEEDED) {
            text.append("\nTo print its output: salvo resume ").append(run.id()).append('\n');
        }
        return text.toString();
    }

    private String howToResume() {
        if (stream != null && stream.roundRobin() != null) {
            return "A round-robin run cannot be resumed. Give its command again.";
        }
        return "To run what has not succeeded: " + (stream == null ? "" : "PRODUCER | ") + "salvo resume " + run.id();
    }

    private static void line(StringBuilder text, String label, String value) {
        text.append(label).append(" ".repeat(12 - label.length())).append(value).append('\n');
    }

    private String tasks() {
        StringJoiner parts = new StringJoiner(", ").add(counts.succeeded() + " succeeded");
        long[] numbers = {counts.failed(), counts.skipped(), counts.running(), ReportText.tasksLeft(counts)};
        String[] names = {" failed", " skipped", " running", " left" + counts.whyLeft()};
        for (int i = 0; i < numbers.length; i++) {
            if (numbers[i] > 0) {
                parts.add(numbers[i] + names[i]);
            }
        }
        return (counts.total() == Counts.UNKNOWN ? "total not known" : String.valueOf(counts.total())) + ": " + parts;
    }

    private void listRunning(StringBuilder text, Instant now) {
        text.append(running.isEmpty() ? "" : "\nRunning:\n");
        for (AttemptStarted start : running.subList(0, Math.min(running.size(), RUNNING_LISTED))) {
            task(text, start, "slot " + start.slot() + ", for " + ReportText.between(start.time(), now));
        }
        if (running.size() > RUNNING_LISTED) {
            text.append("  and ").append(running.size() - RUNNING_LISTED).append(" more; --json lists all\n");
        }
    }

    private void listFailures(StringBuilder text) {
        if (failures.isEmpty()) {
            return;
        }
        text.append("\nFailed:\n");
        for (AttemptEnded failure : failures) {
            task(text, failure.start(), Bytes.printable(failure.outcome().describe()));
            for (String line : Excerpt.lastLines(failure.outputTail(), OUTPUT_LINES, MAX_LINE_LENGTH)) {
                text.append("    | ").append(line).append('\n');
            }
        }
        if (counts.failed() > failures.size()) {
            text.append("  and ").append(counts.failed() - failures.size()).append(" more; --failures N lists N\n");
        }
    }

    private void task(StringBuilder text, AttemptStarted start, String note) {
        text.append("  task ").append(start.task()).append(" (").append(note);
        text.append(start.attempt() > 1 ? ", attempt " + start.attempt() : "");
        text.append("): ")
                .append(new TaskLabels(parameters.columns()).of(start))
                .append('\n');
    }
}
