package dev.salvo.cli;

import dev.salvo.batch.Runner;
import dev.salvo.config.JobFile;
import dev.salvo.config.JobFolder;
import dev.salvo.history.Origin;
import dev.salvo.host.Console;
import dev.salvo.host.ExitStatus;
import dev.salvo.host.FileNames;
import dev.salvo.host.Host;
import dev.salvo.host.UsageException;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.Inputs;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.SourceBuilder;
import dev.salvo.plan.Arrangement;
import dev.salvo.plan.DryRun;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Presentation;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.process.Supervision;
import dev.salvo.template.TemplateParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code salvo run}: builds a plan from its options, and runs or prints it. */
@CommandLine.Command(
        name = "salvo run",
        customSynopsis = "salvo run [OPTION...] [--] [COMMAND...] [::: VALUE...]...",
        description = {
            "Runs COMMAND once for each row of values, in parallel.",
            "",
            "One word is a shell script; several are a program and its arguments. Values come from stdin, ::: words,"
                    + " :::: files, -p and --table. {} is the row, {2} or {name} one value, {.} {/} {//} {/.} parts of"
                    + " a path, {#} the task, {%%} the slot, and {name|upper} a filter. Values always stay text.",
            ""
        },
        footer = {
            "",
            "Exit status: 0 all succeeded, 1 a task failed or was left unrun, 2 bad usage or input, 3 salvo could not"
                    + " do its own part."
        })
public final class RunCommand extends PicocliCommand {
    @Mixin
    ParameterOptions parameters = new ParameterOptions();

    @Mixin
    TaskOptions task = new TaskOptions();

    @Mixin
    RunningOptions running = new RunningOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ClusterOptions cluster = new ClusterOptions();

    @Option(
            names = "--job",
            order = 29,
            paramLabel = "NAME|FILE",
            description = "Take the command and options from a job file; flags override it.")
    @Nullable
    String jobName;

    @Option(
            names = "--checkpoint",
            order = 80,
            paramLabel = "FILE",
            description = "Keep the record in FILE, and skip what succeeded there before.")
    @Nullable
    String checkpoint;

    @Option(names = "--no-history", order = 81, description = "Keep this run out of the history.")
    boolean noHistory;

    @Option(names = "--dry-run", order = 82, description = "Print the commands; run and record nothing.")
    boolean dryRun;

    @Parameters(hidden = true)
    List<String> words = new ArrayList<>();

    private List<String> beforeValues = List.of();
    private List<String> valueGroups = List.of();
    private @Nullable JobOptions job;

    @Override
    protected void configure(CommandLine parser) {
        parser.setStopAtPositional(true);
    }

    /** The values never pass through picocli, which takes quadratic time over the expansion of a large glob. */
    @Override
    public int run(List<String> arguments, Host host) {
        int end = 0;
        while (end < arguments.size() && !SourceBuilder.isSeparator(arguments.get(end))) {
            end++;
        }
        beforeValues = arguments.subList(0, end);
        valueGroups = arguments.subList(end, arguments.size());
        return super.run(beforeValues, host);
    }

    @Override
    protected int execute(Host host) {
        return (jobName == null ? this : over(new JobFolder(host).find(jobName))).start(host);
    }

    static RunCommand of(JobFile file) {
        return new RunCommand().over(file);
    }

    /** The command that a job file and these flags make together. */
    private RunCommand over(JobFile file) {
        RunCommand merged = new RunCommand();
        JobOptions options = new JobOptions(file, this, merged);
        List<String> arguments = new ArrayList<>(options.apply());
        arguments.addAll(beforeValues);
        parse(merged.parser(), arguments);
        merged.words = options.command();
        merged.beforeValues = words.isEmpty() ? List.of() : beforeValues;
        merged.valueGroups = valueGroups;
        merged.job = options;
        return merged;
    }

    private int start(Host host) {
        Origin origin = job == null ? null : new Origin(job.name(), null);
        Runner runner = dryRun ? null : new Runner(host, cluster.detach, origin);
        Optional<PreparedRun> prepared = prepare(host);
        if (prepared.isEmpty()) {
            return ExitStatus.SUCCESS;
        }
        try (PreparedRun run = prepared.get()) {
            if (runner == null) {
                host.console().whenAskedToStop(run.inputs()::cancel);
                DryRun.print(run.plan(), run.inputs(), host);
                return ExitStatus.SUCCESS;
            }
            return runner.start(run.plan(), run.inputs(), run.checkpoint(), run.listed())
                    .exitStatus();
        }
    }

    void check(Host host) {
        try {
            running.supervision();
            source(host);
        } catch (UsageException e) {
            throw located(e);
        }
    }

    Optional<PreparedRun> prepare(Host host) {
        Inputs inputs = null;
        try {
            Supervision supervision = running.supervision();
            Source source = source(host);
            inputs = Inputs.read(source, host);
            if (inputs.columns().isEmpty() && inputs.rows().count().equals(OptionalLong.of(0))) {
                // A table without even a header: no tasks, and no names to hold the command against.
                inputs.close();
                return Optional.empty();
            }
            Plan plan = cluster.applyTo(plan(source, inputs.columns(), supervision, host), running.pace, host);
            Path record = checkpoint == null ? null : host.file(checkpoint);
            return Optional.of(new PreparedRun(plan, inputs, record, !noHistory, dryRun));
        } catch (RuntimeException e) {
            if (inputs != null) {
                inputs.close();
            }
            throw e instanceof UsageException fault ? located(fault) : e;
        }
    }

    private UsageException located(UsageException fault) {
        return job == null ? fault : job.located(fault);
    }

    private Source source(Host host) {
        if (!valueGroups.isEmpty()) {
            parameters.sources.groups(valueGroups);
        }
        boolean hasCommand = !words.isEmpty() || task.script != null;
        if (job != null && !hasCommand) {
            // A line lost from the file must not turn its values into scripts.
            throw new UsageException("nothing to run. Add `command: ...`, or `command: '{}'` to run the values.");
        }
        if (job == null && parameters.sources.isEmpty()) {
            if (!host.console().isTerminal(Console.STDIN)) {
                parameters.sources.stdin();
            } else if (!hasCommand) {
                throw new UsageException("nothing to run. Try `salvo run echo ::: a b c`, or see `salvo run --help`.");
            }
        }
        return parameters.source();
    }

    private Plan plan(Source source, List<Column> columns, Supervision supervision, Host host) {
        TemplateParser parser = new TemplateParser(columns, task.placeholder);
        Function<TaskTemplate, Arrangement> arrangement = parameters.arrangement(parser, host);
        Presentation presentation = output.presentation(parser, running.interactive);
        int beforeWords = beforeValues.size() - words.size() - 1;
        boolean afterDoubleDash =
                beforeWords >= 0 && beforeValues.get(beforeWords).equals("--");
        TaskTemplate template = task.task(parser, words, afterDoubleDash, host);
        return new Plan(
                FileNames.text(host.directory()),
                source,
                arrangement.apply(template),
                template,
                supervision,
                presentation);
    }
}
