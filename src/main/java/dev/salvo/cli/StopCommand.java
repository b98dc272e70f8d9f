package dev.salvo.cli;

import dev.salvo.backend.RemoteRuns;
import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.ValueKind;
import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.UsageException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** {@code salvo stop}. */
public final class StopCommand extends StandardCommand {
    private static final long POLL_NANOS = 100_000_000;
    private static final int POLLS_IN_SILENCE = 50;

    @Override
    protected Flags ownFlags() {
        return new Flags(
                        "stop",
                        Flags.Place.ANYWHERE,
                        "RUN",
                        "Ends a live run as SIGTERM does, and waits until it has ended. It can then be resumed.")
                .positional(Option.positional(
                        ValueKind.LIVE_RUN, "RUN", "A run's id, its start or end, or a job's name. It is required."));
    }

    @Override
    protected int execute(Caller caller) {
        History history = new History(caller);
        String name = word();
        if (name == null) {
            throw new UsageException("name the run to stop." + liveRuns(history, caller));
        }
        String id = history.idOf(name);
        boolean wasLive = history.isLive(id);
        if (wasLive) {
            history.requestStop(id);
        }
        for (int polls = 1; history.isLive(id); polls++) {
            if (polls == POLLS_IN_SILENCE) {
                caller.tell("waiting for run " + id + " to end. If it is suspended, it ends once it is continued.");
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        if (!RemoteRuns.stop(id, history, caller) && !wasLive) {
            caller.tell("nothing to stop: run " + id + " is not running");
            return ExitStatus.SUCCESS;
        }
        caller.tell(
                RemoteRuns.current(history.find(id), caller).state() == RunSummary.State.SUCCEEDED
                        ? "run " + id + " succeeded before it could be stopped"
                        : "stopped. To run what has not succeeded: salvo resume " + id);
        return ExitStatus.SUCCESS;
    }

    private static String liveRuns(History history, Caller caller) {
        String lines = history.runs()
                .map(run -> RemoteRuns.current(run, caller))
                .filter(run -> run.state() == RunSummary.State.RUNNING)
                .map(run -> "\n  salvo stop " + run.id() + "  # " + Excerpt.of(run.command(), 60))
                .collect(Collectors.joining());
        return lines.isEmpty() ? " None is live now." : " These are live:" + lines;
    }
}
