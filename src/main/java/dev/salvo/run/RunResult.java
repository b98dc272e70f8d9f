package dev.salvo.run;

import dev.salvo.task.Counts;
import dev.salvo.task.HaltCause;
import org.jspecify.annotations.Nullable;

/**
 * How one invocation of a run ended. Whatever went wrong has already been told to the user.
 *
 * @param exitStatus as {@code salvo run} gives it, unless {@link Runner#exitingWith} has set another rule
 * @param interrupted how many tasks salvo ended
 * @param halt null unless the run's own rule halted it
 * @param hasFault whether an error in the input, or one of salvo's own, ended the run
 */
public record RunResult(
        String runId,
        int exitStatus,
        Counts counts,
        long interrupted,
        @Nullable HaltCause halt,
        boolean hasFault) {
    /** For an error that ended the invocation before it had a result. */
    static RunResult ofFault(String runId, int exitStatus) {
        return new RunResult(runId, exitStatus, Counts.NONE, 0, null, true);
    }

    RunResult withExitStatus(int other) {
        return new RunResult(runId, other, counts, interrupted, halt, hasFault);
    }
}
