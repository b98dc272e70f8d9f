package dev.salvo.report;

import dev.salvo.history.Origin;
import dev.salvo.history.RunParameters;
import dev.salvo.history.RunSummary;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Counts;
import dev.salvo.task.Pace;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs and tasks as JSON and CSV show them. Scripts rely on these names, which docs/history.md lists. */
final class ReportFields {
    private ReportFields() {}

    static Map<String, @Nullable Object> ofRun(RunSummary run, Counts counts) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("id", run.id());
        fields.put("state", run.state().label());
        fields.put("command", run.command());
        fields.put("directory", run.directory());
        fields.put("started", run.started().toString());
        fields.put("updated", run.updated().toString());
        fields.put("total", counts.total() == Counts.UNKNOWN ? null : counts.total());
        fields.put("succeeded", counts.succeeded());
        fields.put("failed", counts.failed());
        fields.put("skipped", counts.skipped());
        fields.put("running", counts.running());
        fields.put(
                "eta_seconds", ReportText.timeLeft(run).map(Duration::toSeconds).orElse(null));
        fields.put("exit", run.exit());
        fields.put("checkpoint", run.checkpoint());
        fields.put("parent", run.parent());
        Optional<Origin> origin = Optional.ofNullable(run.origin());
        fields.put("job", origin.map(Origin::job).orElse(null));
        fields.put(
                "fire_time", origin.map(Origin::fireTime).map(Instant::toString).orElse(null));
        fields.put(
                "earlier_commands",
                run.earlierCommands().stream()
                        .map(ReportFields::ofEarlierCommand)
                        .toList());
        Optional<Pace> pace = Optional.ofNullable(run.pace());
        fields.put("slots", pace.map(Pace::slots).filter(slots -> slots > 0).orElse(null));
        fields.put(
                "slot_values",
                pace.map(Pace::slotValues).filter(values -> !values.isEmpty()).orElse(null));
        fields.put(
                "slurm_elements",
                pace.map(Pace::elements).filter(elements -> elements > 0).orElse(null));
        fields.put("hold_reason", pace.map(Pace::holdReason).orElse(null));
        fields.put("blocked", counts.blocked());
        return fields;
    }

    private static Map<String, Object> ofEarlierCommand(RunSummary.EarlierCommand earlier) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("command", earlier.command());
        fields.put("until", earlier.until().toString());
        return fields;
    }

    static Map<String, @Nullable Object> ofAttempt(AttemptEnded attempt, RunParameters parameters) {
        Map<String, @Nullable Object> fields = attempt.fields(parameters.names());
        fields.put("slot_value", parameters.slotValueOf(attempt.start()));
        fields.put("stderr", attempt.stderrTail().isEmpty() ? null : attempt.stderrTail());
        fields.put("stdout", attempt.stdoutTail().isEmpty() ? null : attempt.stdoutTail());
        return fields;
    }

    static Map<String, Object> ofRunning(AttemptStarted start) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("task", start.task());
        fields.put("values", start.values());
        fields.put("command", start.command());
        fields.put("attempt", start.attempt());
        fields.put("slot", start.slot());
        fields.put("start", start.time().toString());
        return fields;
    }
}
