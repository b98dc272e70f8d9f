package dev.salvo.batch;

import dev.salvo.history.RunRecord;
import dev.salvo.history.ledger.PastTasks;
import dev.salvo.parameter.Row;
import dev.salvo.plan.ExistingPaths;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Secrets;
import dev.salvo.process.Dispatcher;
import dev.salvo.staging.OutputLookup;
import dev.salvo.system.Caller;
import dev.salvo.template.Bindings;
import dev.salvo.template.Template;
import java.nio.file.Path;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells which rows need not run because their files are there: by {@code --output} or by {@code --skip-existing}. */
final class RowFiles {
    private final PastTasks past;
    private final Stages stages;
    private final Dispatcher dispatcher;
    private final Consumer<String> notices;
    private final Secrets secrets;
    private final @Nullable OutputLookup outputs;
    private final @Nullable ExistingPaths existing;
    private final boolean isChained;
    private final boolean isResume;
    private boolean doubtsExistingOutput;

    RowFiles(
            Plan plan,
            RunRecord record,
            Stages stages,
            Dispatcher dispatcher,
            Consumer<String> notices,
            BiPredicate<Path, Row> isUnfinished,
            Caller caller) {
        past = record.past();
        isResume = record.earlierRuns().contains(record.id());
        this.stages = stages;
        this.dispatcher = dispatcher;
        this.notices = notices;
        secrets = new Secrets(plan);
        outputs = plan.newOutputLookup(false);
        Template skipExisting = plan.arrangement().skipExisting();
        existing = skipExisting == null
                ? null
                : new ExistingPaths(
                        skipExisting, (path, row) -> noteIfUnfinished(isUnfinished.test(path, row)), caller);
        isChained = plan.arrangement().chainBy() != null;
        doubtsExistingOutput = plan.source().makesBlocks();
    }

    boolean declaresOutputs() {
        return outputs != null;
    }

    /** To be called for every row, in order. Null if the run declares no outputs. */
    OutputLookup.@Nullable Claim claimOutputs(Row row, long number) {
        return outputs == null
                ? null
                : outputs.claim(
                        new Bindings(row, number, ""),
                        warning -> notices.accept(secrets.maskerFor(row).maskMessage(warning)));
    }

    /** To be called by one thread at a time. */
    boolean areDone(OutputLookup.@Nullable Claim claim, Row row, long number) {
        if (claim != null && claim.isUpToDate().getAsBoolean()) {
            warnIfOutputIsOfBlock(number);
            return true;
        }
        return (claim == null || claim.refusal() == null) && outputExists(row, number);
    }

    /** A task starts only if its output is missing or too old, so the output of one that has started is its own. */
    private void warnIfOutputIsOfBlock(long number) {
        if (doubtsExistingOutput && !(isResume && past.hasStarted(number))) {
            doubtsExistingOutput = false;
            notices.accept("warning: block " + number + " is skipped because its output exists, as are any others like"
                    + " it. " + (isResume ? "If this run was killed, it may have made that output just before. " : "")
                    + "If that output came from other input or another block size, add --remake.");
        }
    }

    private boolean outputExists(Row row, long number) {
        if (existing == null || past.hasStarted(number)) {
            return false;
        }
        // Check as late as possible, since an earlier task may make the path. Once the run is halted, the path may be
        // that task's half-written output, so it must not count.
        if (!isChained) {
            dispatcher.awaitFreeSlot();
        }
        boolean exists = !dispatcher.isHalted() && existing.exists(row, number);
        if (exists) {
            stages.noteExistingPath();
        }
        return exists;
    }

    private boolean noteIfUnfinished(boolean isUnfinished) {
        if (isUnfinished) {
            stages.noteUnfinishedPath();
        }
        return isUnfinished;
    }
}
