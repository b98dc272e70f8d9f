package dev.salvo.run;

import dev.salvo.batch.Stages;
import dev.salvo.plan.Plan;
import dev.salvo.process.Supervision;
import dev.salvo.task.TaskCounter;
import java.util.Optional;

/** What the closing messages say of stages that ran on a failed task's output. */
record StageAdvice(Plan plan, Stages stages, TaskCounter counter) {
    /** For an invocation that went on to a later stage after a failure. */
    Optional<String> howToHalt() {
        boolean wentOn = plan.supervision().halting().when() == Supervision.Halt.NEVER
                && counter.firstFailures().stream()
                        .anyMatch(
                                failure -> stages.hasStageAfter(failure.start().task()));
        return wentOn
                ? Optional.of("a failure does not hold back later stages. To finish its stage and start no later one,"
                        + " use --halt stage")
                : Optional.empty();
    }

    /** For a resume, or a rerun with a checkpoint or {@code --skip-existing}: none of them will repeat what has succeeded. */
    Optional<String> staleTasksWarning() {
        long count = stages.staleTasks();
        return count == 0
                ? Optional.empty()
                : Optional.of("warning: " + count + (count == 1 ? " task" : " tasks")
                        + " of a later stage ran after the failure and did not run again, so "
                        + (count == 1 ? "its" : "their") + " results may be stale. --halt stage prevents that");
    }
}
