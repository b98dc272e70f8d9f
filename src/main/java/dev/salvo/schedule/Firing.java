package dev.salvo.schedule;

import dev.salvo.cli.PreparedRun;
import dev.salvo.history.History;
import dev.salvo.history.Origin;
import dev.salvo.history.RunSummary;
import dev.salvo.plan.DryRun;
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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One try at a claimed time, on a thread of its own: it starts that time's run, or goes on with the one there is. */
final class Firing implements Console {
    enum End {
        /** Nothing is left to do, whether the run succeeded or not. */
        OVER,
        /** The scheduler is ending. */
        INTERRUPTED,
        /** salvo could not do its own part, and tries again. */
        TROUBLE,
        STDOUT_CLOSED
    }

    /**
     * @param state as it was when this scheduler took the job's current time
     * @param job null if the file is no longer sound or scheduled; the state then has a run
     * @param isFirstTry whether the time is certain to have no run yet
     */
    record Order(JobState state, @Nullable ScheduledJob job, boolean isFirstTry) {}

    private static final int STOPPED = ExitStatus.afterSignal(Signal.TERM.number());
    private static final long POLL_NANOS = 500_000_000;

    private final Order order;
    private final SchedulerRegistration member;
    private final SchedulerLog log;
    private final String job;
    private final Instant time;
    private final String when;
    private final JobOutputStream stdout;
    private final JobOutputStream stderr;
    private final Caller caller;
    private final CompletableFuture<End> end = new CompletableFuture<>();
    private final StopRequest stopRequest = new StopRequest();
    private volatile @Nullable String runId;

    Firing(Order order, SchedulerRegistration member, Caller scheduler, SchedulerClock clocks, SchedulerLog log) {
        this.order = order;
        this.member = member;
        this.log = log;
        job = order.state.job();
        time = order.state.current().orElseThrow();
        runId = order.state.run();
        when = order.job == null
                ? SchedulerLog.format(time, clocks.zone())
                : order.job.timetable().format(time);
        stdout = new JobOutputStream(job, scheduler.stdout());
        stderr = new JobOutputStream(job, scheduler.stderr());
        caller = new Caller(
                scheduler.directory(), scheduler.environment(), InputStream.nullInputStream(), stdout, stderr, this);
    }

    Instant time() {
        return time;
    }

    void start(Consumer<End> whenEnded) {
        CompletableFuture<?> unused = end.thenAccept(whenEnded);
        Threads.daemon("firing", () -> end.complete(attempt())).start();
    }

    /** One that is stuck reading its input, as from a named pipe, has no tasks yet and is left behind. */
    void stop() {
        stopRequest.make(() -> end.complete(End.INTERRUPTED));
    }

    @Override
    public void whenAskedToStop(Runnable stop) {
        stopRequest.heed(stop);
    }

    private End attempt() {
        try {
            member.checkSettings();
            if (runId == null && !order.isFirstTry) {
                adoptUnnotedRun();
            }
            String begun = runId;
            return begun == null ? fire(Objects.requireNonNull(order.job)) : resume(begun);
        } catch (RuntimeException | Error e) {
            SalvoException failure = SalvoException.explained(e);
            return conclude(failure.exitStatus(), failure.getMessage());
        }
    }

    /** A scheduler that died between recording a run and noting it has left one that started no task. */
    private void adoptUnnotedRun() {
        Origin origin = new Origin(job, time);
        new History(caller.silenced())
                .runs()
                .filter(run -> origin.equals(run.origin()))
                .findFirst()
                .ifPresent(run -> note(run.id()));
    }

    private void note(String id) {
        member.noteRun(job, time, id);
        runId = id;
    }

    private End fire(ScheduledJob scheduled) {
        try (PreparedRun run = PreparedRun.of(scheduled.file(), caller).orElse(null)) {
            if (stopRequest.isMade()) {
                return conclude(STOPPED, "");
            } else if (run == null) {
                return conclude(ExitStatus.SUCCESS, "its table is empty");
            } else if (run.dryRun()) {
                whenAskedToStop(run.inputs()::cancel);
                DryRun.print(run.plan(), run.inputs(), caller);
                return conclude(ExitStatus.SUCCESS, "a dry run");
            }
            Runner runner = new Runner(caller, false, new Origin(job, time));
            runner.beforeFirstTask(id -> {
                note(id);
                log.say(job, "fired " + subject());
            });
            return conclude(runner.start(run.plan(), run.inputs(), run.checkpoint(), run.listed()));
        }
    }

    private End resume(String id) {
        History history = new History(caller);
        if (history.isLive(id)) {
            log.say(job, "waiting for " + subject() + ", which another salvo is running");
            while (history.isLive(id) && !stopRequest.isMade()) {
                LockSupport.parkNanos(POLL_NANOS);
            }
        }
        if (stopRequest.isMade()) {
            return conclude(STOPPED, "");
        }
        RunSummary run;
        try {
            run = history.find(id);
        } catch (UsageException pruned) {
            return conclude(ExitStatus.USAGE, "it is not in the history, so it cannot be resumed");
        }
        return switch (run.state()) {
            case SUCCEEDED -> conclude(ExitStatus.SUCCESS, counted(run.counts()));
            case FAILED -> conclude(ExitStatus.TASK_FAILED, counted(run.counts()));
            case RUNNING, INTERRUPTED -> {
                log.say(job, "resuming " + subject());
                yield conclude(new Runner(caller, false, run.origin()).resume(run, UnaryOperator.identity(), false));
            }
        };
    }

    private End conclude(RunResult result) {
        return conclude(result.exitStatus(), counted(result.counts()));
    }

    private End conclude(int exitStatus, String detail) {
        // After a stop, output may be blocked for good.
        if (!stopRequest.isMade()) {
            stdout.endLastLine();
            stderr.endLastLine();
        }
        String what = subject() + (detail.isEmpty() ? "" : ": " + detail);
        if (exitStatus == ExitStatus.TROUBLE) {
            log.say(job, "will retry " + what + (runId == null ? "" : " (`salvo prune " + runId + "` gives it up)"));
            return End.TROUBLE;
        } else if (exitStatus == ExitStatus.STDOUT_CLOSED || (exitStatus == STOPPED && stopRequest.isMade())) {
            log.say(job, "interrupted " + what);
            return exitStatus == STOPPED ? End.INTERRUPTED : End.STDOUT_CLOSED;
        }
        log.say(
                job,
                (exitStatus == ExitStatus.SUCCESS ? "succeeded " : exitStatus == STOPPED ? "stopped " : "failed ")
                        + what);
        return End.OVER;
    }

    private String subject() {
        return when + (runId == null ? "" : " as run " + runId);
    }

    private static String counted(Counts counts) {
        return counts.succeeded() + " succeeded, " + counts.failed() + " failed"
                + (counts.skipped() > 0 ? ", " + counts.skipped() + " skipped" : "");
    }
}
