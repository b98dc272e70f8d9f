package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.config.JobFile;
import dev.salvo.config.JobFolder;
import dev.salvo.history.Origin;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.SourceBuilder;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.Arrangement;
import dev.salvo.plan.DryRun;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Presentation;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.process.Supervision;
import dev.salvo.run.Runner;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.FileNames;
import dev.salvo.system.UsageException;
import dev.salvo.template.TemplateParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code salvo run}: builds a plan from its options, and runs or prints it. */
public final class RunCommand extends StandardCommand {
    final ParameterOptions parameters = new ParameterOptions();

    private final TaskOptions task = new TaskOptions();
    private final RunningOptions running = new RunningOptions();
    private final OutputOptions output = new OutputOptions();
    private final ClusterOptions cluster = new ClusterOptions();
    private @Nullable String jobName;
    private @Nullable String checkpoint;
    private boolean noHistory;
    private boolean dryRun;

    List<String> words = new ArrayList<>();

    private List<String> valueGroups = new ArrayList<>();
    private boolean afterDoubleDash;
    private @Nullable JobOptions job;

    @Override
    protected Flags ownFlags() {
        Flags flags = new Flags(
                "run",
                Flags.Place.BEFORE_WORDS,
                "[OPTION...] [--] [COMMAND...] [::: VALUE...]...",
                "Runs COMMAND once for each row of values, in parallel.\n\n"
                        + "One word is a shell script; several are a program and its arguments. Values come from stdin, ::: words,"
                        + " :::: files, -p and --table. {} is the row, {2} or {name} one value, {.} {/} {//} {/.} parts of"
                        + " a path, {#} the task, {%} the slot, and {name|upper} a filter. Values always stay text.");
        parameters.declare(flags);
        task.declare(flags);
        running.declare(flags);
        output.declare(flags);
        cluster.declare(flags);
        flags.option(
                "--job",
                "NAME|FILE",
                "Take the command and options from a job file; flags override it.",
                text -> jobName = text);
        flags.option(
                "--checkpoint",
                "FILE",
                "Keep the record in FILE, and skip what succeeded there before.",
                text -> checkpoint = text);
        flags.flag("--no-history", "Keep this run out of the history.", () -> noHistory = true);
        flags.flag("--dry-run", "Print the commands; run and record nothing.", () -> dryRun = true);
        flags.words(null, null, this::addWord);
        return flags.withTruthValues()
                .advising(name -> FlagEquivalents.advice(name))
                .footer(
                        "Exit status: 0 all succeeded, 1 a task failed or was left unrun, 2 bad usage or input, 3 salvo could not"
                                + " do its own part.");
    }

    private void addWord(String word) {
        (valueGroups.isEmpty() && !SourceBuilder.isSeparator(word) ? words : valueGroups).add(word);
    }

    @Override
    protected int execute(Caller caller) {
        afterDoubleDash = given().contains("--");
        slips(caller).inWords(given().arguments(), words, valueGroups, flags()::knows);
        return (jobName == null ? this : over(new JobFolder(caller).find(jobName))).start(caller);
    }

    static RunCommand of(JobFile file) {
        return new RunCommand().over(file);
    }

    /** The command that a job file and these flags make together. */
    private RunCommand over(JobFile file) {
        RunCommand merged = new RunCommand();
        JobOptions options = new JobOptions(file, this, merged);
        List<String> arguments = new ArrayList<>(options.apply());
        arguments.addAll(given().arguments());
        merged.flags().read(arguments);
        merged.words = options.command();
        merged.afterDoubleDash = afterDoubleDash && !words.isEmpty();
        merged.valueGroups = valueGroups;
        merged.job = options;
        return merged;
    }

    private int start(Caller caller) {
        Origin origin = job == null ? null : new Origin(job.name(), null);
        Runner runner = dryRun ? null : new Runner(caller, cluster.detach, origin);
        Optional<PreparedRun> prepared = prepare(caller);
        if (prepared.isEmpty()) {
            return ExitStatus.SUCCESS;
        }
        try (PreparedRun run = prepared.get()) {
            if (runner == null) {
                caller.console().whenAskedToStop(run.inputs()::cancel);
                DryRun.print(run.plan(), run.inputs(), caller);
                return ExitStatus.SUCCESS;
            }
            return runner.start(run.plan(), run.inputs(), run.checkpoint(), run.listed())
                    .exitStatus();
        }
    }

    void check(Caller caller) {
        try {
            running.supervision();
            source(caller);
        } catch (UsageException e) {
            throw located(e);
        }
    }

    Optional<PreparedRun> prepare(Caller caller) {
        Inputs inputs = null;
        try {
            Supervision supervision = running.supervision();
            Source source = source(caller);
            inputs = Inputs.read(source, caller);
            if (inputs.columns().isEmpty() && inputs.rows().count().equals(OptionalLong.of(0))) {
                // A table without even a header: no tasks, and no names to hold the command against.
                inputs.close();
                return Optional.empty();
            }
            Plan plan = cluster.applyTo(plan(source, inputs.columns(), supervision, caller), running.pace, caller);
            review(plan, inputs, caller);
            Path record = checkpoint == null ? null : caller.file(checkpoint);
            return Optional.of(new PreparedRun(plan, inputs, record, !noHistory, dryRun));
        } catch (RuntimeException e) {
            if (inputs != null) {
                inputs.close();
            }
            throw e instanceof UsageException fault ? located(fault) : e;
        }
    }

    private UsageWarnings slips(Caller caller) {
        return new UsageWarnings(output.quiet ? caller.silenced() : caller);
    }

    private void review(Plan plan, Inputs inputs, Caller caller) {
        SafetyChecks.refusePlaceholderWithoutValues(plan.task(), job != null);
        String jobLog = plan.presentation().destinations().jobLog();
        if (jobLog != null) {
            List<Path> needed = new ArrayList<>(inputs.files());
            Stream.of(checkpoint, task.script)
                    .filter(Objects::nonNull)
                    .map(caller::file)
                    .forEach(needed::add);
            SafetyChecks.refuseJobLogOverInput(jobLog, needed, caller);
        }
        UsageWarnings slips = slips(caller);
        slips.inTemplates(plan, inputs.columns(), task.placeholder == null);
        parameters.warnOfIdleOptions(slips);
        if (job != null) {
            job.checkAddedParameters(plan.task(), inputs.columns(), slips);
        }
        if (dryRun && checkpoint != null && Files.exists(caller.file(checkpoint))) {
            slips.warn("a dry run lists also the tasks that " + Bytes.printable(checkpoint) + " has as done");
        }
    }

    private UsageException located(UsageException fault) {
        return job == null ? fault : job.located(fault);
    }

    private Source source(Caller caller) {
        if (!valueGroups.isEmpty()) {
            parameters.sources.groups(valueGroups);
        }
        boolean hasCommand = !words.isEmpty() || task.script != null;
        if (job != null && !hasCommand) {
            // A line lost from the file must not turn its values into scripts.
            throw new UsageException("nothing to run. Add `command: ...`, or `command: '{}'` to run the values.");
        }
        if (job == null && parameters.sources.isEmpty()) {
            if (!caller.console().isTerminal(Console.STDIN)) {
                parameters.sources.stdin();
            } else if (!hasCommand) {
                throw new UsageException("nothing to run. Try `salvo run echo ::: a b c`, or see `salvo run --help`.");
            }
        }
        return parameters.source();
    }

    private Plan plan(Source source, List<Column> columns, Supervision supervision, Caller caller) {
        TemplateParser parser = new TemplateParser(columns, task.placeholder);
        Function<TaskTemplate, Arrangement> arrangement = parameters.arrangement(parser, caller);
        Presentation presentation = output.presentation(parser, running.interactive);
        TaskTemplate template = task.task(parser, words, afterDoubleDash, slips(caller), caller);
        return new Plan(
                FileNames.text(caller.directory()),
                source,
                arrangement.apply(template),
                template,
                supervision,
                presentation);
    }
}
