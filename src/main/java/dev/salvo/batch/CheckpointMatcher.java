package dev.salvo.batch;

import dev.salvo.history.RunRecord;
import dev.salvo.history.Snapshot;
import dev.salvo.history.ledger.ImportedResult;
import dev.salvo.history.ledger.PastTasks;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Secrets;
import dev.salvo.plan.TaskKeys;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.task.TaskKey;
import dev.salvo.template.Bindings;
import dev.salvo.template.Template;
import java.util.List;
import java.util.function.Consumer;

/** Finds each row's task in a checkpoint, and warns if the checkpoint's successes turn out to be of no use. */
final class CheckpointMatcher {
    private final Plan plan;
    private final RunRecord record;
    private final TaskKeys keys;
    private final ImportedSuccesses imported;
    private final Consumer<String> notices;
    private long rows;
    private boolean anyMatched;

    CheckpointMatcher(Plan plan, Inputs inputs, RunRecord record, Consumer<String> notices) {
        this.plan = plan;
        this.record = record;
        this.keys = new TaskKeys(plan, inputs.columns());
        this.imported = new ImportedSuccesses(
                plan.usesImportedResults() ? ImportedResult.load(record.store()) : List.of(),
                inputs::rows,
                keys,
                notices);
        this.notices = notices;
    }

    /** To be called once for each row, in order. */
    PastTasks.Identity identify(Row row) {
        if (rows++ == 0 && plan.key() != null && record.past().hasAnySuccess() && !anyEarlierRunHadKey()) {
            notices.accept("warning: the checkpoint was written without --key, so its successes do not count, and all"
                    + " tasks run. To correct the command of one of its runs instead: salvo resume RUN -- COMMAND");
        }
        TaskKey key = keys.of(row);
        PastTasks.Identity identity = record.past().identify(key);
        boolean isRepeated = !identity.key().equals(key);
        if (isRepeated && plan.key() != null) {
            throw repeatedKey(plan.key(), row);
        }
        anyMatched = anyMatched || record.past().knows(key);
        return identity;
    }

    /** Whether the task has succeeded. Any attempt of salvo's is later than a result of the original pll, and overrules it. */
    boolean hasSucceeded(Row row, long number) {
        if (record.past().hasStarted(number) || record.past().hasSucceeded(number)) {
            return record.past().hasSucceeded(number);
        }
        boolean isCovered = imported.covers(row);
        anyMatched |= isCovered;
        return isCovered;
    }

    private boolean anyEarlierRunHadKey() {
        try (Snapshot checkpoint = record.snapshot()) {
            return record.earlierRuns().stream()
                    .anyMatch(id -> checkpoint.plan(id).key() != null);
        }
    }

    /** Only their order could tell such rows apart, so after a change of order the wrong one would be skipped. */
    private UsageException repeatedKey(Template key, Row row) {
        String text = new Secrets(plan).maskerFor(row).mask(key.compile().apply(new Bindings(row, 0, "")));
        return new UsageException("row " + rows + " has the same --key as an earlier row, " + Excerpt.quoted(text)
                + ", so neither it nor a later row runs. Remove the row, or add to --key what tells the two apart.");
    }

    /** To be called after the last row. Under {@code --key}, tasks that match nothing are simply new. */
    void endOfRows() {
        if (rows > 0 && !anyMatched && plan.key() == null && record.past().hasAnySuccess()) {
            notices.accept("warning: the checkpoint has successes, but matches no task of this run, so all of them run."
                    + " Another command, parameter, directory or --env makes a task new, unless every run has --key.");
        }
    }
}
