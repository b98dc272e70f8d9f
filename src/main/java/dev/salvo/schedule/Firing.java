package dev.salvo.schedule;

import dev.salvo.cli.planning.PreparedRun;
import dev.salvo.history.History;
import dev.salvo.history.Origin;
import dev.salvo.history.RunSummary;
import dev.salvo.run.DryRuns;
import dev.salvo.run.HookRunner;
import dev.salvo.run.PlanUpdate;
import dev.salvo.run.RunResult;
import dev.salvo.run.Runner;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.SalvoException;
import dev.salvo.system.StopRequest;
import dev.salvo.system.Threads;
import dev.salvo.system.UsageException;
import dev.salvo.task.Counts;
import dev.salvo.task.Signal;
import java.io.InputStream;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One try at a claimed fire time, on its own thread. It starts that time's run, or resumes it if it exists. */
final class Firing implements Console {
    enum Result {
        /** Nothing is left to do, whether the run succeeded or not. */
        FINISHED,
        /** The scheduler is ending. */
        INTERRUPTED,
        /** salvo could not do its own part, and tries again. */
        ERROR,
        STDOUT_CLOSED
    }

    /**
     * @param state as it was when this scheduler took ownership of the job's first claimed time
     * @param job null if the file is no longer valid or scheduled; the state then has a run
     * @param isFirstTry whether the time is certain to have no run yet
     */
    record Request(JobState state, @Nullable ScheduledJob job, boolean isFirstTry) {}

    private static final int STOPPED = ExitStatus.afterSignal(Signal.TERM.number());
    private static final long POLL_NANOS = 500_000_000;

    private final Request request;
    private final SchedulerRegistration registration;
    private final SchedulerLog log;
    private final String job;
    private final Instant time;
    private final String timeText;
    private final JobOutputStream stdout;
    private final JobOutputStream stderr;
    private final Caller caller;
    private final CompletableFuture<Result> result = new CompletableFuture<>();
    private final StopRequest stopRequest = new StopRequest();
    private volatile @Nullable String runId;

    Firing(
            Request request,
            SchedulerRegistration registration,
            Caller scheduler,
            SchedulerClock clock,
            SchedulerLog log) {
        this.request = request;
        this.registration = registration;
        this.log = log;
        job = request.state.job();
        time = request.state.current().orElseThrow();
        runId = request.state.run();
        timeText = request.job == null
                ? SchedulerLog.format(time, clock.zone().id())
                : request.job.cronTimes().format(time);
        stdout = new JobOutputStream(job, scheduler.stdout());
        stderr = new JobOutputStream(job, scheduler.stderr());
        caller = new Caller(
                scheduler.directory(), scheduler.environment(), InputStream.nullInputStream(), stdout, stderr, this);
    }

    Instant time() {
        return time;
    }

    void start(Consumer<Result> whenEnded) {
        CompletableFuture<?> unused = result.thenAccept(whenEnded);
        Threads.daemon("firing", () -> result.complete(attempt())).start();
    }

    /** A firing that is blocked on its input, such as a named pipe, has no tasks yet, and is not waited for. */
    void stop() {
        stopRequest.request(() -> result.complete(Result.INTERRUPTED));
    }

    @Override
    public void whenAskedToStop(Runnable stop) {
        stopRequest.addHandler(stop);
    }

    private Result attempt() {
        try {
            registration.checkSettings();
            if (runId == null && !request.isFirstTry) {
                adoptUnlinkedRun();
            }
            String existingRun = runId;
            return existingRun == null ? fire(Objects.requireNonNull(request.job)) : resume(existingRun);
        } catch (RuntimeException | Error e) {
            SalvoException failure = SalvoException.explained(e);
            return finish(failure.exitStatus(), failure.getMessage());
        }
    }

    /** Finds a run that a crashed scheduler put in the history but not in the job's state. It has started no task. */
    private void adoptUnlinkedRun() {
        Origin origin = new Origin(job, time);
        new History(caller.silenced())
                .runs()
                .filter(run -> origin.equals(run.origin()))
                .findFirst()
                .ifPresent(run -> linkRun(run.id()));
    }

    private void linkRun(String id) {
        registration.linkRun(job, time, id);
        runId = id;
    }

    private Result fire(ScheduledJob scheduled) {
        try (PreparedRun run = prepare(scheduled).orElse(null)) {
            if (stopRequest.isRequested()) {
                return finish(STOPPED, "");
            } else if (run == null) {
                return finish(ExitStatus.SUCCESS, "its table is empty");
            } else if (run.dryRun()) {
                whenAskedToStop(run.inputs()::cancel);
                DryRuns.print(run.plan(), run.inputs(), new Origin(job, time), caller);
                return finish(ExitStatus.SUCCESS, "a dry run");
            }
            Runner runner = runner(new Origin(job, time));
            runner.beforeFirstTask(id -> {
                linkRun(id);
                log.say(job, "fired " + subject());
            });
            return finish(runner.start(run.plan(), run.inputs(), run.checkpoint(), run.listed()));
        }
    }

    private Optional<PreparedRun> prepare(ScheduledJob scheduled) {
        try {
            return PreparedRun.of(scheduled.file(), caller);
        } catch (SalvoException e) {
            if (!stopRequest.isRequested()) {
                HookRunner.afterFailedStart(
                        PreparedRun.hooksOf(scheduled.file(), caller),
                        e.exitStatus(),
                        new Origin(job, time).exportedTo(caller));
            }
            throw e;
        }
    }

    private Runner runner(@Nullable Origin origin) {
        return new Runner(caller, false, origin).underScheduler(stopRequest::isRequested);
    }

    private Result resume(String id) {
        History history = new History(caller);
        if (history.isLive(id)) {
            log.say(job, "waiting for " + subject() + ", which another salvo is running");
            while (history.isLive(id) && !stopRequest.isRequested()) {
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
        if (stopRequest.isRequested()) {
            return finish(STOPPED, "");
        }
        RunSummary run;
        try {
            run = history.find(id);
        } catch (UsageException pruned) {
            return finish(ExitStatus.USAGE, "it is not in the history, so it cannot be resumed");
        }
        return switch (run.state()) {
            case SUCCEEDED -> finish(ExitStatus.SUCCESS, describe(run.counts()));
            case FAILED -> finish(ExitStatus.TASK_FAILED, describe(run.counts()));
            case RUNNING, INTERRUPTED -> {
                log.say(job, "resuming " + subject());
                yield finish(runner(run.origin()).resume(run, PlanUpdate.NONE, false));
            }
        };
    }

    private Result finish(RunResult result) {
        return finish(result.exitStatus(), describe(result.counts()));
    }

    private Result finish(int exitStatus, String detail) {
        // After a stop, a write could block for ever.
        if (!stopRequest.isRequested()) {
            stdout.endLastLine();
            stderr.endLastLine();
        }
        String what = subject() + (detail.isEmpty() ? "" : ": " + detail);
        if (exitStatus == ExitStatus.SYSTEM_ERROR) {
            log.say(job, "will retry " + what + (runId == null ? "" : " (`salvo prune " + runId + "` gives it up)"));
            return Result.ERROR;
        } else if (exitStatus == ExitStatus.STDOUT_CLOSED || (exitStatus == STOPPED && stopRequest.isRequested())) {
            log.say(job, "interrupted " + what);
            return exitStatus == STOPPED ? Result.INTERRUPTED : Result.STDOUT_CLOSED;
        }
        log.say(
                job,
                (exitStatus == ExitStatus.SUCCESS ? "succeeded " : exitStatus == STOPPED ? "stopped " : "failed ")
                        + what);
        return Result.FINISHED;
    }

    private String subject() {
        return timeText + (runId == null ? "" : " as run " + runId);
    }

    private static String describe(Counts counts) {
        return counts.succeeded() + " succeeded, " + counts.failed() + " failed"
                + (counts.skipped() > 0 ? ", " + counts.skipped() + " skipped" : "");
    }
}
