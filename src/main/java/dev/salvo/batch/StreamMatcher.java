package dev.salvo.batch;

import dev.salvo.history.RunRecord;
import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.pipe.BlockRow;
import dev.salvo.plan.Plan;
import dev.salvo.system.UsageException;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.task.TaskKey;
import dev.salvo.template.Template;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Compares a stream of {@code --pipe} that is given again with the blocks that its run has had. A task's number says
 * nothing of what is done, since the stream may differ this time, so successes are known by their checksums.
 */
public final class StreamMatcher {
    /** What the run has already done with a block's content. */
    enum Match {
        NONE,
        SAME_TASK,
        OTHER_TASK
    }

    private record LatestAttempt(BlockRow block, boolean succeeded) {}

    private final String runId;
    private final boolean acceptsShorter;

    /** Whether a task leaves other files under another number, so that its success counts only under its own. */
    private final boolean dependsOnNumber;

    private final Map<Long, LatestAttempt> byTask = new HashMap<>();

    /** By checksum. Each success stands for one block, so that blocks with the same content all get their task. */
    private final Map<@Nullable String, Integer> unmatchedSuccesses = new HashMap<>();

    /** The block that reaches furthest into the stream, of all that the run has seen. */
    private @Nullable BlockRow furthest;

    private @Nullable BlockRow latest;
    private boolean differs;

    /** Whether an earlier resume ran a task with other content than before. Blocks may then have moved anywhere. */
    private boolean differedBefore;

    /**
     * @param lastSaved the last block that the run's first invocation cut
     * @param acceptsShorter whether the stream may end earlier than it did before
     */
    public StreamMatcher(Plan plan, RunRecord record, @Nullable BlockRow lastSaved, boolean acceptsShorter) {
        this.runId = record.id();
        this.acceptsShorter = acceptsShorter;
        this.dependsOnNumber = plan.task().files() != null
                || plan.task().templates().stream().anyMatch(Template::usesTaskNumber)
                || plan.task().command().source().contains("SALVO_TASK");
        this.furthest = lastSaved;
        record.replay(new AttemptReader());
        for (LatestAttempt attempt : byTask.values()) {
            if (attempt.succeeded) {
                addSuccess(attempt.block);
            }
        }
    }

    /** To be called once for each row, in order. */
    Match match(Row row, long number, Consumer<String> notices) {
        BlockRow block = BlockRow.of(row.texts());
        latest = block;
        LatestAttempt earlier = byTask.get(number);
        boolean isSame = earlier != null && hasSameContent(earlier.block, block);
        if (earlier != null && !isSame && !differs) {
            differs = true;
            notices.accept("warning: block " + number + " differs from the one that run " + runId + " had. Every block"
                    + " with new content runs, and what the old ones have printed or written is not taken back.");
        }
        if (earlier != null && isSame && earlier.succeeded) {
            return takeSuccess(block) ? Match.SAME_TASK : Match.NONE;
        }
        boolean mayHaveMoved = (differs || differedBefore) && !isSame;
        return mayHaveMoved && !dependsOnNumber && takeSuccess(block) ? Match.OTHER_TASK : Match.NONE;
    }

    private void addSuccess(BlockRow block) {
        unmatchedSuccesses.merge(block.checksum(), 1, Integer::sum);
    }

    private boolean takeSuccess(BlockRow block) {
        return unmatchedSuccesses.merge(block.checksum(), -1, Integer::sum) >= 0;
    }

    private static boolean hasSameContent(BlockRow one, BlockRow other) {
        return Objects.equals(one.checksum(), other.checksum());
    }

    /** Throws if the stream, which has ended, may lack its end. A shorter one that ends as before has only been edited. */
    void checkEnd() {
        if (acceptsShorter || latest == null || furthest == null || latest.end() >= furthest.end()) {
            return;
        }
        if (!differs || !hasSameContent(latest, furthest)) {
            throw new UsageException("stdin ended after " + latest.end() + " bytes, and run " + runId + " had at least "
                    + furthest.end() + ". Give it the whole stream, or add --force if it is meant to be shorter.");
        }
    }

    private final class AttemptReader implements LedgerEntries.Reader {
        /** By task, the attempt before one whose content has not been read yet. */
        private final Map<Long, LatestAttempt> replaced = new HashMap<>();

        @Override
        public void started(long task, @Nullable TaskKey key, int attempt, int slot, long epochMicros) {
            // The attempt may overwrite files that are named by the task's number. Any other success still counts.
            LatestAttempt earlier = byTask.remove(task);
            if (earlier != null) {
                replaced.put(task, earlier);
            }
            if (earlier != null && earlier.succeeded && !dependsOnNumber) {
                addSuccess(earlier.block);
            }
        }

        @Override
        public void stillRunning(AttemptStarted start) {
            note(start, false);
        }

        @Override
        public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> attempt) {
            note(attempt.get().start(), status == Outcome.Status.SUCCEEDED);
        }

        private void note(AttemptStarted start, boolean succeeded) {
            BlockRow block = BlockRow.of(start.values());
            LatestAttempt earlier = replaced.remove(start.task());
            differedBefore |= earlier != null && !hasSameContent(earlier.block, block);
            byTask.put(start.task(), new LatestAttempt(block, succeeded));
            if (furthest == null || block.end() > furthest.end()) {
                furthest = block;
            }
        }
    }
}
