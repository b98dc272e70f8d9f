package dev.salvo.backend.slurm;

import static java.util.Objects.requireNonNull;

import dev.salvo.backend.RemoteRun;
import dev.salvo.backend.slurm.spool.ChunkClaims;
import dev.salvo.backend.slurm.spool.Chunker;
import dev.salvo.backend.slurm.spool.ElementLimit;
import dev.salvo.backend.slurm.spool.Manifest;
import dev.salvo.backend.slurm.spool.Spool;
import dev.salvo.history.RunRecord;
import dev.salvo.history.RunSummary;
import dev.salvo.history.Snapshot;
import dev.salvo.output.Output;
import dev.salvo.plan.Plan;
import dev.salvo.plan.SlurmSettings;
import dev.salvo.process.Adjustment;
import dev.salvo.process.Supervision;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.task.Counts;
import dev.salvo.task.Pace;
import dev.salvo.task.TaskCounter;
import dev.salvo.task.TaskListener;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/** A run's work on the cluster, from the creation of its spool until the last result has been merged. */
public final class Submission implements RemoteRun {
    /** Where the launcher leaves its own path. */
    private static final String LAUNCHER_PROPERTY = "salvo.launcher";

    /** What an invocation does with a submission. */
    enum Purpose {
        /** Writes its rows, and merges its results until it ends. */
        FOLLOW,
        /** Writes its rows, and returns without waiting for results. */
        DETACH,
        /** Merges the results that it has, and lets it start no more tasks. */
        COLLECT
    }

    private final Spool spool;
    private final Caller caller;
    private final boolean isNew;

    private Submission(Spool spool, Caller caller, boolean isNew) {
        this.spool = spool;
        this.caller = caller;
        this.isNew = isNew;
    }

    /** Makes the spool of a plan that is for Slurm. No job is submitted yet. */
    static Submission create(Plan plan, RunRecord record, Caller caller) {
        SlurmSettings settings = requireNonNull(plan.slurm());
        Path parent = parentFolder(settings, record);
        String cluster = SlurmVariables.cluster(caller);
        SlurmClient.Limits limits = new SlurmClient(caller, cluster).limits();
        String launcher = System.getProperty(LAUNCHER_PROPERTY);
        if (launcher == null) {
            throw SalvoException.systemError("the nodes need salvo's launcher, so start salvo through bin/salvo.");
        }
        String name = "salvo-" + record.id() + "-"
                + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
        // MaxJobCount is shared by all users, and ended jobs count against it for some minutes.
        int ceiling = Math.max(1, limits.jobs() / 2);
        int elements = Math.min(settings.elements(), ceiling);
        long earlier = record.past().successesInThisRun();
        Manifest manifest =
                new Manifest(record.id(), name, cluster, launcher, elements, limits.arraySize(), earlier, plan);
        Spool spool = Spool.create(parent, manifest);
        new ElementLimit(spool).allowUpTo(ceiling);
        return new Submission(spool, caller, true);
    }

    private static Path parentFolder(SlurmSettings settings, RunRecord record) {
        if (!record.isListed()) {
            throw new UsageException("a run on Slurm must be in the history, or its jobs could not be found again."
                    + " Leave out --no-history, or point XDG_STATE_HOME at a folder that can be written to.");
        }
        Path parent = settings.folder() != null
                ? FileNames.path(settings.folder())
                : record.folder()
                        .orElseThrow(() -> new UsageException("name a folder that the nodes see with --slurm-folder."))
                        .path();
        if (FileNames.text(parent).contains("\\")) {
            throw new UsageException("Slurm cannot write logs to " + Bytes.printable(FileNames.text(parent))
                    + ", which has a backslash. Name another folder with --slurm-folder.");
        }
        return parent;
    }

    /** Empty if the folder is gone. */
    public static Optional<Submission> open(String spoolFolder, Caller caller) {
        return Spool.open(FileNames.path(spoolFolder)).map(spool -> new Submission(spool, caller, false));
    }

    @Override
    public Plan plan() {
        return spool.manifest().plan();
    }

    boolean isNew() {
        return isNew;
    }

    /** Whether any of its Slurm jobs may still start tasks. */
    boolean isUnderWay() {
        return spool.stopRequest().isEmpty() && hasJobs();
    }

    /** Slurm is asked only if the files do not show that every chunk is done. */
    @Override
    public boolean hasJobs() {
        return !new ChunkClaims(spool).isComplete()
                && !elementManager().queryQueue().isEmpty();
    }

    private ElementManager elementManager() {
        return new ElementManager(spool, caller, caller::tell);
    }

    /** Notes the spool in the record, and has the reader skip the rows that the spool holds already. */
    SlurmDispatcher connect(Purpose purpose, RunRecord record, TaskCounter counter, Output output) {
        Chunker chunker = new Chunker(spool);
        RecordedAttempts recorded = isNew ? null : new RecordedAttempts();
        if (recorded != null) {
            record.replay(recorded);
        }
        try {
            chunker.skipWritten(item -> record.past().noteHandedOut(item.number(), item.key()));
        } catch (SalvoException damaged) {
            // Results can be collected without their rows.
            if (purpose != Purpose.COLLECT) {
                throw damaged;
            }
        }
        record.useRemoteFolder(FileNames.text(spool.path()), !isNew);
        ResultReporter reporter = new ResultReporter(recorded, record.listener(), counter, output);
        return new SlurmDispatcher(spool, purpose, chunker, reporter, counter, output, caller);
    }

    @Override
    public RunSummary currentSummary(RunSummary run) {
        boolean hasJobs;
        try {
            hasJobs = hasJobs();
        } catch (SalvoException e) {
            caller.tell("warning: run " + run.id() + " may have ended: " + e.getMessage());
            hasJobs = true;
        }
        long total = run.counts().total();
        TaskCounter counter = new TaskCounter(spool.manifest().earlierSuccesses(), () -> OptionalLong.of(total));
        AttemptTimes times = new AttemptTimes();
        new ResultMerger(spool, new ResultReporter(null, times, counter, null)).mergeAll();
        Counts seen = counter.counts();
        Counts counts = new Counts(
                total, seen.succeeded(), seen.failed(), run.counts().skipped(), hasJobs ? seen.running() : 0);
        RunSummary current =
                run.surveyed(state(counts, hasJobs), counts, times.rate(), hasJobs ? Instant.now() : times.end(run));
        return current.state() == RunSummary.State.RUNNING
                ? current.withPace(Pace.ofElements(new ElementLimit(spool).get()))
                : current;
    }

    private RunSummary.State state(Counts counts, boolean hasJobs) {
        if (counts.allSucceeded()) {
            return RunSummary.State.SUCCEEDED;
        } else if (hasJobs) {
            return RunSummary.State.RUNNING;
        }
        boolean halted = spool.list(Spool.FAILURES).size()
                >= plan().supervision().halting().limit();
        return halted || counts.done() == counts.total() ? RunSummary.State.FAILED : RunSummary.State.INTERRUPTED;
    }

    @Override
    public void extend(Snapshot snapshot, TaskListener listener) {
        String runId = spool.manifest().runId();
        RecordedAttempts recorded = new RecordedAttempts();
        snapshot.replay(runId, recorded);
        TaskCounter unused = new TaskCounter(0, OptionalLong::empty);
        snapshot.extend(
                runId,
                ledger -> new ResultMerger(
                                spool,
                                new ResultReporter(recorded, TaskListener.all(List.of(listener, ledger)), unused, null))
                        .mergeAll());
    }

    @Override
    public Pace adjust(Adjustment change) {
        if (spool.stopRequest().isPresent()) {
            throw new UsageException("it is ending, and starts no more tasks.");
        }
        ElementManager elementManager = elementManager();
        // First, so that nothing changes if Slurm cannot be reached.
        ElementManager.QueueState queue = elementManager.queryQueueAndReclaim();
        new ElementLimit(spool).adjust(change);
        elementManager.reconcile(queue);
        return Pace.ofElements(change.elements());
    }

    @Override
    public boolean stop() {
        if (!hasJobs()) {
            return false;
        }
        spool.requestStop(Supervision.Step.TERMINATE);
        ElementManager elementManager = elementManager();
        for (ElementManager.QueueState queue = elementManager.queryQueueAndReclaim();
                !queue.jobs().isEmpty();
                queue = elementManager.queryQueueAndReclaim()) {
            elementManager.reconcile(queue);
            LockSupport.parkNanos(1_000_000_000);
        }
        return true;
    }

    @Override
    public void delete() {
        spool.delete();
    }
}
