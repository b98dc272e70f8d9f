package dev.salvo.plan.records;

import dev.salvo.plan.RowSubset;

/**
 * The tasks that a run skips because another run, perhaps of another program, has done them.
 *
 * @param numbers the tasks' numbers, as rows. They may go beyond the run's last task
 * @param includesResults whether a task is also skipped if its {@link ResultPlace} holds results
 */
public record DoneElsewhere(RowSubset numbers, boolean includesResults) {}
