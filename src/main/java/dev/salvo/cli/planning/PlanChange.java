package dev.salvo.cli.planning;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.OptionValue;
import dev.salvo.cli.option.ClusterOptions;
import dev.salvo.cli.option.FittingOptions;
import dev.salvo.cli.option.HookOptions;
import dev.salvo.cli.option.OptionGroup.OnResume;
import dev.salvo.cli.option.OptionGroups;
import dev.salvo.cli.option.OutputOptions;
import dev.salvo.cli.option.ParameterOptions;
import dev.salvo.cli.option.PipeChecks;
import dev.salvo.cli.option.RunOptions;
import dev.salvo.cli.option.SupervisionOptions;
import dev.salvo.cli.option.TaskOptions;
import dev.salvo.cli.option.UsageWarnings;
import dev.salvo.parameter.Column;
import dev.salvo.plan.JobSettings;
import dev.salvo.plan.Plan;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.UsageException;
import dev.salvo.template.TemplateParser;
import java.util.List;
import java.util.Objects;

/**
 * Applies options and a command to a plan: to the defaults for a new run, and to the stored plan of an earlier one.
 * What was not given stays as it is, and so do the rows and their numbers.
 */
public final class PlanChange {
    private final RunOptions options;
    private final UsageWarnings warnings;
    private final Caller caller;

    PlanChange(RunOptions options, UsageWarnings warnings, Caller caller) {
        this.options = options;
        this.warnings = warnings;
        this.caller = caller;
    }

    /** A change to a stored plan. Values, and options that would change the rows, are refused. */
    public static PlanChange of(RunOptions options, Caller caller) {
        refuseChangeOfRows(options);
        return new PlanChange(options, new UsageWarnings(options, caller), caller);
    }

    static void refuseChangeOfRows(RunOptions options) {
        for (OptionValue<?> value : options.values()) {
            if (refusedOptions().contains(value.option())) {
                throw wouldChangeRows(value.spelling());
            }
        }
        if (!options.valueGroups().isEmpty()) {
            throw wouldChangeRows(options.valueGroups().get(0));
        }
    }

    /** The options that a change applies: all of {@code salvo run} that are part of the plan and leave the rows alone. */
    public static List<Option<?>> options() {
        return OptionGroups.options(OnResume.LASTING, OnResume.TEMPORARY);
    }

    /** The options that {@link #of} refuses. A command accepts them unlisted, so that the error can give the reason. */
    public static List<Option<?>> refusedOptions() {
        return OptionGroups.options(OnResume.REFUSED);
    }

    private static UsageException wouldChangeRows(String given) {
        return new UsageException(given + " would change the rows, and a recorded run keeps the rows that it has."
                + " For other rows, start a new run with `salvo run`.");
    }

    /**
     * The changed plan, checked as that of a new run is.
     *
     * @param columns those of the run's saved input
     */
    public Plan applyTo(Plan stored, List<Column> columns) {
        Plan plan = replaceOptions(stored, stored, columns);
        JobSettings job = plan.job();
        return job == null || plan.equals(stored) ? plan : plan.with(JobReload.withFlags(job, options));
    }

    /** Like {@link #applyTo}, but what is not given comes from {@code base}, which has the rows of {@code stored}. */
    Plan replaceOptions(Plan stored, Plan base, List<Column> columns) {
        TemplateParser parser = new TemplateParser(columns, TaskOptions.placeholder(base, options));
        parser.countColumnsOf(base.optionTemplates());
        // A command that has lost its --shell or -I must be parsed again, though no option says so.
        boolean parsesCommand =
                !Objects.equals(base.task().text(), stored.task().text());
        Plan plan = apply(base, columns, parser, parsesCommand);
        if (!plan.task().command().equals(stored.task().command())) {
            plan = plan.with(plan.arrangement().keepingBatchesOf(stored.task().command()));
        }
        HookOptions.checkCanRun(plan.hooks(), options);
        SupervisionOptions.checkHalt(plan);
        ParameterOptions.checkLongestFirst(plan);
        if (!plan.task().equals(stored.task())) {
            SafetyChecks.refusePlaceholderWithoutValues(plan.task(), false);
            warnings.checkTemplates(plan, columns);
            warnings.checkNewCommand(stored.task().command(), plan.task().command());
        }
        String jobLog = options.get(OutputOptions.JOB_LOG);
        String script = TaskOptions.scriptPath(plan);
        if (jobLog != null && script != null) {
            SafetyChecks.refuseJobLogOverInput(jobLog, List.of(FileNames.path(script)), caller);
        }
        return plan;
    }

    /** The one place that applies each group of options. The command comes last, as the parser requires. */
    Plan apply(Plan base, List<Column> columns, TemplateParser parser, boolean parsesCommand) {
        parser.jsonPaths().groupedBy(base.arrangement().groupBy());
        boolean onSlurm = ClusterOptions.isOnSlurm(options, base.slurm() != null);
        Plan plan = base.with(SupervisionOptions.applyTo(base.supervision(), options, onSlurm));
        plan = plan.with(plan.supervision()
                .with(FittingOptions.applyTo(base.supervision().fitting(), options, parser)));
        plan = plan.with(ParameterOptions.applyTo(plan.arrangement(), options, parser));
        plan = plan.with(OutputOptions.applyTo(plan.presentation(), options, parser, file -> pathFrom(base, file)));
        plan = plan.with(TaskOptions.applyTo(plan, options, columns, parser, parsesCommand, warnings, caller));
        plan = plan.with(HookOptions.applyTo(plan.hooks(), options));
        plan = FittingOptions.checkPossible(ClusterOptions.applyTo(plan, options, caller), options);
        if (plan.source().makesBlocks()) {
            PipeChecks.checkPlan(plan);
        }
        return plan;
    }

    /** A plan's paths start in the run's directory, which need not be the one that the user is in now. */
    private String pathFrom(Plan plan, String file) {
        return plan.directory().equals(FileNames.text(caller.directory())) ? file : FileNames.text(caller.file(file));
    }
}
