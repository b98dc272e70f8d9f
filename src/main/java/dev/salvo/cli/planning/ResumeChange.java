package dev.salvo.cli.planning;

import dev.salvo.backend.Backends;
import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.OptionValue;
import dev.salvo.cli.option.ClusterOptions;
import dev.salvo.cli.option.FittingOptions;
import dev.salvo.cli.option.OptionGroup.OnResume;
import dev.salvo.cli.option.OptionGroups;
import dev.salvo.cli.option.OutputOptions;
import dev.salvo.cli.option.RunOptions;
import dev.salvo.cli.option.StoredCommands;
import dev.salvo.cli.option.SupervisionOptions;
import dev.salvo.cli.option.TaskOptions;
import dev.salvo.cli.option.UsageWarnings;
import dev.salvo.history.RunRecord;
import dev.salvo.parameter.Column;
import dev.salvo.plan.Plan;
import dev.salvo.run.PlanUpdate;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the command line of {@code salvo resume} changes, and for how long. A change to what a task is,
 * where it runs or what is kept of it holds for later resumes too. A change to how tasks are supervised and shown holds
 * only for this resume.
 */
public final class ResumeChange implements PlanUpdate {
    private final RunOptions options;
    private final boolean reloads;
    private final @Nullable CommandEditor editor;
    private final UsageWarnings warnings;
    private final Caller caller;
    private boolean changesBackend;

    public ResumeChange(RunOptions options, boolean reloads, boolean edits, Caller caller) {
        PlanChange.refuseChangeOfRows(options);
        if (edits && options.hasCommand()) {
            throw new UsageException(
                    "--edit changes the run's command, so no other can be given. Leave out one of them.");
        }
        this.options = options;
        this.reloads = reloads;
        this.editor = edits ? new CommandEditor(caller) : null;
        this.warnings = new UsageWarnings(options, caller);
        this.caller = caller;
    }

    /** Explains the absence of an option that {@code salvo run} has, such as {@code --checkpoint}. */
    public static Optional<String> adviceOnUnknown(String name) {
        return OptionGroups.options(OnResume.ABSENT).stream()
                .filter(option -> option.names().contains(name))
                .findFirst()
                .map(option -> "It is only for a new run, since a resume goes on with the record that its run has.");
    }

    @Override
    public Plan lasting(RunRecord record, List<Column> columns) {
        Plan plan = record.plan();
        RunFiles files = new RunFiles(plan, caller);
        if (reloads) {
            plan = files.reloaded(columns, warnings);
            if (plan.job() == null && record.origin().isPresent()) {
                caller.tell("only the script is read again: the record of this run does not name its job file.");
            }
        } else {
            files.tellOfChangedJobFile();
            if (!options.hasCommand()) {
                files.tellOfChangedScript();
            }
        }
        changesBackend = !Backends.isSameChoice(ClusterOptions.applyTo(plan, options, caller), plan);
        RunOptions lasting = options.only(this::lasts);
        Optional<String> edited = editor == null ? Optional.empty() : editor.edit(plan, columns, record);
        if (edited.isPresent()) {
            lasting = lasting.overriddenBy(
                    StoredCommands.textOf(plan).script() == null
                            ? new RunOptions(List.of(), List.of(edited.get().strip()), true, List.of())
                            : RunOptions.of(List.of(OptionValue.of(TaskOptions.EDITED_SCRIPT, edited.get()))));
        }
        return new PlanChange(lasting, warnings, caller).applyTo(plan, columns);
    }

    /** A number of jobs or a timeout that comes with another back end was chosen for that back end, and stays with it. */
    private boolean lasts(Option<?> option) {
        boolean dependsOnBackend = SupervisionOptions.GROUP.options().contains(option)
                || FittingOptions.GROUP.options().contains(option);
        return dependsOnBackend
                ? changesBackend && option != SupervisionOptions.INTERACTIVE
                : !OptionGroups.options(OnResume.TEMPORARY).contains(option) || option == OutputOptions.KEEP_OUTPUT;
    }

    @Override
    public Plan forThisResume(Plan lasting, List<Column> columns) {
        RunOptions once = RunOptions.of(options.only(Predicate.not(this::lasts)).values());
        return new PlanChange(once, warnings, caller).applyTo(lasting, columns);
    }

    @Override
    public void accepted() {
        if (editor != null) {
            editor.deleteDraft();
        }
    }

    /** Tells where an edit is kept that the run has not taken, if there is one. */
    public Optional<String> draftAdvice() {
        return editor == null ? Optional.empty() : editor.draftAdvice();
    }
}
