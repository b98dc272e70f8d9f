package dev.salvo.cli.planning;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.OptionValue;
import dev.salvo.cli.option.ClusterOptions;
import dev.salvo.cli.option.RunOptions;
import dev.salvo.cli.option.StoredCommands;
import dev.salvo.cli.option.SupervisionOptions;
import dev.salvo.cli.option.TaskOptions;
import dev.salvo.cli.option.UsageWarnings;
import dev.salvo.config.JobFile;
import dev.salvo.config.JobFolder;
import dev.salvo.parameter.Column;
import dev.salvo.plan.CommandText;
import dev.salvo.plan.JobSettings;
import dev.salvo.plan.Plan;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A recorded run's job file as it is now: which of its keys have changed, and the plan that it would give. */
final class JobReload {
    private final JobSettings stored;
    private final JobFile file;
    private final Caller caller;

    /** @param caller its directory is the run's, where the file's relative paths start */
    JobReload(JobSettings stored, Caller caller) {
        this.stored = stored;
        this.file = new JobFolder(caller).find(stored.path());
        this.caller = caller;
    }

    /** What a new run remembers of its job file. */
    static JobSettings settingsOf(JobFile file, RunOptions flags) {
        return withFlags(new JobSettings(file.path(), keysOf(file), List.of(), flags.hasCommand()), flags);
    }

    /** Adds flags that are to override the file. Each replaces an earlier use of its option, unless their values add up. */
    static JobSettings withFlags(JobSettings job, RunOptions later) {
        List<JobSettings.Flag> flags = new ArrayList<>(job.flags());
        List<OptionValue<?>> values = later.values().stream()
                .filter(value -> isReloaded(value.option()) && value.option() != TaskOptions.SCRIPT)
                .toList();
        for (OptionValue<?> value : values) {
            Option<?> option = value.option();
            if (option.repetition() != Option.Repetition.ADDS || option == ClusterOptions.ARGUMENT) {
                flags.removeIf(flag -> flag.name().equals(option.name()));
            }
        }
        values.forEach(value -> flags.add(new JobSettings.Flag(value.option().name(), value.text())));
        return new JobSettings(job.path(), job.keys(), flags, job.commandIsOverridden());
    }

    private static boolean isReloaded(Option<?> option) {
        return option != ClusterOptions.DETACH && PlanChange.options().contains(option);
    }

    private static List<JobSettings.Key> keysOf(JobFile file) {
        return file.runValues().stream()
                .map(value -> new JobSettings.Key(value.key(), Bytes.checksum(value.canonicalText())))
                .toList();
    }

    /** The keys that were added, removed or given another value. Comments, layout and the schedule do not count. */
    List<String> changedKeys() {
        List<JobSettings.Key> now = keysOf(file);
        return Stream.concat(now.stream(), stored.keys().stream())
                .filter(key -> !now.contains(key) || !stored.keys().contains(key))
                .map(JobSettings.Key::name)
                .distinct()
                .toList();
    }

    /**
     * The plan of a new run of the job with the same flags, but over the rows of {@code plan}. A command that a resume
     * gave stays unless the file's own has changed.
     *
     * @param script the option that reads the run's script again, if that has changed
     */
    Plan applyTo(Plan plan, List<Column> columns, RunOptions script, UsageWarnings warnings) {
        List<String> changed = changedKeys();
        boolean commandHasChanged = changed.contains(RunOptions.COMMAND) || changed.contains("script");
        boolean takesCommand = commandHasChanged && !stored.commandIsOverridden();
        JobOptions job = new JobOptions(file, flags());
        RunOptions merged = job.merged().only(JobReload::isReloaded);
        if (merged.get(ClusterOptions.BACKEND) == ClusterOptions.BackendName.LOCAL) {
            merged = merged.only(option -> !ClusterOptions.GROUP.options().contains(option));
        }
        if (!takesCommand) {
            merged = RunOptions.of(
                            merged.only(option -> option != TaskOptions.SCRIPT).values())
                    .overriddenBy(script);
        }
        Plan reloaded;
        try {
            if (takesCommand && !merged.hasCommand()) {
                throw new UsageException("nothing to run. Add `command: ...`.");
            }
            reloaded = new PlanChange(merged, warnings, caller).replaceOptions(plan, defaults(plan), columns);
        } catch (UsageException e) {
            throw job.locate(e);
        }
        tellWhatIsNotTaken(changed);
        return reloaded.with(
                new JobSettings(stored.path(), keysOf(file), stored.flags(), stored.commandIsOverridden()));
    }

    /** The plan without its options, so that a key that has left the file no longer applies. Secrets stay secret. */
    private static Plan defaults(Plan plan) {
        CommandText text = StoredCommands.textOf(plan);
        TaskTemplate task = plan.task()
                .withCommandAlone()
                .withText(new CommandText(text.words(), text.afterDoubleDash(), text.script(), null, false, null));
        return plan.withDefaultOptions(task, SupervisionOptions.ofNewRun(RunOptions.NONE));
    }

    private RunOptions flags() {
        List<OptionValue<?>> values = new ArrayList<>();
        for (JobSettings.Flag flag : stored.flags()) {
            for (Option<?> option : PlanChange.options()) {
                if (option.name().equals(flag.name())) {
                    values.add(OptionValue.of(option, flag.value()));
                }
            }
        }
        return RunOptions.of(values);
    }

    private void tellWhatIsNotTaken(List<String> changed) {
        List<String> ofRows = new ArrayList<>();
        List<String> overridden = new ArrayList<>();
        RunOptions flags = flags();
        for (String key : changed) {
            Option<?> option = PlanChange.options().stream()
                    .filter(candidate -> candidate.name().equals("--" + key))
                    .findFirst()
                    .orElse(null);
            if (key.equals(RunOptions.COMMAND) || option == TaskOptions.SCRIPT) {
                if (stored.commandIsOverridden()) {
                    overridden.add(key);
                }
            } else if (option == null) {
                ofRows.add(key);
            } else if (flags.has(option) && option.repetition() != Option.Repetition.ADDS) {
                overridden.add(key);
            }
        }
        if (!ofRows.isEmpty()) {
            caller.tell("the change to " + String.join(", ", ofRows) + " is not taken, because a run keeps its rows and"
                    + " its record. `salvo run --job` starts a new run with it.");
        }
        if (!overridden.isEmpty()) {
            caller.tell("the change to " + String.join(", ", overridden)
                    + " is not taken, because the run's command line overrides the job file.");
        }
    }
}
