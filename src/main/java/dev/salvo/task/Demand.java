package dev.salvo.task;

/**
 * What a task takes of the run's totals while it runs: see {@code --cpus} and {@code --memory}.
 *
 * @param slots at least 1
 * @param memory in bytes; 0 if the task states none
 */
public record Demand(int slots, long memory) {
    public static final Demand ONE_SLOT = new Demand(1, 0);
}
