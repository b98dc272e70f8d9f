package dev.salvo.process;

import dev.salvo.parameter.recording.SharedInput;
import dev.salvo.process.os.Spawner;
import dev.salvo.staging.Staging;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Launch;
import dev.salvo.task.Masker;
import dev.salvo.task.Outcome;
import dev.salvo.task.OutputSink;
import dev.salvo.task.ResourceUsage;
import dev.salvo.task.Task;
import dev.salvo.task.TaskListener;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs tasks on this machine, and decides on retries and halting. Each running task has a worker thread, which starts
 * the process, passes on its output and reaps it. A slow reader of that output therefore slows the task, and nothing
 * piles up in memory. {@link TaskQueue} decides what starts when, and {@link ProcessRunner} handles the processes.
 */
public final class Supervisor extends Dispatcher {
    public static final String RUN_VARIABLE = "SALVO_RUN";
    static final String TASK_VARIABLE = "SALVO_TASK";

    private static final Duration LONGEST_RETRY_DELAY = Duration.ofDays(1);

    private final Supervision rules;
    private final OutputSink output;
    private final TaskListener listener;
    private final TaskClock clock;
    private final TaskQueue queue;
    private final Workers workers = new Workers(this::work, this::workerRefused);
    private final RoomWait roomWait;
    private final ProcessRunner processes;
    private final AtomicLong failures = new AtomicLong();
    private volatile Duration outputFileDelay = Duration.ZERO;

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
        this.output = output;
        this.listener = listener;
        this.clock = clock;
        this.queue = new TaskQueue(rules.timing().startDelay(), clock, workers::add);
        this.roomWait = new RoomWait(queue, output::notice, this::abort);
        queue.resize(SlotLimit.apply(rules.slots().count(), spawner, output::notice));
        Launcher launcher = new Launcher(spawner, caller, runId, rules, output.isDirect());
        this.processes = new ProcessRunner(rules, spawner, launcher, clock, output, this::abort);
    }

    /** Has every task that starts from now on read all of this as its stdin. */
    public void feedEachTask(SharedInput stdin) {
        processes.feedEachTask(stdin);
    }

    /**
     * Has a task's output files wait this long before they move into place. Where salvo and its tasks are signalled
     * together, a task may exit with 0 and half an output before salvo has handled its own signal.
     */
    public void holdBackOutputFiles(Duration delay) {
        outputFileDelay = delay;
    }

    @Override
    public OptionalLong reserve() {
        return queue.reserve();
    }

    @Override
    public void submit(Task task) {
        queue.submit(task);
    }

    @Override
    public void awaitFreeSlot() {
        queue.awaitFreeSlot();
    }

    @Override
    public void endStage() {
        awaitIdle();
        if (rules.halting().holdsBackStage(failures.get())) {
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
            for (TaskQueue.Assignment next = queue.take(); next != null; next = queue.take()) {
                Duration retryAfter = null;
                try {
                    retryAfter = attempt(next).willRetry() ? retryDelay(next.attempt()) : null;
                } catch (RuntimeException e) {
                    abort(e);
                } catch (OutOfMemoryError e) {
                    abort(SalvoException.systemError("out of memory or threads; try a smaller -j", e));
                } finally {
                    queue.finish(next, retryAfter);
                }
            }
        } catch (InterruptedException | OutOfMemoryError e) {
            abort(SalvoException.systemError("cannot keep " + rules.slots().count() + " slots; try a smaller -j", e));
        } finally {
            workers.settle();
        }
    }

    private void workerRefused() {
        if (!queue.workerRefused()) {
            roomWait.giveUp();
        }
    }

    /** The attempt's process has been spawned, or there will be none. */
    private void spawned() {
        queue.spawned();
        workers.settle();
        roomWait.warnIfLimited();
    }

    private Duration retryDelay(int failedAttempts) {
        Duration delay = rules.retries().firstDelay().multipliedBy(1L << Math.min(failedAttempts - 1, 20));
        return Collections.min(List.of(delay, LONGEST_RETRY_DELAY));
    }

    private AttemptEnded attempt(TaskQueue.Assignment assignment) {
        Task task = assignment.task();
        String slotLabel = rules.slots().label(assignment.slot());
        Masker masker = task.masker();
        Launch launch = null;
        String refusal = "";
        try {
            launch = task.launchInSlot().apply(slotLabel);
        } catch (UsageException e) {
            refusal = masker.maskMessage(e.getMessage());
        }
        AttemptStarted start = new AttemptStarted(
                task.place(),
                task.number(),
                task.key(),
                assignment.attempt(),
                assignment.slot(),
                assignment.time(),
                masker.mask(task.row().texts()),
                launch == null ? "" : masker.mask(launch.command().bareText()),
                launch == null ? "" : masker.mask(launch.tag()));
        listener.started(start);
        OutputSink.Writer writer = output.open(start);
        if (launch != null) {
            writer.launching(masker.mask(launch.command().argv()));
        }
        AttemptOutput attemptOutput = new AttemptOutput(writer, start, listener, masker, this::abort);
        long startNanos = clock.nanoTime();
        ProcessRunner.Result result = launch == null
                ? notStarted(start, Outcome.Status.REFUSED, refusal)
                : executeWithFiles(launch, start, slotLabel, attemptOutput, masker);

        Outcome outcome = result.outcome();
        boolean willRetry = outcome.isFailure()
                && launch != null
                && start.attempt() <= rules.retries().count();
        AttemptEnded attempt = new AttemptEnded(
                start,
                Duration.ofNanos(clock.nanoTime() - startNanos),
                outcome,
                result.usage(),
                willRetry,
                outcome.succeeded() ? "" : attemptOutput.stderrTail(),
                outcome.succeeded() ? "" : attemptOutput.stdoutTail());
        if (attempt.isFinalFailure()) {
            countFailure();
        }
        attempt = attemptOutput.close(attempt);
        listener.ended(attempt);
        return attempt;
    }

    /** Output files move into place before the attempt is reported, so a recorded success always has them. */
    private ProcessRunner.Result executeWithFiles(
            Launch launch, AttemptStarted start, String slotLabel, AttemptOutput attemptOutput, Masker masker) {
        Staging staging = launch.staging();
        if (staging == null) {
            return execute(launch, start, slotLabel, attemptOutput, masker);
        }
        try (staging) {
            staging.begin();
            ProcessRunner.Result result = execute(launch, start, slotLabel, attemptOutput, masker);
            Outcome outcome =
                    result.outcome().succeeded() ? moveIntoPlace(staging, result.outcome(), masker) : result.outcome();
            if (outcome.isFailure()) {
                staging.readStdout(attemptOutput::keepStdout);
            }
            return new ProcessRunner.Result(outcome, result.usage());
        } catch (IOException e) {
            return notStarted(start, Outcome.Status.NOT_STARTED, reason(e, masker));
        }
    }

    private Outcome moveIntoPlace(Staging staging, Outcome success, Masker masker) {
        long due = System.nanoTime() + outputFileDelay.toNanos();
        try {
            staging.sync();
            while (due - System.nanoTime() > 0) {
                LockSupport.parkNanos(due - System.nanoTime());
            }
            if (processes.wereStopped()) {
                return success.as(Outcome.Status.INTERRUPTED, "interrupted");
            }
            staging.moveIntoPlace();
            return success;
        } catch (IOException e) {
            return success.as(Outcome.Status.FAILED, reason(e, masker));
        }
    }

    private static String reason(IOException failure, Masker masker) {
        return Bytes.printable(masker.mask(String.valueOf(failure.getMessage())));
    }

    private ProcessRunner.Result execute(
            Launch launch, AttemptStarted start, String slotLabel, AttemptOutput attemptOutput, Masker masker) {
        if (launch.command().argv().isEmpty()) {
            spawned();
            return new ProcessRunner.Result(new Outcome(Outcome.Status.SUCCEEDED, 0, 0, ""), ResourceUsage.NONE);
        }
        try {
            return roomWait.run(onSpawn -> processes.run(launch, start, slotLabel, attemptOutput, pid -> {
                onSpawn.run();
                spawned();
                listener.spawned(start, pid);
            }));
        } catch (IOException e) {
            return notStarted(start, Outcome.Status.NOT_STARTED, reason(e, masker));
        }
    }

    private ProcessRunner.Result notStarted(AttemptStarted start, Outcome.Status status, String reason) {
        spawned();
        output.notice("task " + start.task() + ": " + reason);
        Outcome outcome = Outcome.of(status, reason.lines().findFirst().orElse(reason));
        return new ProcessRunner.Result(outcome, ResourceUsage.NONE);
    }

    private void countFailure() {
        Supervision.Halting halting = rules.halting();
        if (failures.incrementAndGet() == halting.maxFailures() && halting.isImmediate()) {
            boolean now = halting.when() == Supervision.Halt.NOW;
            stop(now ? Supervision.Step.TERMINATE : Supervision.Step.START_NO_MORE, "ended after another task failed");
        }
    }

    @Override
    public void close() {
        queue.halt();
        processes.close();
    }
}
