package dev.salvo.output;

import dev.salvo.host.Console;
import dev.salvo.host.Host;
import dev.salvo.host.PrivateFiles;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Presentation;
import dev.salvo.process.Attempt;
import dev.salvo.process.OutputSink;
import dev.salvo.process.Start;
import dev.salvo.process.Supervision;
import dev.salvo.process.Tally;
import dev.salvo.process.TaskListener;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Everything that one invocation of a run prints or writes for its user. */
public final class Output implements OutputSink, AutoCloseable {
    private final Presentation style;
    private final Host host;
    private final Tally tally;
    private final boolean oneAtATime;
    private final boolean tasksOwnTerminal;
    private final Screen screen;
    private final Colors colors;
    private final HeldOutput held;
    private final Path temporaryFolder;
    private final @Nullable Path heldFolderToDelete;
    private final @Nullable Strftime timestamps;
    private final @Nullable RowOrder order;
    private final @Nullable ResultsFolder results;
    private final @Nullable JobLog jobLog;
    private @Nullable ProgressBar progress;

    /**
     * @param host its directory is the run's
     * @param heldFolder where output that waits for its turn can be found by a resume; none if there can be no resume
     * @param continues whether this goes on from an earlier invocation
     */
    public Output(Plan plan, Host host, Tally tally, Optional<Path> heldFolder, boolean continues) {
        this.style = plan.presentation();
        this.host = host;
        this.tally = tally;
        oneAtATime = plan.supervision().slots() == 1 || style.keepOrder();
        tasksOwnTerminal = plan.supervision().stdin() == Supervision.Stdin.TERMINAL;
        screen = new Screen(host);
        colors = new Colors(style.color(), host, screen);
        temporaryFolder = host.temporaryFolder();
        Path folder = heldFolder.orElseGet(() -> PrivateFiles.temporaryName(temporaryFolder));
        held = new HeldOutput(folder);
        heldFolderToDelete = heldFolder.isPresent() ? null : folder;
        timestamps = style.timestamps() == null ? null : new Strftime(style.timestamps());
        order = style.keepOrder() ? new RowOrder(screen, held, temporaryFolder) : null;
        results = style.results() == null ? null : new ResultsFolder(host.file(style.results()));
        jobLog = style.jobLog() == null ? null : new JobLog(host.file(style.jobLog()), continues);
    }

    /** Prints what a dead invocation still held back of the tasks that {@code succeeded}. */
    public void printLeftOver(Path heldFolder, LongPredicate succeeded) {
        HeldOutput.printLeftOver(heldFolder, succeeded, screen);
    }

    public void startProgress() {
        boolean unasked = style.progress() == Presentation.When.AUTO;
        boolean wanted = unasked ? !style.quiet() : style.progress() == Presentation.When.ALWAYS;
        // Where tasks write to the terminal themselves, a bar could not be kept out of their way.
        if (wanted
                && screen.isTerminal(Console.STDERR)
                && !Colors.isDumbTerminal(host)
                && !isDirect()
                && !tasksOwnTerminal) {
            progress = new ProgressBar(screen, host, tally, colors, unasked);
        }
    }

    @Override
    public boolean isDirect() {
        return style.buffer() == Presentation.Buffer.NONE
                && !style.headsLines()
                && order == null
                && results == null
                && host.console().isProcessOwn();
    }

    @Override
    public Writer open(Start start) {
        if (style.verbose()) {
            screen.say(start.command());
        }
        TaskOutput output = new TaskOutput(
                style.buffer(),
                style.headsLines() ? LineHeads.of(start, style.tagged(), timestamps, colors) : null,
                oneAtATime,
                temporaryFolder,
                order == null ? screen::print : piece -> order.print(start.place(), piece));
        Writer writer = new Writer() {
            @Override
            public void write(int stream, byte[] bytes, int length) {
                output.write(stream, bytes, length);
            }

            @Override
            public void close(Attempt attempt) {
                output.close(attempt);
                if (order != null) {
                    order.end(attempt);
                }
            }
        };
        return results == null ? writer : results.tee(start, writer);
    }

    /** Hears of attempts as they are recorded. */
    public TaskListener listener() {
        return new TaskListener() {
            @Override
            public void ended(Attempt attempt) {
                if (jobLog != null) {
                    jobLog.add(attempt);
                }
            }
        };
    }

    @Override
    public void notice(String message) {
        screen.say("salvo: " + message);
    }

    /** Puts held output on disk. To be called before the results of its tasks are. */
    public void syncHeld() {
        held.sync();
    }

    public void withoutProgress(Runnable action) {
        screen.withoutBar(action);
    }

    /** Prints whatever still waits for its turn, now that no task runs. */
    public void flush() {
        if (order != null) {
            order.finish();
        }
    }

    /** A run that went well says so only to a person at a terminal. */
    public void summarize(boolean succeeded, Optional<String> howToResume) {
        if (!style.quiet() && (!succeeded || screen.isTerminal(Console.STDERR))) {
            screen.say(Summary.of(tally, colors, howToResume));
        }
    }

    @Override
    public void close() {
        if (progress != null) {
            progress.close();
        }
        try (held) {
            if (jobLog != null) {
                jobLog.close();
            }
        } finally {
            if (heldFolderToDelete != null) {
                PrivateFiles.deleteQuietly(heldFolderToDelete);
            }
        }
    }
}
