package dev.salvo.cli.planning;

import dev.salvo.cli.option.GeneralOptions;
import dev.salvo.cli.option.OutputOptions;
import dev.salvo.cli.option.ParameterOptions;
import dev.salvo.cli.option.PipeOptions;
import dev.salvo.cli.option.RunOptions;
import dev.salvo.cli.option.SupervisionOptions;
import dev.salvo.cli.option.TaskOptions;
import dev.salvo.cli.option.UsageWarnings;
import dev.salvo.config.JobFile;
import dev.salvo.config.JobFolder;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.SourceBuilder;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.JsonKeyChecks;
import dev.salvo.plan.Plan;
import dev.salvo.plan.Presentation;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.process.Supervision;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the options of a new run into a {@link PreparedRun}: it reads the inputs, makes the plan and checks it. */
public final class RunPlanner {
    private final RunOptions options;
    private final @Nullable JobOptions job;
    private final Caller caller;
    private final SourceBuilder sources;
    private final UsageWarnings warnings;

    private RunPlanner(RunOptions flags, @Nullable JobFile file, Caller caller) {
        this.job = file == null ? null : new JobOptions(file, flags);
        this.options = job == null ? flags : job.merged();
        this.caller = caller;
        this.sources = ParameterOptions.sources(options);
        this.warnings = new UsageWarnings(options, caller);
    }

    /** For the options of a command line, over those of the job file that {@code --job} names. */
    public static RunPlanner ofFlags(RunOptions flags, Caller caller) {
        String jobName = flags.get(GeneralOptions.JOB);
        return new RunPlanner(flags, jobName == null ? null : new JobFolder(caller).find(jobName), caller);
    }

    static RunPlanner ofJob(JobFile file, Caller caller) {
        return new RunPlanner(RunOptions.of(List.of()), file, caller);
    }

    public RunOptions options() {
        return options;
    }

    public @Nullable String jobName() {
        return job == null ? null : job.name();
    }

    /** Finds the errors that show without reading the inputs. */
    void check() {
        try {
            SupervisionOptions.ofNewRun(options);
            PipeOptions.check(options);
            if (PipeOptions.cutsStdin(options)) {
                throw new UsageException("a scheduled job has no stdin to cut. Name a file: `pipe: FILE`.")
                        .about(PipeOptions.PIPE.name());
            } else if (!options.has(PipeOptions.PIPE)) {
                source();
            }
        } catch (UsageException e) {
            throw locate(e);
        }
    }

    /** Call it once. The result is empty for a table without even a header, which has no tasks and no names to check. */
    public Optional<PreparedRun> prepare() {
        Inputs inputs = null;
        try {
            Supervision supervision = SupervisionOptions.ofNewRun(options);
            PipeOptions.check(options);
            Source source = options.has(PipeOptions.PIPE) ? PipeOptions.source(options, caller) : source();
            inputs = Inputs.read(
                    source, new MentionedNames(options, caller), ParameterOptions.selection(options), caller);
            if (inputs.columns().isEmpty() && inputs.rows().count().equals(OptionalLong.of(0))) {
                inputs.close();
                return Optional.empty();
            }
            Plan plan = plan(source, inputs, supervision);
            review(plan, inputs);
            String checkpoint = options.get(GeneralOptions.CHECKPOINT);
            return Optional.of(new PreparedRun(
                    plan,
                    inputs,
                    checkpoint == null ? null : caller.file(checkpoint),
                    !options.isOn(GeneralOptions.NO_HISTORY),
                    options.isDryRun()));
        } catch (RuntimeException e) {
            if (inputs != null) {
                inputs.close();
            }
            throw e instanceof UsageException error ? locate(error) : e;
        }
    }

    private UsageException locate(UsageException error) {
        return job == null ? error : job.locate(error);
    }

    private Source source() {
        if (!options.valueGroups().isEmpty()) {
            sources.groups(options.valueGroups());
        }
        if (job != null && !options.hasCommand()) {
            // Without a command the values would run as scripts, which a line deleted by mistake must not cause.
            throw new UsageException("nothing to run. Add `command: ...`, or `command: '{}'` to run the values.");
        }
        if (job == null && sources.isEmpty()) {
            if (!caller.console().isTerminal(Console.STDIN)) {
                sources.stdin();
            } else if (!options.hasCommand()) {
                throw new UsageException("nothing to run. Try `salvo run echo ::: a b c`, or see `salvo run --help`.");
            }
        }
        return sources.build(ParameterOptions.readOptions(options));
    }

    private Plan plan(Source source, Inputs inputs, Supervision supervision) {
        List<Column> columns = inputs.columns();
        TemplateParser parser = new TemplateParser(columns, options.get(TaskOptions.PLACEHOLDER));
        parser.jsonPaths().searchIn(inputs.jsonColumns());
        Plan defaults = new Plan(
                FileNames.text(caller.directory()),
                source,
                ParameterOptions.arrangement(options, parser),
                TaskTemplate.EMPTY,
                supervision,
                Presentation.DEFAULT);
        Plan plan = new PlanChange(options, warnings, caller).apply(defaults, columns, parser, true);
        plan = job == null ? plan : plan.with(job.settings());
        return ParameterOptions.withBatches(GeneralOptions.withKey(plan, options, columns), options, caller);
    }

    /** Refuses a plan that could only do harm, and warns of likely mistakes. */
    private void review(Plan plan, Inputs inputs) {
        SupervisionOptions.checkHalt(plan);
        ParameterOptions.checkLongestFirst(plan);
        JsonKeyChecks.check(plan, inputs);
        SafetyChecks.refusePlaceholderWithoutValues(plan.task(), job != null);
        String checkpoint = options.get(GeneralOptions.CHECKPOINT);
        String jobLog = options.get(OutputOptions.JOB_LOG);
        if (jobLog != null) {
            List<Path> needed = new ArrayList<>(inputs.files());
            Stream.of(checkpoint, options.get(TaskOptions.SCRIPT))
                    .filter(Objects::nonNull)
                    .map(caller::file)
                    .forEach(needed::add);
            SafetyChecks.refuseJobLogOverInput(jobLog, needed, caller);
        }
        warnings.checkTemplates(plan, inputs.columns());
        ParameterOptions.warnOfUnusedOptions(options, warnings);
        if (job != null) {
            job.checkAddedParameters(plan.task(), inputs.columns(), warnings);
        }
        if (options.isDryRun() && checkpoint != null && Files.exists(caller.file(checkpoint))) {
            warnings.warn("a dry run lists also the tasks that " + Bytes.printable(checkpoint) + " has as done");
        }
    }
}
