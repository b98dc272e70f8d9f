package dev.salvo.process;

import dev.salvo.process.os.machine.MemoryKills;
import dev.salvo.process.queue.Assignment;
import dev.salvo.process.queue.TaskClock;
import dev.salvo.process.stdin.TaskStdin;
import dev.salvo.staging.Staging;
import dev.salvo.system.Bytes;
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
import java.util.concurrent.locks.LockSupport;

/** Carries out one attempt on the calling thread: renders it, runs it, moves its files into place, and reports it. */
final class AttemptRunner {
    private final Supervision rules;
    private final Supervisor supervisor;
    private final ProcessRunner processes;
    private final RoomWait roomWait;
    private final OutputSink output;
    private final TaskListener listener;
    private final TaskClock clock;
    private final MemoryKills memoryKills;
    private volatile Duration outputFileDelay = Duration.ZERO;

    AttemptRunner(
            Supervision rules,
            Supervisor supervisor,
            ProcessRunner processes,
            RoomWait roomWait,
            OutputSink output,
            TaskListener listener,
            TaskClock clock) {
        this.rules = rules;
        this.supervisor = supervisor;
        this.processes = processes;
        this.roomWait = roomWait;
        this.output = output;
        this.listener = listener;
        this.clock = clock;
        this.memoryKills = new MemoryKills(clock.nanoTime());
    }

    /** See {@link Supervisor#holdBackOutputFiles}. */
    void holdBackOutputFiles(Duration delay) {
        outputFileDelay = delay;
    }

    AttemptEnded run(Assignment assignment) {
        Task task = assignment.task();
        String slotLabel = assignment.slotLabel();
        Masker masker = task.masker();
        Launch launch = null;
        String refusal = "";
        TaskStdin stdin = processes.taskStdin();
        try {
            if (stdin != null) {
                stdin.checkBeforeStart();
            }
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
                launch == null ? "" : masker.mask(launch.tag()),
                AttemptStarted.listSizesOf(task.row()),
                assignment.slotValue() == null ? null : masker.mask(slotLabel));
        listener.started(start);
        OutputSink.Writer writer = output.open(start, task.row().evaluator());
        AttemptOutput attemptOutput = new AttemptOutput(writer, start, listener, masker, supervisor::abort);
        if (launch != null) {
            attemptOutput.launching(masker.mask(launch.command().argv()));
        }
        long startNanos = clock.nanoTime();
        long memoryKillsBefore = memoryKills.countBefore(startNanos);
        ProcessRunner.Result result = launch == null
                ? notStarted(start, Outcome.Status.REFUSED, refusal)
                : executeWithFiles(launch, task, start, slotLabel, attemptOutput);

        Outcome outcome = memoryKills.explain(result.outcome(), memoryKillsBefore);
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
        boolean halts = supervisor.haltIfDue(attempt);
        attempt = attemptOutput.close(attempt);
        listener.ended(attempt);
        if (halts) {
            output.halted(supervisor.runningCount());
        }
        if (stdin != null && !attempt.willRetry()) {
            stdin.taskEnded(task.row());
        }
        return attempt;
    }

    /** Output files move into place before the attempt is reported, so a recorded success always has them. */
    private ProcessRunner.Result executeWithFiles(
            Launch launch, Task task, AttemptStarted start, String slotLabel, AttemptOutput attemptOutput) {
        Masker masker = task.masker();
        Staging staging = launch.staging();
        if (staging == null) {
            return execute(launch, task, start, slotLabel, attemptOutput);
        }
        try (staging) {
            staging.begin();
            ProcessRunner.Result result = execute(launch, task, start, slotLabel, attemptOutput);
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
            Launch launch, Task task, AttemptStarted start, String slotLabel, AttemptOutput attemptOutput) {
        Masker masker = task.masker();
        if (launch.command().argv().isEmpty()) {
            supervisor.spawned();
            return new ProcessRunner.Result(new Outcome(Outcome.Status.SUCCEEDED, 0, 0, ""), ResourceUsage.NONE);
        }
        try {
            return roomWait.run(onSpawn -> processes.run(launch, task.row(), start, slotLabel, attemptOutput, pid -> {
                onSpawn.run();
                supervisor.spawned();
                listener.spawned(start, pid);
            }));
        } catch (IOException e) {
            return notStarted(start, Outcome.Status.NOT_STARTED, reason(e, masker));
        }
    }

    private ProcessRunner.Result notStarted(AttemptStarted start, Outcome.Status status, String reason) {
        supervisor.spawned();
        output.notice("task " + start.task() + ": " + reason);
        Outcome outcome = Outcome.of(status, reason.lines().findFirst().orElse(reason));
        return new ProcessRunner.Result(outcome, ResourceUsage.NONE);
    }
}
