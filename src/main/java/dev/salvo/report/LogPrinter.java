package dev.salvo.report;

import dev.salvo.history.kept.Keeping;
import dev.salvo.history.kept.KeptAttempt;
import dev.salvo.history.kept.KeptOutput;
import dev.salvo.history.ledger.NumberSet;
import dev.salvo.output.TaskLabels;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.SalvoException;
import dev.salvo.task.Signal;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongPredicate;

/**
 * Prints attempts' kept output for {@code salvo logs}: their stdout exactly, and all else on stderr. It remembers what
 * it has printed, so that later views of a live run add only what is new.
 */
public final class LogPrinter {
    /** How far an attempt has been printed. */
    private static final class Progress {
        final Instant start;
        final long[] offsetByStream = new long[Console.STDERR + 1];
        boolean hasHeading;
        boolean isDone;

        Progress(Instant start) {
            this.start = start;
        }
    }

    private final Caller caller;
    private final boolean follows;
    private final boolean stdoutIsTerminal;
    private final NumberSet succeeded = new NumberSet();
    private final Map<Long, Progress> unfinished = new HashMap<>();
    private final Map<Keeping, Long> notKept = new TreeMap<>();
    private long attempts;
    private boolean printedAny;
    private boolean isInsideLine;
    private volatile boolean isStopped;

    /** The running task that is being followed, or 0. */
    private long current;

    /** @param follows whether a running task holds back the tasks after it, as under {@code -k} */
    public LogPrinter(Caller caller, boolean follows) {
        this.caller = caller;
        this.follows = follows;
        this.stdoutIsTerminal = caller.console().isTerminal(Console.STDOUT);
    }

    /** Makes the next write throw. For any thread. */
    public void stop() {
        isStopped = true;
    }

    /** Prints what is new in this view of the run. */
    public void print(KeptOutput output, LongPredicate chosen, TaskLabels labels, boolean isLive) {
        if (current != 0) {
            long task = current;
            output.forEach(other -> other == task, attempt -> print(attempt, labels, isLive));
        }
        if (current == 0 || !isLive) {
            output.forEach(
                    task -> chosen.test(task) && !succeeded.contains(task), attempt -> print(attempt, labels, isLive));
        }
    }

    /** Returns whether to go on with the next task. */
    private boolean print(KeptAttempt attempt, TaskLabels labels, boolean isLive) {
        long task = attempt.start().task();
        Progress known = unfinished.get(task);
        Progress progress = known != null && known.start.equals(attempt.start().time())
                ? known
                : new Progress(attempt.start().time());
        current = 0;
        if (progress.isDone) {
            return true;
        }
        boolean isRunning = isLive && attempt.mayBeRunning();
        String state = attempt.end().map(end -> end.outcome().describe()).orElse(isRunning ? "running" : "did not end");
        Runnable heading = () -> {
            if (!progress.hasHeading) {
                progress.hasHeading = true;
                int number = attempt.start().attempt();
                line("==> task " + task + " (" + Bytes.printable(state) + (number > 1 ? ", attempt " + number : "")
                        + "): " + labels.of(attempt.start()));
            }
        };
        boolean wasFollowed = progress.hasHeading;
        copy(attempt, Console.STDOUT, progress, heading);
        copy(attempt, Console.STDERR, progress, heading);
        if (follows && isRunning) {
            heading.run();
            unfinished.put(task, progress);
            current = task;
            return false;
        }
        boolean isSuccess =
                attempt.end().filter(end -> end.outcome().succeeded()).isPresent();
        if (!isSuccess && wasFollowed) {
            line("==> task " + task + " (" + Bytes.printable(state) + ")");
        } else if (!isSuccess) {
            heading.run();
        }
        finish(attempt, progress, isSuccess);
        return true;
    }

    private void finish(KeptAttempt attempt, Progress progress, boolean isSuccess) {
        long task = attempt.start().task();
        attempts++;
        progress.isDone = true;
        if (attempt.keeping() != Keeping.KEPT) {
            notKept.merge(attempt.keeping(), 1L, Long::sum);
        }
        if (isSuccess) {
            succeeded.add(task);
            unfinished.remove(task);
        } else if (follows) {
            unfinished.put(task, progress);
        }
    }

    private void copy(KeptAttempt attempt, int stream, Progress progress, Runnable heading) {
        progress.offsetByStream[stream] = attempt.read(
                stream, progress.offsetByStream[stream], new KeptAttempt.Receiver() {
                    @Override
                    public void bytes(byte[] bytes, int offset, int length) {
                        heading.run();
                        printedAny = true;
                        write(stream, bytes, offset, length);
                    }

                    @Override
                    public void gap(long length) {
                        line("salvo: " + length + " bytes of task "
                                + attempt.start().task() + "'s " + nameOf(stream)
                                + " were not kept here. --keep-output all keeps everything.");
                    }
                });
    }

    private static String nameOf(int stream) {
        return stream == Console.STDOUT ? "stdout" : "stderr";
    }

    /** One of salvo's own lines. It never continues a task's unfinished line. */
    private void line(String text) {
        byte[] bytes = Bytes.encode((isInsideLine ? "\n" : "") + text + "\n");
        write(Console.STDERR, bytes, 0, bytes.length);
    }

    private void write(int stream, byte[] bytes, int offset, int length) {
        if (isStopped) {
            throw new SalvoException(ExitStatus.afterSignal(Signal.TERM.number()), "");
        }
        OutputStream out = stream == Console.STDOUT ? caller.stdout() : caller.stderr();
        try {
            out.write(bytes, offset, length);
            out.flush();
        } catch (IOException e) {
            throw SalvoException.writing(nameOf(stream), e);
        }
        if (stream == Console.STDERR || stdoutIsTerminal) {
            isInsideLine = bytes[offset + length - 1] != '\n';
        }
    }

    /** Says what is missing, or why nothing was printed. Returns whether every attempt's output had been kept. */
    public boolean explain() {
        notKept.forEach(
                (why, count) -> line("salvo: there is no output of " + tasks(count) + ": " + why.reason() + "."));
        if (attempts == 0) {
            line("salvo: there is nothing to print: of the tasks that have started in this run, none was chosen.");
        } else if (!printedAny && notKept.isEmpty()) {
            line("salvo: " + tasks(attempts) + " printed nothing.");
        }
        return notKept.isEmpty();
    }

    private static String tasks(long count) {
        return count + (count == 1 ? " task" : " tasks");
    }
}
