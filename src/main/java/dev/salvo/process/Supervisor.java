package dev.salvo.process;

import dev.salvo.process.os.Spawner;
import dev.salvo.process.queue.Assignment;
import dev.salvo.process.queue.Chains;
import dev.salvo.process.queue.TaskClock;
import dev.salvo.process.queue.TaskQueue;
import dev.salvo.process.stdin.TaskStdin;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.HaltCause;
import dev.salvo.task.OutputSink;
import dev.salvo.task.Pace;
import dev.salvo.task.Task;
import dev.salvo.task.TaskListener;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on this machine, and decides on retries and halting. Each running task has a worker thread, which starts
 * the process, passes on its output and reaps it. A slow reader of that output therefore slows the task, and nothing
 * piles up in memory. {@link TaskQueue} decides what starts when, and {@link AttemptRunner} carries out each attempt.
 */
public final class Supervisor extends Dispatcher {
    public static final String RUN_VARIABLE = "SALVO_RUN";
    static final String TASK_VARIABLE = "SALVO_TASK";

    private static final Duration LONGEST_RETRY_DELAY = Duration.ofDays(1);

    private final Supervision rules;
    private final TaskQueue queue;
    private final Workers workers = new Workers(this::work, this::workerRefused);
    private final RoomWait roomWait;
    private final ProcessRunner processes;
    private final AttemptRunner attempts;
    private final HaltCounter haltCounter;
    private final SlotLimit slotLimit;

    private final long totalMemory;
    private final @Nullable DemandWarnings demandWarnings;
    private volatile @Nullable Chains chains;

    /** Those of the rules, or of the latest adjustment. */
    private volatile Supervision.Slots slots;

    /** @param caller its directory is the run's */
    public Supervisor(
            Supervision rules, Spawner spawner, Caller caller, String runId, OutputSink output, TaskListener listener) {
        this(rules, spawner, caller, runId, output, listener, TaskClock.SYSTEM);
    }

    Supervisor(
            Supervision rules,
            Spawner spawner,
            Caller caller,
            String runId,
            OutputSink output,
            TaskListener listener,
            TaskClock clock) {
        this.rules = rules;
        this.haltCounter = new HaltCounter(rules.halting());
        this.queue = new TaskQueue(rules.timing().startDelay(), clock, workers::add);
        this.roomWait = new RoomWait(queue, output::notice, this::abort);
        this.slotLimit = new SlotLimit(spawner);
        this.slots = rules.slots();
        queue.resize(slotLimit.fit(slots.count(), output::notice), slots.values());
        if (rules.fitting().watchesMachine()) {
            MachineWatch.attach(queue, rules.fitting(), output::notice);
        }
        Demands demands = rules.fitting().demands();
        this.totalMemory = demands == null ? 0 : demands.memoryToShare();
        this.demandWarnings = demands == null ? null : new DemandWarnings(totalMemory, output::notice);
        if (demands != null) {
            queue.startWhatFits(totalMemory, false);
        }
        Launcher launcher = new Launcher(spawner, caller, runId, rules, output.isDirect());
        this.processes = new ProcessRunner(rules, spawner, launcher, clock, output, this::abort);
        this.attempts = new AttemptRunner(rules, this, processes, roomWait, output, listener, clock);
    }

    /** Has the tasks of each chain run one at a time. To be called before any place is reserved. */
    public void runInChains(Chains.Listener unstartedTasks) {
        queue.startWhatFits(totalMemory, true);
        chains = new Chains(queue, unstartedTasks);
    }

    /** Tells the number of rows, once that is known, for a rule that halts at a share of them. */
    public void useTotal(Supplier<OptionalLong> rows) {
        haltCounter.useTotal(rows);
    }

    /** Has every task that starts from now on get its stdin from this. */
    public void feedEachTask(TaskStdin stdin) {
        processes.feedEachTask(stdin);
    }

    /**
     * Has a task's output files wait this long before they move into place. Where salvo and its tasks are signalled
     * together, a task may exit with 0 and half an output before salvo has handled its own signal.
     */
    public void holdBackOutputFiles(Duration delay) {
        attempts.holdBackOutputFiles(delay);
    }

    @Override
    public OptionalLong reserve() {
        return queue.reserve();
    }

    @Override
    public void submit(Task task) {
        if (chains == null) {
            queue.submit(task);
            return;
        }
        try {
            chains.submit(task);
        } catch (RuntimeException e) {
            // A place may have been left reserved, and the run would wait for it for ever.
            abort(e);
        }
    }

    @Override
    public void awaitFreeSlot() {
        queue.awaitFreeSlot();
    }

    @Override
    public void endStage() {
        awaitIdle();
        if (rules.halting().holdsBackStage(haltCounter.failures())) {
            stop(Supervision.Step.START_NO_MORE, "an earlier stage failed");
        }
    }

    @Override
    public void awaitIdle() {
        queue.awaitIdle();
    }

    @Override
    public boolean isHalted() {
        return queue.isHalted();
    }

    @Override
    public int runningCount() {
        return processes.runningCount();
    }

    @Override
    public Pace pace() {
        return queue.pace();
    }

    @Override
    public void adjust(Adjustment change) {
        if (change.elements() > 0) {
            throw new UsageException("it is not on a cluster, so it has no --slurm-elements. Use -j.");
        }
        Supervision.Slots wanted = change.changesSlots() ? checked(change.applyTo(slots)) : null;
        // Pausing comes first and continuing last, so that no task starts under half of the change.
        if (change.pauses()) {
            queue.setPaused(true);
        }
        if (wanted != null) {
            slots = wanted;
            queue.resize(wanted.count(), wanted.values());
        }
        if (change.continues()) {
            queue.setPaused(false);
        }
    }

    private Supervision.Slots checked(Supervision.Slots wanted) {
        if (wanted.count() > 1 && rules.stdin() == Supervision.Stdin.TERMINAL) {
            throw new UsageException("its tasks own the terminal (-i), so it runs one at a time.");
        }
        if (wanted.count() == Supervision.Slots.MOST) {
            return wanted.withCount(slotLimit.most());
        }
        slotLimit.check(wanted.count());
        return wanted;
    }

    @Override
    public void stop(Supervision.Step step, String reason) {
        queue.halt();
        halted.complete(null);
        if (step != Supervision.Step.START_NO_MORE) {
            processes.stopAll(step, reason);
        }
    }

    @Override
    public void ctrlCPressed() {
        if (processes.receiveCtrlC()) {
            queue.halt();
            processes.markInterruptedByCtrlC();
        }
    }

    @Override
    public void abandon() {
        queue.abandon();
    }

    @Override
    public void suspend() {
        processes.suspend();
    }

    private void work() {
        try {
            for (Assignment next = queue.take(); next != null; next = queue.take()) {
                Duration retryAfter = null;
                try {
                    retryAfter = runAttempt(next).willRetry() ? retryDelay(next.attempt()) : null;
                } catch (RuntimeException e) {
                    abort(e);
                } catch (OutOfMemoryError e) {
                    abort(SalvoException.systemError("out of memory or threads; try a smaller -j", e));
                } finally {
                    queue.finish(next, retryAfter);
                }
            }
        } catch (InterruptedException | OutOfMemoryError e) {
            abort(SalvoException.systemError("cannot keep " + queue.pace().slots() + " slots; try a smaller -j", e));
        } finally {
            workers.settle();
        }
    }

    private AttemptEnded runAttempt(Assignment next) {
        if (demandWarnings != null) {
            demandWarnings.check(next.task(), queue.pace().slots());
        }
        AttemptEnded attempt = attempts.run(next);
        if (chains != null && !attempt.willRetry()) {
            chains.ended(next.task(), attempt.outcome().succeeded());
        }
        return attempt;
    }

    private void workerRefused() {
        if (!queue.workerRefused()) {
            roomWait.giveUp();
        }
    }

    /** The attempt's process has been spawned, or there will be none. */
    void spawned() {
        queue.spawned();
        workers.settle();
        roomWait.warnIfLimited();
    }

    private Duration retryDelay(int failedAttempts) {
        Duration delay = rules.retries().firstDelay().multipliedBy(1L << Math.min(failedAttempts - 1, 20));
        return Collections.min(List.of(delay, LONGEST_RETRY_DELAY));
    }

    /** Halts the run if the attempt reaches the limit of its rule, and returns whether it did. */
    boolean haltIfDue(AttemptEnded attempt) {
        if (!haltCounter.add(attempt)) {
            return false;
        }
        boolean now = rules.halting().when() == Supervision.Halt.NOW;
        String reason = "ended after another task " + (attempt.outcome().succeeded() ? "succeeded" : "failed");
        stop(now ? Supervision.Step.TERMINATE : Supervision.Step.START_NO_MORE, reason);
        return true;
    }

    @Override
    public Optional<HaltCause> haltCause() {
        return haltCounter.cause();
    }

    @Override
    public void close() {
        queue.halt();
        processes.close();
    }
}
