package dev.salvo.backend.slurm;

import dev.salvo.backend.slurm.spool.ChunkClaims;
import dev.salvo.backend.slurm.spool.ElementLimit;
import dev.salvo.backend.slurm.spool.Manifest;
import dev.salvo.backend.slurm.spool.Spool;
import dev.salvo.backend.slurm.spool.Worker;
import dev.salvo.process.Supervision;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Submits and cancels array elements to match the work left in a spool. All its state is in the spool and in Slurm, so
 * any process can do this: the submitting salvo, one that reattaches, or in a detached run its {@link Keeper}.
 */
final class ElementManager {
    private static final int MAX_ARRAYS_WITHOUT_PROGRESS = 5;
    private static final Duration KEEPER_RETRY = Duration.ofSeconds(20);

    private final Spool spool;
    private final Manifest manifest;
    private final SlurmClient slurm;
    private final JobArrays arrays;
    private final ChunkClaims chunkClaims;
    private final Consumer<String> notices;
    private final Set<String> told = new HashSet<>();
    private final ArraySubmitter submitter;
    private final Keeper keeper;
    private final ElementLimit limit;

    ElementManager(Spool spool, Caller caller, Consumer<String> notices) {
        this.spool = spool;
        this.manifest = spool.manifest();
        this.slurm = new SlurmClient(caller, manifest.cluster());
        this.arrays = new JobArrays(spool, slurm);
        this.chunkClaims = new ChunkClaims(spool);
        this.notices = notices;
        this.submitter = new ArraySubmitter(arrays, manifest.arraySize(), InstantSource.system(), this::tellOnce);
        this.limit = new ElementLimit(spool);
        this.keeper = new Keeper(spool, slurm);
    }

    /**
     * The spool's jobs in Slurm's queue.
     *
     * @param unconfirmed how many elements were perhaps submitted, but are not in the queue yet
     */
    record QueueState(List<SlurmClient.Job> jobs, List<JobArrays.Array> arrays, int unconfirmed) {
        List<SlurmClient.Job> elements() {
            return jobs.stream().filter(job -> !job.isKeeper()).toList();
        }

        boolean isEmpty() {
            return jobs.isEmpty() && unconfirmed == 0;
        }
    }

    /** Asks Slurm, and changes nothing. */
    QueueState queryQueue() {
        List<JobArrays.Array> known = arrays.all();
        List<SlurmClient.Job> jobs = slurm.jobs(spool);
        int unconfirmed = 0;
        for (JobArrays.Array array : known) {
            if (array.mayYetAppear() && !hasAppeared(array, jobs)) {
                unconfirmed += array.size();
            }
        }
        return new QueueState(jobs, known, unconfirmed);
    }

    private boolean hasAppeared(JobArrays.Array array, List<SlurmClient.Job> jobs) {
        return jobs.stream().anyMatch(job -> !job.isKeeper() && array.holds(job.element()))
                || Worker.allIn(spool).stream().anyMatch(worker -> array.holds(worker.element()));
    }

    /** Asks Slurm, and takes back the chunks of the workers that it no longer has. */
    QueueState queryQueueAndReclaim() {
        // Read these before asking Slurm, or a worker that starts in between would be mistaken for a dead one.
        Map<ChunkClaims.Claim, Worker> claims = chunkClaims.unfinishedClaims();
        List<Worker> workers = Worker.allIn(spool);
        QueueState queue = queryQueue();
        Map<Integer, SlurmClient.Job> byElement = new HashMap<>();
        queue.elements().forEach(job -> byElement.put(job.element(), job));
        Predicate<Worker> gone = worker -> {
            SlurmClient.Job job = byElement.get(worker.element());
            return job == null
                    || (worker.restarts() < job.restarts() && !job.state().equals("COMPLETING"));
        };
        markPreempted(claims.values().stream().filter(gone).toList(), byElement.keySet());
        workers.stream().filter(gone).forEach(worker -> worker.declareEnded(spool, false));
        chunkClaims.reclaim(claims, gone);
        return queue;
    }

    /** Notes which of the workers that left tasks unfinished were not to blame. Those still listed were requeued. */
    private void markPreempted(List<Worker> lost, Set<Integer> listedElements) {
        Set<Integer> preempted = new HashSet<>(listedElements);
        if (lost.stream().anyMatch(worker -> !listedElements.contains(worker.element()))) {
            slurm.preemptedJobs(spool).stream()
                    .filter(job -> !job.isKeeper())
                    .forEach(job -> preempted.add(job.element()));
        }
        lost.stream()
                .filter(worker -> preempted.contains(worker.element()))
                .forEach(worker -> worker.markPreempted(spool));
    }

    /** The keeper's work. Nobody would try again after it, so it waits for a Slurm that is unreachable or refuses. */
    void reconcileAsKeeper() {
        Instant deadline = Instant.now().plus(ArraySubmitter.LONGEST_REFUSAL);
        for (; ; LockSupport.parkNanos(KEEPER_RETRY.toNanos())) {
            QueueState queue;
            try {
                queue = queryQueueAndReclaim();
            } catch (SalvoException e) {
                if (Instant.now().isAfter(deadline)) {
                    throw e;
                }
                continue;
            }
            reconcile(queue);
            if (!submitter.isWaitingOutRefusal()) {
                return;
            }
        }
    }

    /** Submits or cancels what the spool calls for now. */
    void reconcile() {
        reconcile(queryQueueAndReclaim());
    }

    void reconcile(QueueState queue) {
        Optional<Supervision.Step> stop = spool.stopRequest();
        if (stop.isPresent() && stop.get().compareTo(Supervision.Step.TERMINATE) >= 0) {
            submitter.forgetRefusal();
            slurm.cancel(queue.jobs);
        } else if (stop.isPresent() || chunkClaims.isComplete()) {
            submitter.forgetRefusal();
            slurm.cancelPending(queue.jobs);
        } else {
            cancelHeld(queue);
            if (limit.wasAdjusted()) {
                slurm.cancelPendingElements(SurplusElements.markBeyond(limit.get(), queue.elements(), spool));
            }
            submitMissingElements(queue);
            if (spool.isDetached() && !submitter.isWaitingOutRefusal() && !keeper.submitIfMissing()) {
                tellOnce(
                        "warning: Slurm did not take the job that replaces ended elements; `salvo resume` does that too");
            }
        }
    }

    /** A job that Slurm holds after a failure would wait for ever. Once it is cancelled, it is replaced. */
    private void cancelHeld(QueueState queue) {
        List<SlurmClient.Job> held =
                queue.jobs.stream().filter(SlurmClient.Job::isHeldAfterFailure).toList();
        held.forEach(job -> tellOnce("cancelling a job that Slurm could not start: " + Bytes.printable(job.reason())));
        slurm.cancel(held);
    }

    /** Does not ask Slurm if the files show enough workers. */
    void reconcileIfShortOfWorkers() {
        int working = spool.list(Spool.RESULTS).size() - spool.list(Spool.ENDED).size();
        if (elementsForClaimable() > working) {
            reconcile();
        }
    }

    private int elementsForClaimable() {
        long slots = manifest.slots();
        return (int) ((chunkClaims.claimable(limit.get() * slots) + slots - 1) / slots);
    }

    private void submitMissingElements(QueueState queue) {
        List<SlurmClient.Job> elements = queue.elements();
        int present = elements.size() + queue.unconfirmed;
        long starting = queue.unconfirmed
                + elements.stream()
                        .filter(job -> !spool.has(Spool.RESULTS, new Worker(job.element(), job.restarts()).name()))
                        .count();
        int room = limit.get() - present;
        long wanted = room <= 0 ? 0 : Math.min(room, elementsForClaimable() - starting);
        if (wanted > 0 && shouldSubmitMore(queue, present)) {
            submit(queue, (int) wanted, present > 0);
        } else {
            submitter.forgetRefusal();
        }
    }

    /** False once several arrays in a row have made no progress. Throws if, besides, no element is left. */
    private boolean shouldSubmitMore(QueueState queue, int present) {
        List<Worker> workers = Worker.allIn(spool);
        // An element that was cancelled as surplus is no sign of trouble.
        Set<Integer> liveOrProductive = new HashSet<>(SurplusElements.allIn(spool));
        queue.elements().forEach(job -> liveOrProductive.add(job.element()));
        workers.stream()
                .filter(worker -> worker.wasPreempted(spool)
                        || worker.end(spool).map(Worker.End::madeProgress).orElse(true))
                .forEach(worker -> liveOrProductive.add(worker.element()));
        int latest = liveOrProductive.stream().max(Comparator.naturalOrder()).orElse(-1);
        List<JobArrays.Array> withoutProgress =
                queue.arrays.stream().filter(array -> array.first() > latest).toList();
        boolean noneStarted =
                workers.isEmpty() && present == 0 && withoutProgress.stream().anyMatch(JobArrays.Array::isAccepted);
        if (withoutProgress.size() < MAX_ARRAYS_WITHOUT_PROGRESS && !noneStarted) {
            return true;
        } else if (present > 0) {
            return false;
        }
        throw SalvoException.systemError(diagnosis(withoutProgress.get(withoutProgress.size() - 1), noneStarted));
    }

    private String diagnosis(JobArrays.Array last, boolean noneStarted) {
        Optional<String> logTail = arrays.logTail(last);
        if (logTail.isPresent() || !noneStarted) {
            return "giving up, as the Slurm elements "
                    + (noneStarted
                            ? "could not start."
                            : "end before any task does. They may need more --time or --mem (--slurm-arg).")
                    + logTail.map(words -> " The last one said:\n" + SlurmClient.quoted(words))
                            .orElse("");
        }
        return "the Slurm elements ended without writing a log. Unless they were cancelled,"
                + " the nodes cannot see or write to "
                + Bytes.printable(FileNames.text(spool.path()))
                + ". Name a folder on a shared file system with --slurm-folder.";
    }

    private void submit(QueueState queue, int count, boolean hasElements) {
        int first = queue.arrays.stream().mapToInt(JobArrays.Array::size).sum();
        boolean needsKeeper = spool.isDetached() && !Keeper.isQueuedIn(queue.jobs);
        if (needsKeeper) {
            keeper.submitPlaceholder();
        }
        ArraySubmitter.Result result = submitter.submit(first, count);
        if (needsKeeper) {
            keeper.cancelPlaceholder();
            if (!hasElements && result.accepted() == 0 && result.reply().answer() == SlurmClient.Answer.OVER_LIMIT) {
                // If there is room for only one job, an element gets it. That one queues a keeper when it can.
                result = submitter.submit(first, 1);
            }
        }
        submitter.report(result.reply(), hasElements || result.accepted() > 0);
    }

    /** Shows Slurm's reason for keeping every element pending, since some reasons never go away. */
    void explainWait(QueueState queue) {
        List<SlurmClient.Job> elements = queue.elements();
        if (!elements.isEmpty() && elements.stream().allMatch(SlurmClient.Job::isPending)) {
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
