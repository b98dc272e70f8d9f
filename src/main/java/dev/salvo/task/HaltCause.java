package dev.salvo.task;

/**
 * Why a run's own rule halted it.
 *
 * @param attempt the one whose end reached the rule's limit
 * @param failures how many tasks had failed by then; tasks that were still running may fail later
 */
public record HaltCause(AttemptEnded attempt, long failures) {}
