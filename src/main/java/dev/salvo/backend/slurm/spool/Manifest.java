package dev.salvo.backend.slurm.spool;

import dev.salvo.plan.Plan;
import dev.salvo.plan.PlanFormat;
import dev.salvo.system.JsonFormat;
import org.jspecify.annotations.Nullable;

/**
 * Describes a spool and the run that it belongs to. It holds no environment: Slurm carries that.
 *
 * @param name the prefix of the names of its Slurm jobs
 * @param cluster the value of {@code SLURM_CLUSTERS} at submission, so that a later salvo asks the same cluster. Empty
 *     if it was unset, and null in a spool of format 1
 * @param launcher the program that starts salvo on a node
 * @param elements the most elements queued or running at once, within the site's limits, until {@link
 *     ElementLimit} has another number
 * @param arraySize the most elements in one array
 * @param earlierSuccesses tasks that had succeeded before this spool was made
 */
public record Manifest(
        String runId,
        String name,
        @Nullable String cluster,
        String launcher,
        int elements,
        int arraySize,
        long earlierSuccesses,
        Plan plan) {
    /**
     * Its version stands for everything in the spool. Format 2 adds the cluster and the plan's own version, which a
     * salvo that knows only format 1 would ignore.
     */
    static final JsonFormat<Manifest> FORMAT =
            JsonFormat.of(Manifest.class).embedding("plan", PlanFormat.JSON).upgradedBy(manifest -> {});

    /** Whether the result files hold {@link ResultEvent.Masked} events. */
    public boolean hasSecrets() {
        return !plan.task().secretColumns().isEmpty();
    }

    /** Whether each element counts its slots from its own CPUs, so that {@link #slots} is only a lower bound. */
    public boolean hasSlotsPerCpu() {
        return plan.slurm() != null && plan.slurm().cpuPercent() > 0;
    }

    public int slots() {
        return plan.supervision().slots().count();
    }
}
