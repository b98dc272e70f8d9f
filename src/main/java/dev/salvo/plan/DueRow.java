package dev.salvo.plan;

import dev.salvo.parameter.Row;
import dev.salvo.task.ChainLink;
import dev.salvo.task.TaskKey;
import org.jspecify.annotations.Nullable;

/**
 * A row whose task has still to run.
 *
 * @param key null outside a checkpoint
 * @param refusal why the task must fail without starting, if it must
 * @param link null unless the row is part of a chain
 */
public record DueRow(
        long number,
        @Nullable TaskKey key,
        Row row,
        @Nullable String refusal,
        @Nullable ChainLink link) {}
