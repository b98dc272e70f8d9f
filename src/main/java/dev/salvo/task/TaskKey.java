package dev.salvo.task;

/** A 128-bit hash of a task's content, which does not depend on its position in the input. */
public record TaskKey(long high, long low) {}
