package dev.salvo.report.watch;

import dev.salvo.history.RunSummary;
import dev.salvo.output.ProgressBar;
import dev.salvo.process.os.Spawner;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.terminal.FullScreen;
import dev.salvo.task.Signal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** Shows a live run until it ends or the user leaves: on the whole screen, or as a line now and then without one. */
public final class Watch {
    private static final int TICK_MILLIS = 100;

    /** An unchanged screen is drawn again this often, in case another program has written on it. */
    private static final int TICKS_PER_REDRAW = 10;

    private static final long NANOS_PER_LINE = 10_000_000_000L;
    private static final int LINE_WIDTH = 100;

    private final Caller caller;
    private final CompletableFuture<Integer> left = new CompletableFuture<>();
    private final AtomicBoolean isAskedToSuspend = new AtomicBoolean();

    private Watch(Caller caller) {
        this.caller = caller;
    }

    /** Returns the exit status if the user left, and none if the run has ended. */
    public static OptionalInt untilOver(RunSummary run, Caller caller) {
        Watch watch = new Watch(caller);
        caller.console().whenAskedToStop(() -> watch.leaveBy(Signal.TERM));
        boolean isDumb = caller.variable("TERM").equals(Optional.of("dumb"));
        Optional<FullScreen> screen = caller.console().fullScreen().filter(unused -> !isDumb);
        try (RunPoller poller = new RunPoller(run, caller, screen.isPresent())) {
            screen.ifPresentOrElse(found -> watch.draw(poller, found), () -> watch.printLines(poller));
        }
        return watch.left.isDone() ? OptionalInt.of(watch.left.join()) : OptionalInt.empty();
    }

    private void leaveBy(Signal signal) {
        left.complete(ExitStatus.afterSignal(signal.number()));
    }

    private void draw(RunPoller poller, FullScreen screen) {
        List<Runnable> restorers = new ArrayList<>();
        for (Signal signal : List.of(Signal.INT, Signal.TERM, Signal.HUP)) {
            restorers.add(signal.handle(() -> leaveBy(signal)));
        }
        restorers.add(Signal.TSTP.handle(() -> isAskedToSuspend.set(true)));
        try {
            drawUntilOver(poller, screen);
        } finally {
            screen.hide();
            restorers.forEach(Runnable::run);
        }
    }

    private void drawUntilOver(RunPoller poller, FullScreen screen) {
        boolean hasColor = caller.variable("NO_COLOR").isEmpty();
        List<String> shown = List.of();
        for (long tick = 0; !left.isDone(); tick++) {
            WatchState state = poller.state();
            if (!state.isLive()) {
                return;
            }
            if (isAskedToSuspend.getAndSet(false)) {
                screen.hide();
                Spawner.forCaller(caller).suspendSelf();
                shown = List.of();
            }
            List<String> lines = WatchLayout.lines(state, screen.size(), Instant.now(), hasColor);
            if ((!lines.equals(shown) || tick % TICKS_PER_REDRAW == 0)
                    && caller.console().isInForeground()) {
                screen.show(lines);
                shown = lines;
            }
            if (Character.toLowerCase(screen.readKey(TICK_MILLIS)) == 'q') {
                left.complete(ExitStatus.SUCCESS);
            }
        }
    }

    /** For a log or a pipe. A line that would say nothing new is left out. */
    private void printLines(RunPoller poller) {
        RunSummary printed = null;
        long nextNanos = System.nanoTime();
        for (WatchState state = poller.state(); state.isLive() && !left.isDone(); state = poller.state()) {
            RunSummary run = state.run();
            boolean hasWarning = !state.warning().isEmpty();
            boolean hasChanged = printed == null
                    || !run.counts().equals(printed.counts())
                    || !Objects.equals(run.pace(), printed.pace());
            if ((hasWarning || hasChanged) && System.nanoTime() - nextNanos >= 0) {
                if (hasWarning) {
                    caller.tell(Bytes.printable(state.warning()));
                }
                caller.print(ProgressBar.line(run.counts(), run.rate(), run.pace(), LINE_WIDTH, false) + "\n");
                printed = run;
                nextNanos = System.nanoTime() + NANOS_PER_LINE;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS));
        }
    }
}
