package dev.salvo.task;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An attempt at a task has ended.
 *
 * @param willRetry whether another attempt is to follow
 * @param stderrTail the end of what a task that did not succeed wrote to stderr
 * @param stdoutTail the end of its stdout, if its stderr was blank; otherwise empty
 */
public record AttemptEnded(
        AttemptStarted start,
        Duration duration,
        Outcome outcome,
        ResourceUsage usage,
        boolean willRetry,
        String stderrTail,
        String stdoutTail) {

    /** What a list of failures quotes of the task's output. */
    public String outputTail() {
        return stdoutTail.isEmpty() ? stderrTail : stdoutTail;
    }

    /** Whether the attempt failed and no retry follows. */
    public boolean isFinalFailure() {
        return outcome.isFailure() && !willRetry;
    }

    public AttemptEnded with(Outcome other) {
        return new AttemptEnded(start, duration, other, usage, false, stderrTail, stdoutTail);
    }

    /** The attempt as the job log, results folders and reports show it. Scripts rely on these names. */
    public Map<String, @Nullable Object> fields(ParameterNames names) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("task", start.task());
        fields.put("values", start.values());
        fields.put("command", start.command());
        fields.put("attempt", start.attempt());
        fields.put("slot", start.slot());
        fields.put("status", outcome.status().label());
        fields.put("exit", outcome.exit() == Outcome.NO_EXIT ? null : outcome.exit());
        fields.put("signal", outcome.signal() == 0 ? null : outcome.signal());
        fields.put("reason", outcome.reason().isEmpty() ? null : outcome.reason());
        fields.put("start", start.time().toString());
        fields.put("seconds", seconds(duration.toNanos() / 1000));
        fields.put("cpu_seconds", usage.cpuMicros() == ResourceUsage.UNKNOWN ? null : seconds(usage.cpuMicros()));
        fields.put("peak_memory_bytes", usage.peakBytes() == ResourceUsage.UNKNOWN ? null : usage.peakBytes());
        fields.put("params", names.fieldsOf(start));
        fields.put("slot_value", start.slotValue());
        return fields;
    }

    private static BigDecimal seconds(long micros) {
        return BigDecimal.valueOf(micros, 6);
    }
}
