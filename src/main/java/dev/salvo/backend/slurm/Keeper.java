package dev.salvo.backend.slurm;

import dev.salvo.backend.slurm.spool.Spool;
import dev.salvo.system.SalvoException;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Queues a detached run's <em>keeper</em>: a short job that Slurm starts when the elements have all ended, and that
 * submits the next ones. No method fails for want of Slurm, since the elements are of use without a keeper.
 */
final class Keeper {
    private static final String IN_A_MINUTE = "--begin=now+60";

    private final Spool spool;
    private final SlurmClient slurm;

    Keeper(Spool spool, SlurmClient slurm) {
        this.spool = spool;
        this.slurm = slurm;
    }

    static boolean isQueuedIn(List<SlurmClient.Job> jobs) {
        return jobs.stream().anyMatch(job -> job.isKeeper() && job.isPending());
    }

    /**
     * Takes a place under the user's submit limit, before elements take them all. The real keeper cannot do that, as
     * it needs the elements' job ids. The placeholder is a keeper too, in case this process dies before replacing it.
     */
    void submitPlaceholder() {
        submit(IN_A_MINUTE);
    }

    void cancelPlaceholder() {
        try {
            slurm.cancelPending(
                    slurm.jobs(spool).stream().filter(SlurmClient.Job::isKeeper).toList());
        } catch (SalvoException unreachable) {
            // The placeholder will start, and queue the real keeper.
        }
    }

    /** Returns whether a keeper is queued now. */
    boolean submitIfMissing() {
        List<SlurmClient.Job> jobs;
        try {
            jobs = slurm.jobs(spool);
        } catch (SalvoException unreachable) {
            return false;
        }
        String ids = jobs.stream()
                .filter(job -> !job.isKeeper())
                .map(job -> ":" + job.id())
                .distinct()
                .collect(Collectors.joining());
        return isQueuedIn(jobs) || submit(ids.isEmpty() ? IN_A_MINUTE : "--dependency=afterany" + ids);
    }

    private boolean submit(String when) {
        return slurm.submit(spool, Element.KEEPER, Element.KEEPER, when).answer() == SlurmClient.Answer.ACCEPTED;
    }
}
