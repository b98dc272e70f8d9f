package dev.salvo.batch;

import dev.salvo.history.ledger.PastTasks;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Follows the stages of {@code --stage-by} as rows are read, to tell which tasks ran after an earlier stage failed. */
public final class Stages {
    private record Range(long first, long last) {}

    private final PastTasks past;

    /** The task numbers of the latest stage: one range, unless a checkpoint has numbered the tasks. */
    private final Deque<Range> latestStage = new ArrayDeque<>();

    private @Nullable String name;
    private boolean hasUnfinishedTask;
    private boolean followsUnfinishedStage;
    private boolean hasUnfinishedPath;
    private boolean followsUnfinishedPath;
    private long staleTasks;

    Stages(PastTasks past) {
        this.past = past;
    }

    synchronized boolean isNew(String stage) {
        return !stage.equals(name);
    }

    /** Notes the next row's task. */
    synchronized void add(String stage, long task) {
        if (isNew(stage)) {
            name = stage;
            latestStage.clear();
            followsUnfinishedStage = hasUnfinishedTask;
            followsUnfinishedPath = hasUnfinishedPath;
        }
        boolean isNext = !latestStage.isEmpty() && latestStage.getLast().last + 1 == task;
        latestStage.add(new Range(isNext ? latestStage.removeLast().first : task, task));
        if (!past.hasSucceeded(task)) {
            hasUnfinishedTask |= past.hasStarted(task);
        } else if (followsUnfinishedStage) {
            staleTasks++;
        }
    }

    /** The latest row's path exists, but a failed task of another run left it. */
    synchronized void noteUnfinishedPath() {
        hasUnfinishedTask = true;
        hasUnfinishedPath = true;
    }

    /** The latest row is skipped because its path exists. */
    synchronized void noteExistingPath() {
        if (followsUnfinishedPath) {
            staleTasks++;
        }
    }

    /** Whether a later stage follows that of this task, which has been read. */
    public synchronized boolean hasStageAfter(long task) {
        return name != null && latestStage.stream().noneMatch(range -> range.first <= task && task <= range.last);
    }

    /** How many tasks succeeded before this invocation, though a task of an earlier stage had failed. */
    public synchronized long staleTasks() {
        return staleTasks;
    }
}
