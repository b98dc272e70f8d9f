package dev.salvo.backend.slurm;

import dev.salvo.backend.slurm.spool.Chunk;
import dev.salvo.backend.slurm.spool.ChunkClaims;
import dev.salvo.backend.slurm.spool.Manifest;
import dev.salvo.backend.slurm.spool.ResultWriter;
import dev.salvo.backend.slurm.spool.Spool;
import dev.salvo.backend.slurm.spool.Worker;
import dev.salvo.parameter.Source;
import dev.salvo.plan.Plan;
import dev.salvo.process.Supervision;
import dev.salvo.process.Supervisor;
import dev.salvo.process.os.Spawner;
import dev.salvo.process.stdin.FileBlockStdin;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Threads;
import dev.salvo.system.UsageException;
import dev.salvo.task.Signal;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What runs on a node: it claims chunks and runs their tasks, until none is left. It opens no database. */
public final class Element {
    /** The hidden salvo command that the Slurm jobs run. */
    public static final String COMMAND = "slurm-job";

    static final String KEEPER = "keeper";
    static final String RESTART_COUNT = "SLURM_RESTART_COUNT";

    private static final long IDLE_POLL_NANOS = 50_000_000;
    private static final long WATCH_NANOS = 250_000_000;

    /** How long an allocation is kept while a stage ends elsewhere, or input is slow to come. */
    private static final Duration LONGEST_IDLE = Duration.ofSeconds(30);

    /** The pauses before each try to queue a missing keeper. */
    private static final List<Duration> KEEPER_CHECKS =
            List.of(Duration.ofSeconds(5), Duration.ofSeconds(30), Duration.ofMinutes(5));

    private final Spool spool;
    private final Worker worker;
    private final Caller caller;
    private final ChunkClaims chunkClaims;
    private final ClaimedTasks claimedTasks;
    private final Supervisor supervisor;
    private Supervision.@Nullable Step appliedStop;
    private volatile boolean over;

    Element(Spool spool, Worker worker, Caller caller) {
        this.spool = spool;
        this.worker = worker;
        this.caller = caller;
        Manifest manifest = spool.manifest();
        chunkClaims = new ChunkClaims(spool);
        claimedTasks = new ClaimedTasks(spool, worker);
        supervisor = new Supervisor(
                rulesOnNode(manifest.plan(), caller),
                Spawner.forCaller(caller),
                caller,
                manifest.runId(),
                claimedTasks,
                claimedTasks);
        supervisor.holdBackOutputFiles(Duration.ofNanos(ResultWriter.HOLD_BACK_NANOS));
        if (manifest.plan().source() instanceof Source.FileBlocks blocks) {
            // The element goes on and refuses each task, since one that gave up would only be replaced by another.
            supervisor.feedEachTask(new FileBlockStdin(blocks.file(), fault -> {}));
        }
    }

    /** Applies {@code -j N%} to the CPUs that Slurm gave this element. */
    private static Supervision rulesOnNode(Plan plan, Caller caller) {
        Supervision rules = plan.supervision();
        int percent = plan.slurm() == null ? 0 : plan.slurm().cpuPercent();
        if (percent == 0) {
            return rules;
        }
        int allocated = number(caller, "SLURM_CPUS_ON_NODE");
        int count = Supervision.Slots.share(
                percent, allocated > 0 ? allocated : Runtime.getRuntime().availableProcessors());
        List<String> values = rules.slots().values();
        return rules.with(rules.slots().withCount(values.isEmpty() ? count : Math.min(count, values.size())));
    }

    /** The arguments are the spool, and either the number of the array's first element or {@link #KEEPER}. */
    public static int runJob(List<String> arguments, Caller caller) {
        if (arguments.size() != 2 || caller.variable("SLURM_JOB_ID").isEmpty()) {
            throw new UsageException(COMMAND + " is for the jobs that `salvo run --backend slurm` submits.");
        }
        Spool spool = Spool.open(caller.file(arguments.get(0))).orElseThrow(() -> notVisible(arguments.get(0)));
        String directory = spool.manifest().plan().directory();
        if (!Files.isDirectory(FileNames.path(directory))) {
            throw notVisible(directory);
        }
        Caller inRunDirectory = caller.in(FileNames.path(directory));
        if (arguments.get(1).equals(KEEPER)) {
            new ElementManager(spool, inRunDirectory, caller::tell).reconcileAsKeeper();
        } else {
            int index = number(caller, "SLURM_ARRAY_TASK_ID");
            int element = Integer.parseInt(arguments.get(1)) + index;
            if (index == 0 && spool.isDetached()) {
                Threads.daemon("queue-keeper", () -> queueKeeperIfMissing(spool, inRunDirectory))
                        .start();
            }
            new Element(spool, new Worker(element, number(caller, RESTART_COUNT)), inRunDirectory).run();
        }
        return ExitStatus.SUCCESS;
    }

    /** At a tight submit limit, there is room for the next keeper only once the one that submitted this element ends. */
    private static void queueKeeperIfMissing(Spool spool, Caller caller) {
        Keeper keeper =
                new Keeper(spool, new SlurmClient(caller, spool.manifest().cluster()));
        try {
            for (Duration pause : KEEPER_CHECKS) {
                LockSupport.parkNanos(pause.toNanos());
                if (spool.stopRequest().isPresent() || keeper.submitIfMissing()) {
                    return;
                }
            }
        } catch (SalvoException e) {
            caller.tell("going on without a keeper: " + e.getMessage());
        }
    }

    private static int number(Caller caller, String variable) {
        return caller.variable(variable).map(Integer::parseInt).orElse(0);
    }

    private static SalvoException notVisible(String folder) {
        return SalvoException.systemError("this node cannot see " + Bytes.printable(folder));
    }

    void run() {
        Runnable restoreSignal = caller.console().isProcessOwn() ? Signal.TERM.handle(this::endWithJob) : () -> {};
        boolean exitsVoluntarily;
        try (claimedTasks;
                supervisor) {
            Threads.daemon("watch", this::watch).start();
            try {
                reclaimFromEarlierProcesses();
                work();
            } catch (RuntimeException e) {
                supervisor.abort(e);
            }
            supervisor.awaitIdle();
            exitsVoluntarily = !supervisor.isHalted();
        } finally {
            over = true;
            restoreSignal.run();
        }
        worker.declareEnded(spool, exitsVoluntarily);
        if (supervisor.fatalError().isPresent()) {
            throw supervisor.fatalError().get();
        }
    }

    private void endWithJob() {
        claimedTasks.distrustUnwrittenEnds();
        supervisor.stop(Supervision.Step.TERMINATE, ResultWriter.ELEMENT_ENDED);
    }

    /** Slurm restarts an element only after its previous process has ended, so its chunks can be reclaimed. */
    private void reclaimFromEarlierProcesses() {
        if (worker.restarts() > 0) {
            Predicate<Worker> isEarlier =
                    other -> other.element() == worker.element() && other.restarts() < worker.restarts();
            Map<ChunkClaims.Claim, Worker> claims = chunkClaims.unfinishedClaims();
            claims.values().stream().filter(isEarlier).forEach(earlier -> earlier.markPreempted(spool));
            chunkClaims.reclaim(claims, isEarlier);
        }
    }

    private void work() {
        long busyNanos = System.nanoTime();
        while (awaitFreeSlot()) {
            boolean isSurplus = SurplusElements.includes(spool, worker.element());
            Optional<ChunkClaims.Claim> claim = isSurplus ? Optional.empty() : chunkClaims.claim(worker);
            claim.ifPresent(this::runChunk);
            if (claim.isPresent() || !claimedTasks.isEmpty()) {
                busyNanos = System.nanoTime();
            } else if (isSurplus
                    || chunkClaims.isExhausted()
                    || System.nanoTime() - busyNanos > LONGEST_IDLE.toNanos()) {
                return;
            }
            LockSupport.parkNanos(claim.isPresent() ? 0 : IDLE_POLL_NANOS);
        }
    }

    /** A chunk is claimed only for a free slot: until then, another element may get to it sooner. */
    private boolean awaitFreeSlot() {
        supervisor.awaitFreeSlot();
        applyStopRequest();
        return !supervisor.isHalted();
    }

    private void runChunk(ChunkClaims.Claim claim) {
        Chunk chunk = Chunk.read(spool, claim.chunk());
        claimedTasks.haltIfEarlierStageFailed(chunk);
        List<Worker> predecessors = claim.round() == 0
                ? List.of()
                : chunkClaims.workersOf(claim.chunk()).subList(0, claim.round());
        if (claim.chunk() > 0 && claim.chunk() == chunk.stage().firstChunk() && spool.isDetached()) {
            Threads.daemon("replace-elements", this::replaceExitedElements).start();
        }
        List<Chunk.Item> items = claimedTasks.take(claim.chunk(), chunk, predecessors);
        // The last stage may have ended in a halt since this worker looked.
        applyStopRequest();
        for (Chunk.Item item : items) {
            supervisor.reserve().ifPresent(turn -> supervisor.submit(claimedTasks.task(turn, item)));
        }
    }

    /** Replaces the elements that exited while waiting for this stage, since a detached run has no salvo to do it. */
    private void replaceExitedElements() {
        try {
            new ElementManager(spool, caller, caller::tell).reconcileIfShortOfWorkers();
        } catch (SalvoException e) {
            caller.tell("going on without more elements: " + e.getMessage());
        }
    }

    private void watch() {
        try {
            while (!over) {
                applyStopRequest();
                LockSupport.parkNanos(WATCH_NANOS);
            }
        } catch (RuntimeException e) {
            supervisor.abort(e);
        }
    }

    /** A worker that was declared ended, say because its node's daemon died, kills its tasks: others now have them. */
    private synchronized void applyStopRequest() {
        Supervision.Step step = spool.has(Spool.ENDED, worker.name())
                ? Supervision.Step.KILL
                : spool.stopRequest().orElse(null);
        if (step != null && step != appliedStop) {
            appliedStop = step;
            supervisor.stop(step, "interrupted");
        }
    }
}
