package dev.salvo.output;

import dev.salvo.output.records.TaskRecords;
import dev.salvo.parameter.RowEvaluator;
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
import dev.salvo.task.Pace;
import dev.salvo.task.ParameterNames;
import dev.salvo.task.TaskCounter;
import dev.salvo.task.TaskListener;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Everything that one invocation of a run prints or writes for its user. */
public final class Output implements OutputSink, AutoCloseable {
    private final Presentation presentation;
    private final Caller caller;
    private final TaskCounter counter;
    private final boolean isRemote;
    private final boolean tasksOwnTerminal;
    private final boolean tasksInheritStreams;
    private final Printer printer;
    private final Colors colors;
    private final HeldOutput held;
    private final Path temporaryFolder;
    private final @Nullable Path heldFolderToDelete;
    private final boolean savesStdout;
    private final Reporter reporter;
    private final @Nullable OrderedOutput order;
    private final @Nullable ResultsFolder results;
    private final @Nullable JobLog jobLog;
    private final @Nullable TaskRecords records;
    private @Nullable ProgressBar progress;
    private boolean passesThroughToBeKept;
    private volatile boolean oneAtATime;

    /**
     * @param caller its directory must be the run's
     * @param heldFolder where to keep held output so that a resume finds it; empty if the run cannot be resumed
     * @param continues whether this invocation resumes an earlier one
     */
    public Output(
            Plan plan,
            TaskLabels labels,
            Caller caller,
            TaskCounter counter,
            Optional<Path> heldFolder,
            boolean continues) {
        this.presentation = plan.presentation();
        this.caller = caller;
        this.counter = counter;
        isRemote = plan.isRemote();
        savesStdout = plan.task().files() != null && plan.task().files().stdout() != null;
        oneAtATime = (plan.supervision().slots().count() == 1 && !isRemote) || presentation.keepOrder();
        tasksOwnTerminal = plan.supervision().stdin() == Supervision.Stdin.TERMINAL;
        tasksInheritStreams = plan.supervision().stdin() != Supervision.Stdin.EMPTY;
        printer = new Printer(caller);
        colors = new Colors(colorWhen(), caller, printer);
        temporaryFolder = caller.temporaryFolder();
        Path folder = heldFolder.orElseGet(() -> PrivateFiles.temporaryName(temporaryFolder));
        held = new HeldOutput(folder);
        heldFolderToDelete = heldFolder.isPresent() ? null : folder;
        reporter = Reporter.of(plan, labels, caller, printer, colors, counter);
        order = presentation.keepOrder() ? new OrderedOutput(printer, held, temporaryFolder) : null;
        Presentation.Destinations destinations = presentation.destinations();
        results = destinations.results() == null || destinations.layout() != null
                ? null
                : new ResultsFolder(caller.file(destinations.results()), ParameterNames.of(labels.columns()));
        jobLog = destinations.jobLog() == null || destinations.tabLog() != null
                ? null
                : new JobLog(caller.file(destinations.jobLog()), ParameterNames.of(labels.columns()), continues);
        records = destinations.tabLog() == null && destinations.layout() == null
                ? null
                : new TaskRecords(plan, labels.columns(), caller, continues, this::notice);
        if (records != null) {
            printer.sendOtherStreamsTo(records);
            printer.print(records::writeHeaders);
        }
    }

    /** A transcript is coloured on both streams or on neither, so it has no colour unless stdout is a terminal. */
    private Presentation.When colorWhen() {
        boolean followsStdout = presentation.display().color() == Presentation.When.AUTO
                && presentation.style() instanceof OutputStyle.Transcript;
        return followsStdout && !printer.isTerminal(Console.STDOUT)
                ? Presentation.When.NEVER
                : presentation.display().color();
    }

    /** Prints the output that a killed invocation still held for the tasks that {@code succeeded}. */
    public void printLeftOver(Path heldFolder, LongPredicate succeeded) {
        HeldOutput.printLeftOver(heldFolder, succeeded, printer);
    }

    public void startProgress(Supplier<Pace> pace) {
        boolean isAutomatic = presentation.display().progress() == Presentation.When.AUTO;
        boolean wanted = isAutomatic
                ? !presentation.display().quiet()
                : presentation.display().progress() == Presentation.When.ALWAYS;
        // Tasks that write to the terminal themselves would write over the bar.
        if (wanted
                && printer.isTerminal(Console.STDERR)
                && !Colors.isDumbTerminal(caller)
                && !isDirect()
                && !tasksOwnTerminal) {
            progress = new ProgressBar(printer, caller, counter, pace, colors, isAutomatic);
        }
        if (wanted && !isAutomatic) {
            reporter.progressIsWanted(progress != null);
        }
    }

    /** Tells the position in row order of the task at each place, for {@code -k}. Call it before any task starts. */
    public void expectStartsOutOfOrder(LongUnaryOperator turnOfPlace) {
        if (order != null) {
            order.useTurns(turnOfPlace);
        }
    }

    /** Tells that several tasks may run at once from now on, so that even a very long line must be kept whole. */
    public void expectSeveralTasks() {
        oneAtATime = presentation.keepOrder();
    }

    @Override
    public boolean isDirect() {
        return !isRemote
                && !savesStdout
                && presentation.buffer() == Presentation.Buffer.NONE
                && !presentation.prefixesLines()
                && order == null
                && presentation.destinations().results() == null
                && caller.console().isProcessOwn()
                && !passesThroughToBeKept;
    }

    /** Tells that the history keeps the output, which it can only if that passes through salvo. Call it before any task starts. */
    public void expectKeeping() {
        boolean isAsked = presentation.destinations().keepOutput() != null;
        passesThroughToBeKept = !tasksOwnTerminal
                && (isAsked || (tasksInheritStreams && caller.console().canBeRelayedUnnoticed()));
    }

    @Override
    public boolean takesLateOutput() {
        return passesThroughToBeKept
                && tasksInheritStreams
                && presentation.buffer() == Presentation.Buffer.NONE
                && caller.console().isProcessOwn();
    }

    @Override
    public Writer open(AttemptStarted start) {
        return open(start, InstantSource.system());
    }

    @Override
    public Writer open(AttemptStarted start, @Nullable RowEvaluator evaluator) {
        return open(start, evaluator, InstantSource.system());
    }

    /** For output that is replayed later: {@code clock} tells when the task wrote it. */
    public Writer open(AttemptStarted start, InstantSource clock) {
        return open(start, null, clock);
    }

    private Writer open(AttemptStarted start, @Nullable RowEvaluator evaluator, InstantSource clock) {
        if (presentation.display().verbose()) {
            printer.printMessage(start.command());
        }
        TaskOutput.Destination destination =
                order == null ? printer::print : piece -> order.print(start.place(), piece);
        TaskRecords.Entry entry = records == null ? null : records.open(start, evaluator);
        TaskOutput output = new TaskOutput(
                presentation.buffer(),
                presentation.style() instanceof OutputStyle.Plain,
                reporter.prefixes(start, clock),
                () -> oneAtATime,
                temporaryFolder,
                destination);
        Writer writer = new AttemptWriter(start, reporter, output, entry, order);
        return results == null ? writer : results.tee(start, writer);
    }

    /** The task at this place has nothing more to print. */
    public void skip(long place) {
        if (order != null) {
            order.skip(place);
        }
    }

    /** The listener that writes the job log and reports each result. */
    public TaskListener listener() {
        return new TaskListener() {
            @Override
            public void ended(AttemptEnded attempt) {
                if (jobLog != null) {
                    jobLog.add(attempt);
                }
                reporter.ended(attempt);
            }
        };
    }

    @Override
    public void notice(String message) {
        printer.printMessage("salvo: " + message);
    }

    /** A notice that only explains what happens. The plain style prints it only on a terminal, as scripts do not expect it. */
    public void remark(String message) {
        if (!(presentation.style() instanceof OutputStyle.Plain) || printer.isTerminal(Console.STDERR)) {
            notice(message);
        }
    }

    @Override
    public void halted(int running) {
        reporter.halted(running);
    }

    /** To be called when one stage has ended, before the next starts its first task. */
    public void nextStage() {
        reporter.nextStage();
    }

    /** Puts held output on disk. To be called before the results of its tasks are. */
    public void syncHeld() {
        held.sync();
    }

    public void withoutProgress(Runnable action) {
        printer.withoutBar(action);
    }

    /** Prints all output that is still held. Call it once no task is running. */
    public void flush() {
        if (order != null) {
            order.finish();
        }
    }

    public void summarize(boolean succeeded, Optional<String> howToResume) {
        try (reporter) {
            reporter.summarize(succeeded, howToResume);
        }
    }

    @Override
    public void close() {
        if (progress != null) {
            progress.close();
        }
        try (held;
                records) {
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
