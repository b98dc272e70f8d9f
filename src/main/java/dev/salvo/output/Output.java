package dev.salvo.output;

import dev.salvo.plan.OutputStyle;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Presentation;
import dev.salvo.process.Supervision;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.PrivateFiles;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.OutputSink;
import dev.salvo.task.TaskCounter;
import dev.salvo.task.TaskListener;
import java.io.Writer;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Everything that one invocation of a run prints or writes for its user. */
public final class Output implements OutputSink, AutoCloseable {
    private final Presentation presentation;
    private final Caller caller;
    private final TaskCounter counter;
    private final boolean isRemote;
    private final boolean oneAtATime;
    private final boolean tasksOwnTerminal;
    private final Screen screen;
    private final Colors colors;
    private final HeldOutput held;
    private final Path temporaryFolder;
    private final @Nullable Path heldFolderToDelete;
    private final Narrator narrator;
    private final @Nullable RowOrder order;
    private final @Nullable ResultsFolder results;
    private final @Nullable JobLog jobLog;
    private @Nullable ProgressBar progress;

    /**
     * @param caller its directory is the run's
     * @param heldFolder where output that waits for its turn can be found by a resume; none if there can be no resume
     * @param continues whether this goes on from an earlier invocation
     */
    public Output(Plan plan, Caller caller, TaskCounter counter, Optional<Path> heldFolder, boolean continues) {
        this.presentation = plan.presentation();
        this.caller = caller;
        this.counter = counter;
        isRemote = plan.isRemote();
        oneAtATime = (plan.supervision().slots().count() == 1 && !isRemote) || presentation.keepOrder();
        tasksOwnTerminal = plan.supervision().stdin() == Supervision.Stdin.TERMINAL;
        screen = new Screen(caller);
        colors = new Colors(colorWhen(), caller, screen);
        temporaryFolder = caller.temporaryFolder();
        Path folder = heldFolder.orElseGet(() -> PrivateFiles.temporaryName(temporaryFolder));
        held = new HeldOutput(folder);
        heldFolderToDelete = heldFolder.isPresent() ? null : folder;
        narrator = narrator();
        order = presentation.keepOrder() ? new RowOrder(screen, held, temporaryFolder) : null;
        results = presentation.destinations().results() == null
                ? null
                : new ResultsFolder(caller.file(presentation.destinations().results()));
        jobLog = presentation.destinations().jobLog() == null
                ? null
                : new JobLog(caller.file(presentation.destinations().jobLog()), continues);
    }

    /** A transcript is coloured as a whole or not at all, so there a stdout that is no terminal settles it. */
    private Presentation.When colorWhen() {
        boolean followsStdout = presentation.display().color() == Presentation.When.AUTO
                && presentation.style() instanceof OutputStyle.Transcript;
        return followsStdout && !screen.isTerminal(Console.STDOUT)
                ? Presentation.When.NEVER
                : presentation.display().color();
    }

    private Narrator narrator() {
        Strftime timestamps = presentation.prefix().timestamps() == null
                ? null
                : new Strftime(presentation.prefix().timestamps());
        if (presentation.style() instanceof OutputStyle.Transcript transcript) {
            return new TranscriptNarrator(transcript, timestamps, caller, screen, colors, counter);
        }
        return presentation.style() instanceof OutputStyle.Totals
                ? new TotalsNarrator(temporaryFolder, screen, colors, counter)
                : new PlainNarrator(presentation, timestamps, screen, colors, counter);
    }

    /** Prints what a dead invocation still held back of the tasks that {@code succeeded}. */
    public void printLeftOver(Path heldFolder, LongPredicate succeeded) {
        HeldOutput.printLeftOver(heldFolder, succeeded, screen);
    }

    public void startProgress() {
        boolean unasked = presentation.display().progress() == Presentation.When.AUTO;
        boolean wanted = unasked
                ? !presentation.display().quiet()
                : presentation.display().progress() == Presentation.When.ALWAYS;
        // Where tasks write to the terminal themselves, a bar could not be kept out of their way.
        if (wanted
                && screen.isTerminal(Console.STDERR)
                && !Colors.isDumbTerminal(caller)
                && !isDirect()
                && !tasksOwnTerminal) {
            progress = new ProgressBar(screen, caller, counter, colors, unasked);
        }
    }

    @Override
    public boolean isDirect() {
        return !isRemote
                && presentation.buffer() == Presentation.Buffer.NONE
                && !presentation.prefixesLines()
                && order == null
                && results == null
                && caller.console().isProcessOwn();
    }

    @Override
    public Writer open(AttemptStarted start) {
        return open(start, InstantSource.system());
    }

    /** For output that comes after the fact: {@code clock} tells when the task wrote it. */
    public Writer open(AttemptStarted start, InstantSource clock) {
        if (presentation.display().verbose()) {
            screen.say(start.command());
        }
        TaskOutput output = new TaskOutput(
                presentation.buffer(),
                narrator.heads(start, clock),
                oneAtATime,
                temporaryFolder,
                order == null ? screen::print : piece -> order.print(start.place(), piece));
        Writer writer = new Writer() {
            @Override
            public void launching(List<String> words) {
                narrator.launching(start, words);
            }

            @Override
            public void write(int stream, byte[] bytes, int length) {
                output.write(stream, bytes, length);
            }

            @Override
            public void close(AttemptEnded attempt) {
                output.close(attempt);
                if (order != null) {
                    order.end(attempt);
                }
            }
        };
        return results == null ? writer : results.tee(start, writer);
    }

    /** The task at this place has nothing more to print. */
    public void passOver(long place) {
        if (order != null) {
            order.passOver(place);
        }
    }

    /** Hears of attempts as they are recorded. */
    public TaskListener listener() {
        return new TaskListener() {
            @Override
            public void ended(AttemptEnded attempt) {
                if (jobLog != null) {
                    jobLog.add(attempt);
                }
                narrator.ended(attempt);
            }
        };
    }

    @Override
    public void notice(String message) {
        screen.say("salvo: " + message);
    }

    /** To be called when one stage has ended, before the next starts its first task. */
    public void nextStage() {
        narrator.nextStage();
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

    public void summarize(boolean succeeded, Optional<String> howToResume) {
        try (narrator) {
            narrator.summarize(succeeded, howToResume);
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
