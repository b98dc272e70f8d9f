package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.OptionValue;
import dev.salvo.parameter.Source;
import dev.salvo.plan.Plan;
import dev.salvo.process.Supervision;
import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart;
import org.jspecify.annotations.Nullable;

/** Refuses what cannot be combined with {@code --pipe}, and says why. */
public final class PipeChecks {
    private static final String ONLY_SOURCE = "the blocks are the run's only rows. For each value, start one run";

    private PipeChecks() {}

    /** For the options that only a new run has. */
    static void checkOptions(RunOptions options) {
        if (!options.valueGroups().isEmpty()) {
            throw refusal(options.valueGroups().get(0), ONLY_SOURCE + ". To cut a file, write --pipe=FILE");
        }
        for (OptionValue<?> value : options.values()) {
            String reason = value.value().equals(false) ? null : whyExcluded(value.option());
            if (reason != null) {
                throw refusal(value.option().name(), reason);
            }
        }
        if (options.has(PipeOptions.BLOCK) && options.has(ParameterOptions.BATCH)) {
            throw new UsageException("--block and -n both say how large a block is. Choose one.")
                    .about(PipeOptions.BLOCK.name(), ParameterOptions.BATCH.name());
        } else if (!options.hasCommand()) {
            throw new UsageException("--pipe needs a command that reads the blocks, as in `salvo run --pipe wc -l`.");
        }
    }

    private static @Nullable String whyExcluded(Option<?> option) {
        if (option == ParameterOptions.PARAM || option == ParameterOptions.TABLE) {
            return ONLY_SOURCE;
        } else if (option == ParameterOptions.NUL_SEPARATED) {
            return "-0 is for values. For records that end in NUL, use --records null";
        } else if (option == ParameterOptions.NO_HEADER) {
            return "--no-header is for --table. For CSV without a header, use --header-lines 0";
        } else if (ParameterOptions.SOURCE_GROUP.options().contains(option)) {
            return "a task gets its block byte for byte. --records says where a block may end";
        } else if (option == ParameterOptions.ZIP || option == ParameterOptions.GROUP_BY) {
            return "a block has no values";
        } else if (option == GeneralOptions.KEY) {
            return "a checkpoint knows a block by its content";
        }
        return null;
    }

    /** For what a resume or a rerun may change too. The plan's source must be blocks. */
    public static void checkPlan(Plan plan) {
        if (plan.supervision().stdin() != Supervision.Stdin.EMPTY) {
            throw refusal(SupervisionOptions.INTERACTIVE.name(), "a task's stdin is its block, not the terminal");
        } else if (!plan.task().secretColumns().isEmpty()) {
            throw refusal(TaskOptions.SECRET.name(), "a block has no values, and salvo never shows its content");
        }
        plan.task().templates().forEach(PipeChecks::refuseValues);
        plan.optionTemplates().forEach(PipeChecks::refuseValues);
        if (plan.source() instanceof Source.StreamBlocks) {
            checkStream(plan);
        }
    }

    private static void checkStream(Plan plan) {
        String remedy = ". Save the stream in a file, and use --pipe=FILE.";
        if (plan.isRemote()) {
            throw new UsageException("a stream is not stored, so its blocks cannot reach a Slurm node" + remedy)
                    .about(ClusterOptions.BACKEND.name());
        } else if (plan.arrangement().needsWholeInput() || plan.arrangement().longestFirst()) {
            throw new UsageException("a stream is not stored, so its blocks can only run in their own order" + remedy)
                    .about(PipeOptions.PIPE.name());
        } else if (plan.arrangement().chainBy() != null) {
            throw new UsageException(
                            "a stream is not stored, so its blocks cannot wait for their turn in a chain" + remedy)
                    .about(ParameterOptions.CHAIN_BY.name());
        }
    }

    private static void refuseValues(Template template) {
        for (TemplatePart.Placeholder placeholder : template.placeholders()) {
            if (placeholder.subject() == TemplatePart.Subject.VALUES) {
                throw new UsageException("under --pipe there is no value for " + Bytes.printable(placeholder.source())
                                + ": a task reads its block on stdin, or as /dev/stdin, and {#} is its number."
                                + " To keep the braces as text, double them.")
                        .about(RunOptions.COMMAND);
            }
        }
    }

    private static UsageException refusal(String other, String reason) {
        return new UsageException("--pipe cannot be combined with " + other + ": " + reason + ".").about(other);
    }
}
