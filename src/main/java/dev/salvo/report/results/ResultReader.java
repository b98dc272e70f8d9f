package dev.salvo.report.results;

import dev.salvo.history.RunOutput;
import dev.salvo.history.RunSummary;
import dev.salvo.history.kept.KeptAttempt;
import dev.salvo.history.kept.KeptOutput;
import dev.salvo.history.kept.LastAttempts;
import dev.salvo.system.Caller;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.Outcome;
import dev.salvo.task.ParameterNames;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;

/**
 * Streams a row for each task that has had an attempt, in task order and in flat memory. Every pass gives the same rows,
 * also of a live run, so a caller can find the columns in one pass and print in the next.
 */
public final class ResultReader {
    /** One run to read. Its output must stay open while the reader is in use. */
    public record RunAttempts(String id, ParameterNames names, KeptOutput output, boolean isLive) {}

    private final List<RunAttempts> runs;
    private final List<Capture> captures;

    /** Reads one run, or several that belong to one checkpoint. */
    public ResultReader(List<RunAttempts> runs, List<Capture> captures) {
        this.runs = List.copyOf(runs);
        this.captures = List.copyOf(captures);
    }

    public static ResultReader of(RunSummary run, RunOutput output, List<Capture> captures, Caller caller) {
        ParameterNames names =
                output.snapshot().parameters(run.id(), caller.silenced()).names();
        boolean isLive = run.state() == RunSummary.State.RUNNING;
        return new ResultReader(List.of(new RunAttempts(run.id(), names, output.attempts(), isLive)), captures);
    }

    /** The names that the rows' parameters can have, in order. */
    public List<String> parameters() {
        return runs.stream()
                .flatMap(run -> run.names.names().stream())
                .distinct()
                .toList();
    }

    public List<Capture> captures() {
        return captures;
    }

    public void forEach(Consumer<ResultRow> sink) {
        forEach(task -> true, sink);
    }

    /** Gives only the rows of the tasks whose numbers are wanted. */
    public void forEach(LongPredicate tasks, Consumer<ResultRow> sink) {
        LastAttempts.forEach(
                runs.stream().map(RunAttempts::output).toList(),
                tasks,
                (attempt, run) -> sink.accept(rowOf(attempt, runs.get(run))));
    }

    private ResultRow rowOf(KeptAttempt attempt, RunAttempts run) {
        AttemptEnded end = attempt.end().orElse(null);
        String status;
        if (end != null) {
            status = end.outcome().status().label();
        } else {
            status = run.isLive && attempt.mayBeRunning() ? "running" : Outcome.Status.INTERRUPTED.label();
        }
        Figures figures = Figures.of(attempt, captures);
        return new ResultRow(
                attempt.start().task(),
                run.names.valuesOf(attempt.start()),
                status,
                end,
                figures.byName(),
                attempt.keeping(),
                figures.mayBeInGap());
    }
}
