package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.ValueKind;
import dev.salvo.cli.option.OptionGroup.OnResume;
import dev.salvo.parameter.Column;
import dev.salvo.plan.Plan;
import dev.salvo.system.UsageException;
import dev.salvo.template.Template;
import dev.salvo.template.TemplateParser;
import java.util.List;

/** The options that hold for a whole run: the job file, how the run is recorded, and whether it runs at all. */
public final class GeneralOptions {
    static final OptionGroup GROUP = new OptionGroup("Job files, checkpoints and dry runs", OnResume.ABSENT);

    public static final Option<String> JOB = GROUP.add(Option.of(
            ValueKind.JOB, "--job", "NAME|FILE", "Take the command and options from a job file; flags override it."));
    public static final Option<String> CHECKPOINT =
            GROUP.add(Option.file("--checkpoint", "Keep the record in FILE, and skip what succeeded there before."));
    static final Option<String> KEY = GROUP.add(Option.template(
            "--key", "Make the checkpoint know a task by this text alone, so that its command may change."));
    public static final Option<Boolean> NO_HISTORY =
            GROUP.add(Option.onOff("--no-history", "Keep this run out of the history."));
    static final Option<Boolean> DRY_RUN =
            GROUP.add(Option.onOff("--dry-run", "Print the commands; run and record nothing."));

    private GeneralOptions() {}

    public static Plan withKey(Plan plan, RunOptions options, List<Column> columns) {
        // A parser of its own, since a column that only the key reads is still unused by the task.
        TemplateParser parser = new TemplateParser(columns, options.get(TaskOptions.PLACEHOLDER));
        parser.jsonPaths().groupedBy(plan.arrangement().groupBy());
        Template key = options.template(KEY, parser);
        if (key == null) {
            return plan;
        } else if (!options.has(CHECKPOINT)) {
            throw new UsageException("--key says how a checkpoint knows a task. Add --checkpoint FILE.")
                    .about(KEY.name());
        } else if (key.usesSlot() || key.usesTaskNumber()) {
            throw new UsageException("--key cannot use {#} or {%}, which may differ from run to run."
                            + " Use the values that tell tasks apart, as in --key {sample}.")
                    .about(KEY.name());
        } else if (key.usedColumns().isEmpty() && !columns.isEmpty()) {
            throw new UsageException("--key has no placeholder, so all tasks would have the same key."
                            + " Use the values that tell them apart, as in --key {sample}.")
                    .about(KEY.name());
        }
        return plan.withKey(key);
    }
}
