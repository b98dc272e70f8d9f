package dev.salvo.backend.slurm;

import dev.salvo.process.Supervision;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Keeps a spool supplied with elements. It remembers nothing that matters, so whoever is there can do it: the
 * submitting salvo, one that attaches later, or in a detached run a <em>keeper</em>, a short job that Slurm starts when
 * the elements have all ended.
 */
final class Fleet {
    private static final int MOST_USELESS_ARRAYS = 5;

    private final Spool spool;
    private final Manifest manifest;
    private final Slurm slurm;
    private final JobArrays arrays;
    private final Pool pool;
    private final Consumer<String> notices;
    private final Set<String> told = new HashSet<>();
    private int arraySize;

    Fleet(Spool spool, Caller caller, Consumer<String> notices) {
        this.spool = spool;
        this.manifest = spool.manifest();
        this.slurm = new Slurm(caller);
        this.arrays = new JobArrays(spool, slurm);
        this.pool = new Pool(spool);
        this.notices = notices;
        this.arraySize = manifest.arraySize();
    }

    /**
     * What Slurm has of a spool.
     *
     * @param unconfirmed how many elements were perhaps submitted, but are not to be seen yet
     */
    record Census(List<Slurm.Job> jobs, List<JobArrays.Array> arrays, int unconfirmed) {
        List<Slurm.Job> elements() {
            return jobs.stream().filter(job -> !job.isKeeper()).toList();
        }

        boolean isEmpty() {
            return jobs.isEmpty() && unconfirmed == 0;
        }
    }

    /** Asks Slurm, and changes nothing. */
    Census count() {
        List<JobArrays.Array> known = arrays.all();
        List<Slurm.Job> jobs = slurm.jobs(spool);
        int unconfirmed = 0;
        for (JobArrays.Array array : known) {
            if (array.mayYetAppear() && !hasAppeared(array, jobs)) {
                unconfirmed += array.size();
            }
        }
        return new Census(jobs, known, unconfirmed);
    }

    private boolean hasAppeared(JobArrays.Array array, List<Slurm.Job> jobs) {
        return jobs.stream().anyMatch(job -> !job.isKeeper() && array.holds(job.element()))
                || Worker.allIn(spool).stream().anyMatch(worker -> array.holds(worker.element()));
    }

    /** Asks Slurm, and takes back the chunks of the workers that it no longer has. */
    Census survey() {
        // Before Slurm is asked: a worker that starts in between must not be taken for one that has gone.
        Map<Pool.Claim, Worker> claims = pool.unfinishedClaims();
        List<Worker> workers = Worker.allIn(spool);
        Census census = count();
        Map<Integer, Slurm.Job> byElement = new HashMap<>();
        census.elements().forEach(job -> byElement.put(job.element(), job));
        Predicate<Worker> gone = worker -> {
            Slurm.Job job = byElement.get(worker.element());
            return job == null
                    || (worker.restarts() < job.restarts() && !job.state().equals("COMPLETING"));
        };
        workers.stream().filter(gone).forEach(worker -> worker.declareEnded(spool, false));
        pool.takeBack(claims, gone);
        return census;
    }

    /** Submits or cancels what the spool calls for now. */
    void tend() {
        tend(survey());
    }

    void tend(Census census) {
        Optional<Supervision.Step> stop = spool.stopRequest();
        if (stop.isPresent() && stop.get().compareTo(Supervision.Step.TERMINATE) >= 0) {
            slurm.cancel(census.jobs);
        } else if (stop.isPresent() || pool.isComplete()) {
            slurm.cancelPending(census.jobs);
        } else {
            // Slurm holds these until somebody releases them.
            slurm.cancel(census.jobs.stream()
                    .filter(job -> job.isPending() && job.reason().contains("launch failed"))
                    .toList());
            topUp(census);
            if (spool.isDetached()) {
                appointKeeper();
            }
        }
    }

    /** Spares Slurm the question if the files show enough workers. */
    void tendIfShortOfWorkers() {
        int working = spool.list(Spool.RESULTS).size() - spool.list(Spool.ENDED).size();
        if (elementsForClaimable() > working) {
            tend();
        }
    }

    private int elementsForClaimable() {
        long slots = manifest.slots();
        return (int) ((pool.claimable(manifest.elements() * slots) + slots - 1) / slots);
    }

    private void topUp(Census census) {
        List<Slurm.Job> elements = census.elements();
        int present = elements.size() + census.unconfirmed;
        long onTheirWay = census.unconfirmed
                + elements.stream()
                        .filter(job -> !spool.has(Spool.RESULTS, new Worker(job.element(), job.restarts()).name()))
                        .count();
        long wanted = present >= manifest.elements()
                ? 0
                : Math.min(manifest.elements() - present, elementsForClaimable() - onTheirWay);
        if (wanted > 0 && isWorthAnotherWave(census, present)) {
            submit(census.arrays.stream().mapToInt(JobArrays.Array::size).sum(), (int) wanted);
        }
    }

    /** Throws if it is not, and no element is left to do the work. */
    private boolean isWorthAnotherWave(Census census, int present) {
        List<Worker> workers = Worker.allIn(spool);
        Set<Integer> promising = new HashSet<>();
        census.elements().forEach(job -> promising.add(job.element()));
        workers.stream()
                .filter(worker -> worker.end(spool).map(Worker.End::wasOfUse).orElse(true))
                .forEach(worker -> promising.add(worker.element()));
        int latest = promising.stream().max(Comparator.naturalOrder()).orElse(-1);
        List<JobArrays.Array> useless =
                census.arrays.stream().filter(array -> array.first() > latest).toList();
        boolean noneStarted =
                workers.isEmpty() && present == 0 && useless.stream().anyMatch(JobArrays.Array::isAccepted);
        if (useless.size() < MOST_USELESS_ARRAYS && !noneStarted) {
            return true;
        } else if (present > 0) {
            return false;
        }
        throw SalvoException.trouble(diagnosis(useless.get(useless.size() - 1), noneStarted));
    }

    private String diagnosis(JobArrays.Array last, boolean noneStarted) {
        Optional<String> lastWords = arrays.lastWords(last);
        if (lastWords.isPresent() || !noneStarted) {
            return "giving up, as the Slurm elements "
                    + (noneStarted
                            ? "could not start."
                            : "end before any task does. They may need more --time or --mem (--slurm-arg).")
                    + lastWords
                            .map(words -> " The last one said:\n" + Slurm.quoted(words))
                            .orElse("");
        }
        return "the Slurm elements ended without a word. Unless they were cancelled, the nodes cannot see or write to "
                + Bytes.printable(FileNames.text(spool.path()))
                + ". Name a folder on a shared file system with --slurm-folder.";
    }

    private void submit(int firstElement, int count) {
        int next = firstElement;
        while (next < firstElement + count) {
            int size = Math.min(arraySize, firstElement + count - next);
            Slurm.Answer answer = arrays.submit(next, size);
            if (answer == Slurm.Answer.ACCEPTED) {
                next += size;
            } else if (answer == Slurm.Answer.OVER_LIMIT && size > 1) {
                // What is left of a user's limit depends on their other jobs, so only sbatch can tell.
                arraySize = size / 2;
            } else {
                tellOnce(
                        answer == Slurm.Answer.OVER_LIMIT
                                ? "Slurm takes no more jobs for now; more elements follow as others end"
                                : "Slurm gave no clear answer; looking for the job in its queue");
                return;
            }
        }
    }

    private void appointKeeper() {
        List<Slurm.Job> jobs = slurm.jobs(spool);
        if (jobs.stream().anyMatch(job -> job.isKeeper() && job.isPending())) {
            return;
        }
        String ids = jobs.stream()
                .filter(job -> !job.isKeeper())
                .map(job -> ":" + job.id())
                .distinct()
                .collect(Collectors.joining());
        String when = ids.isEmpty() ? "--begin=now+60" : "--dependency=afterany" + ids;
        if (slurm.submit(spool, Element.KEEPER, Element.KEEPER, when, true) != Slurm.Answer.ACCEPTED) {
            tellOnce("warning: Slurm did not take the job that replaces ended elements; `salvo resume` does that too");
        }
    }

    /** A queue can be long, but some reasons never pass. */
    void explainWait(Census census) {
        List<Slurm.Job> elements = census.elements();
        if (!elements.isEmpty() && elements.stream().allMatch(Slurm.Job::isPending)) {
            tellOnce("waiting in Slurm's queue: "
                    + Bytes.printable(elements.get(0).reason()));
        }
    }

    void tellOnce(String message) {
        if (told.add(message)) {
            notices.accept(message);
        }
    }
}
