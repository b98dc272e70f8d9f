package dev.salvo.run;

import dev.salvo.task.Counts;

/**
 * How one invocation of a run ended. Whatever went wrong has already been told to the user.
 *
 * @param exitStatus as {@code salvo run} gives it
 * @param interrupted how many tasks salvo ended
 */
public record RunResult(String runId, int exitStatus, Counts counts, long interrupted) {}
