package dev.salvo.backend.slurm;

import dev.salvo.backend.slurm.spool.Spool;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Marks the elements that are too many once {@code --slurm-elements} has been lowered. A marked element claims no more
 * chunks, and exits when it has finished those that it has. If it is still pending, it is cancelled.
 */
final class SurplusElements {
    private static final String MARK = "surplus.";

    private SurplusElements() {}

    static boolean includes(Spool spool, int element) {
        return spool.has(Spool.ARRAYS, MARK + element);
    }

    /** Also those that have left the queue. */
    static Set<Integer> allIn(Spool spool) {
        return spool.list(Spool.ARRAYS).stream()
                .filter(name -> name.startsWith(MARK))
                .map(name -> Integer.valueOf(name.substring(MARK.length())))
                .collect(Collectors.toSet());
    }

    /**
     * Marks all but {@code limit} of the queue's elements, and returns those. Unmarked elements are kept first, since a
     * marked one may be on its way out; then the running ones, and then the oldest.
     */
    static List<SlurmClient.Job> markBeyond(int limit, List<SlurmClient.Job> elements, Spool spool) {
        Set<Integer> marked = allIn(spool);
        List<SlurmClient.Job> ranked = elements.stream()
                .sorted(Comparator.comparing((SlurmClient.Job job) -> marked.contains(job.element()))
                        .thenComparing(SlurmClient.Job::isPending)
                        .thenComparing(SlurmClient.Job::element))
                .toList();
        int kept = Math.min(limit, ranked.size());
        ranked.subList(0, kept).stream()
                .filter(job -> marked.contains(job.element()))
                .forEach(job -> spool.remove(Spool.ARRAYS, MARK + job.element()));
        List<SlurmClient.Job> surplus = ranked.subList(kept, ranked.size());
        surplus.stream()
                .filter(job -> !marked.contains(job.element()))
                .forEach(job -> spool.mark(Spool.ARRAYS, MARK + job.element()));
        return surplus;
    }
}
