package dev.salvo.config;

import dev.salvo.plan.Presentation;

/**
 * How much of the tasks' output the history keeps.
 *
 * @param keep for a run that has no {@code --keep-output}
 * @param streamBytes of the start and the end of one stream of one attempt, together
 * @param runBytes of a run's successes, and as much again of its other attempts, before compression
 * @param historyBytes of all runs, as stored
 */
public record OutputLimits(Presentation.Keep keep, int streamBytes, long runBytes, long historyBytes) {
    public static final OutputLimits DEFAULT =
            new OutputLimits(Presentation.Keep.ENDS, 64 << 10, 32L << 20, 512L << 20);
}
