package dev.salvo.backend.slurm;

import dev.salvo.plan.Plan;

/**
 * What a spool is for. It holds no environment: Slurm carries that.
 *
 * @param format of everything in the spool
 * @param name begins the name of each of its Slurm jobs
 * @param launcher the program that starts salvo on a node
 * @param elements the most at once, within the site's limits
 * @param arraySize the most elements in one array
 * @param earlierSuccesses tasks that had succeeded before this spool was made
 */
public record Manifest(
        int format,
        String runId,
        String name,
        String launcher,
        int elements,
        int arraySize,
        long earlierSuccesses,
        Plan plan) {
    static final int FORMAT = 1;

    int slots() {
        return plan.supervision().slots();
    }
}
