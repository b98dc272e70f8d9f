package dev.salvo.backend.slurm.spool;

import dev.salvo.plan.Plan;
import dev.salvo.plan.PlanFormat;
import dev.salvo.system.JsonFormat;

/**
 * Describes a spool and the run that it belongs to. It holds no environment: Slurm carries that.
 *
 * @param name the prefix of the names of its Slurm jobs
 * @param launcher the program that starts salvo on a node
 * @param elements the most elements queued or running at once, within the site's limits
 * @param arraySize the most elements in one array
 * @param earlierSuccesses tasks that had succeeded before this spool was made
 */
public record Manifest(
        String runId, String name, String launcher, int elements, int arraySize, long earlierSuccesses, Plan plan) {
    /**
     * Its version stands for everything in the spool. Format 2 differs from 1 only in that the plan carries a version,
     * which a salvo that knows only format 1 would ignore.
     */
    static final JsonFormat<Manifest> FORMAT =
            JsonFormat.of(Manifest.class).embedding("plan", PlanFormat.JSON).upgradedBy(manifest -> {});

    /** Whether the result files hold {@link ResultEvent.Masked} events. */
    public boolean hasSecrets() {
        return !plan.task().secretColumns().isEmpty();
    }

    public int slots() {
        return plan.supervision().slots().count();
    }
}
