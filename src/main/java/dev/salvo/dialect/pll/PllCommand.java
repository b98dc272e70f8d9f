package dev.salvo.dialect.pll;

import dev.salvo.cli.Subcommand;
import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.dialect.ScriptCommands;
import dev.salvo.history.Snapshot;
import dev.salvo.history.store.BoltHeader;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.parameter.text.LineFormat;
import dev.salvo.plan.Arrangement;
import dev.salvo.plan.OutputStyle;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Presentation;
import dev.salvo.plan.Presentation.Buffer;
import dev.salvo.plan.Presentation.When;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.process.Supervision;
import dev.salvo.process.Supervision.Halt;
import dev.salvo.process.Supervision.Stdin;
import dev.salvo.process.Supervision.Step;
import dev.salvo.run.RunResult;
import dev.salvo.run.Runner;
import dev.salvo.system.Caller;
import dev.salvo.system.Choices;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.task.Signal;
import dev.salvo.template.CommandTemplate;
import dev.salvo.template.Template;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code salvo pll}: a shell script for each line of stdin. */
public final class PllCommand extends Subcommand {
    private static final String PLACEHOLDER = "{}";

    private @Nullable Integer jobs;
    private @Nullable Buffer buffer;
    private @Nullable String directory;
    private @Nullable Duration timeout;
    private @Nullable String checkpoint;
    private boolean failFast;
    private boolean dump;
    private boolean progress;
    private boolean interactive;
    private boolean raw;

    @Override
    protected Flags flags() {
        return new Flags(
                        "pll",
                        Flags.Place.ANYWHERE,
                        "[OPTION...] TEMPLATE",
                        "Runs TEMPLATE in sh for each line of stdin. Every {} becomes the line, which stays text.")
                .option("-j --jobs", "N", "Jobs at once (default: one per CPU).", text -> jobs = Flags.positive(text))
                .option(
                        "-b --buffer",
                        "MODE",
                        "line (default): whole lines; job: each job in one piece; none.",
                        text -> buffer = Choices.parse(text, Buffer.values()))
                .add(
                        Option.folder("-C --chdir", "Each job's directory; {} becomes the line."),
                        text -> directory = orNull(text))
                .option(
                        "-t --timeout",
                        "DURATION",
                        "Kill a job and its children after this long, as in 1m30s.",
                        text -> timeout = TimeoutParser.parse(text))
                .flag("--fail-fast", "Start no more jobs after a failure.", () -> failFast = true)
                .add(
                        Option.file("-c --checkpoint", "Record results in FILE, and skip earlier successes."),
                        text -> checkpoint = orNull(text))
                .flag("-d --dump-checkpoint", "List the -c file and exit.", () -> dump = true)
                .flag("-p --progress", "Show a progress bar, if stderr is a terminal.", () -> progress = true)
                .flag("-i --interactive", "One job at a time, reading the terminal.", () -> interactive = true)
                .flag("--raw", ScriptCommands.RAW_HELP, () -> raw = true)
                .helpAndVersion("-h --help", "--version");
    }

    /** Scripts write {@code -c "$FILE"} with an empty variable to leave the flag out. */
    private static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }

    @Override
    protected int execute(List<String> words, Caller caller) {
        checkConflicts();
        try {
            return dump ? dump(caller) : run(plan(template(words), caller), caller);
        } catch (SalvoException e) {
            throw e.exitStatus() == ExitStatus.SYSTEM_ERROR
                    ? new SalvoException(ExitStatus.TASK_FAILED, e.getMessage(), e)
                    : e;
        }
    }

    private void checkConflicts() {
        String other = jobs != null ? "-j" : timeout != null ? "-t" : progress ? "-p" : null;
        if (interactive && other != null) {
            throw new UsageException("-i gives one job at a time the terminal, so it does not go with " + other
                    + ". Leave out one of them.");
        } else if (progress && buffer == Buffer.NONE) {
            throw new UsageException("with -b none the jobs would write over the bar of -p. Leave out one of them.");
        }
    }

    private static String template(List<String> words) {
        if (words.size() != 1) {
            throw new UsageException("pll takes one TEMPLATE, not " + words.size()
                    + ". Quote the whole command, as in salvo pll 'ping -c1 {}' < hosts");
        }
        return words.get(0);
    }

    private int dump(Caller caller) {
        if (checkpoint == null) {
            throw new UsageException("-d lists a checkpoint, and none is named. Add -c FILE.");
        }
        if (BoltHeader.isIn(caller.file(checkpoint))) {
            CheckpointListing.printOriginal(BoltCheckpoint.read(caller.file(checkpoint)), caller);
            return ExitStatus.SUCCESS;
        }
        try (Snapshot results = Snapshot.ofCheckpoint(caller.file(checkpoint), caller)) {
            CheckpointListing.print(results, caller);
        }
        return ExitStatus.SUCCESS;
    }

    private Plan plan(String template, Caller caller) {
        CommandTemplate command = ScriptCommands.command(
                ScriptCommands.withPlaceholder(template, PLACEHOLDER), raw, "sh", List.of(), caller);
        Template where = directory == null ? null : ScriptCommands.withPlaceholder(directory, PLACEHOLDER);
        Buffer mode = buffer != null ? buffer : interactive ? Buffer.NONE : Buffer.LINE;
        return new Plan(
                FileNames.text(caller.directory()),
                new Source.Lines(Column.positional(), Source.STDIN, LineFormat.EVERY_LF_LINE),
                Arrangement.AS_GIVEN,
                TaskTemplate.of(command, where, List.of(), caller),
                supervision(),
                Presentation.DEFAULT
                        .with(mode)
                        .with(Presentation.Display.DEFAULT.withProgress(progress ? When.ALWAYS : When.NEVER))
                        .with(new OutputStyle.Totals()));
    }

    private Supervision supervision() {
        int slots = interactive ? 1 : jobs != null ? jobs : Runtime.getRuntime().availableProcessors();
        // After a timeout SIGKILL follows SIGTERM at once.
        Supervision.Timing timing = Supervision.Timing.DEFAULT.withKillAfter(Duration.ZERO);
        Supervision rules = Supervision.ofSlots(slots)
                .with(timeout == null ? timing : timing.withTimeout(timeout))
                .with(failFast ? Halt.SOON : Halt.NEVER);
        return interactive ? rules.with(Stdin.TERMINAL).withInterruptSteps(Step.KILL) : rules;
    }

    private int run(Plan plan, Caller caller) {
        Runner runner = new Runner(caller).exitingWith(PllCommand::exitStatus);
        try (Inputs inputs = Inputs.read(plan.source(), caller)) {
            // No job starts before stdin has ended: whatever writes there may be reading what the jobs change.
            inputs.awaitEnd();
            Path file = checkpoint == null ? null : caller.file(checkpoint);
            if (file != null) {
                CheckpointConverter.convertIfOriginal(file, caller::tell);
            }
            return runner.start(withCommandLine(file == null ? plan : plan.usingImportedResults()), inputs, file, true)
                    .exitStatus();
        }
    }

    /** After Ctrl+C, pll exits 0 unless a job failed or was interrupted. Other signals keep their usual status. */
    private static int exitStatus(RunResult result) {
        int status = result.exitStatus();
        if (status == ExitStatus.afterSignal(Signal.INT.number())) {
            return result.counts().failed() + result.interrupted() == 0 ? ExitStatus.SUCCESS : ExitStatus.TASK_FAILED;
        }
        return status == ExitStatus.USAGE || status == ExitStatus.SYSTEM_ERROR ? ExitStatus.TASK_FAILED : status;
    }
}
