package dev.salvo.task;

/** 128 bits that stand for a task's content, wherever it is in the input. */
public record TaskKey(long high, long low) {}
