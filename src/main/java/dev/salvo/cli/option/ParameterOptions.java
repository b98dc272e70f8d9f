package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.cli.flag.OptionValue;
import dev.salvo.cli.flag.ValueKind;
import dev.salvo.cli.option.OptionGroup.OnResume;
import dev.salvo.parameter.ReadOptions;
import dev.salvo.parameter.RowSelection;
import dev.salvo.parameter.SourceBuilder;
import dev.salvo.plan.Arrangement;
import dev.salvo.plan.Plan;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.process.os.ThisProcess;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import dev.salvo.template.Template;
import dev.salvo.template.TemplateParser;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The options that say where rows come from, and how they are arranged. */
public final class ParameterOptions {
    private static final int ARGUMENT_SLACK = 4096;

    static final OptionGroup SOURCE_GROUP = new OptionGroup("Where values come from", OnResume.REFUSED);
    static final OptionGroup ARRANGEMENT_GROUP = new OptionGroup("Combining and ordering rows", OnResume.REFUSED);
    static final OptionGroup START_GROUP = new OptionGroup("Order of starts, and skipping", OnResume.LASTING);

    public static final Option<ParameterDefinition> PARAM = SOURCE_GROUP.add(Option.of(
                    ValueKind.PARAMETER,
                    "-p --param",
                    "NAME=VALUES",
                    "A named parameter: a,b,c or ranges (1..10, 0..1..0.25, a..e, days), or list:A,B, lines:FILE,"
                            + " files:GLOB, dirs:GLOB or glob:GLOB.")
            .<ParameterDefinition>parsedBy(ParameterDefinition.OfText::new)
            .repeated(Option.Repetition.ADDS));
    static final Option<String> TABLE = SOURCE_GROUP.add(Option.file(
                    "--table", "A row per record of CSV, TSV, JSON or JSON Lines; its columns are named parameters.")
            .repeated(Option.Repetition.ADDS_OR_REPLACES));
    static final Option<String> PART =
            SOURCE_GROUP.add(Option.text("--part", "NAME", "The part of the table's file that holds the rows."));
    static final Option<Boolean> NO_HEADER =
            SOURCE_GROUP.add(Option.onOff("--no-header", "The table's columns go by position."));
    static final Option<String> DELIMITER =
            SOURCE_GROUP.add(Option.text("--delimiter", "CHAR", "The table's separator (default: detected)."));
    static final Option<String> ENCODING =
            SOURCE_GROUP.add(Option.text("--encoding", "NAME", "The character set of the input."));
    static final Option<Boolean> COMMENTS = SOURCE_GROUP.add(
            Option.onOff("--comments", "Drop rows that start with #, and in lists also a trailing # remark."));
    static final Option<String> SEPARATOR =
            SOURCE_GROUP.add(Option.text("--separator", "STR", "Cut each line into values at this text."));
    static final Option<Boolean> NUL_SEPARATED =
            SOURCE_GROUP.add(Option.onOff("-0 --null", "Values end in NUL, not in a line break."));
    static final Option<Boolean> KEEP_EMPTY =
            SOURCE_GROUP.add(Option.onOff("--keep-empty", "Blank lines are values too."));
    static final Option<String> ZIP =
            ARRANGEMENT_GROUP.add(Option.of(ValueKind.LIST, "--zip", "A,B", "Pair these parameters by position.")
                    .repeated(Option.Repetition.ADDS_OR_REPLACES));
    static final Option<String> GROUP_BY =
            ARRANGEMENT_GROUP.add(Option.template("--group-by", "Merge the rows for which this gives the same text."));
    static final Option<Integer> BATCH = ARRANGEMENT_GROUP.add(
            Option.number("-n --batch", 1, "Merge up to N rows into one task. Under --pipe, N records make a block."));
    static final Option<Boolean> REVERSE = ARRANGEMENT_GROUP.add(Option.onOff("--reverse", "Last row first."));
    static final Option<String> SHUFFLE = ARRANGEMENT_GROUP.add(
            Option.of(ValueKind.NUMBER, "--shuffle", "SEED", "In random order. SEED also chooses the rows of --sample.")
                    .withOptionalValue());
    static final Option<Integer> SAMPLE =
            ARRANGEMENT_GROUP.add(Option.number("--sample", 1, "Only N rows, drawn at random from any number."));
    static final Option<Integer> LIMIT = ARRANGEMENT_GROUP.add(Option.number("--limit", 1, "Only the first N rows."));

    static final Option<Boolean> LONGEST_FIRST = START_GROUP.add(
            Option.onOff("--longest-first", "Start the longest tasks first, by earlier runs or else by file size."));
    static final Option<String> STAGE_BY =
            START_GROUP.add(Option.template("--stage-by", "When this text changes, all earlier tasks end first."));
    static final Option<String> CHAIN_BY = START_GROUP.add(Option.template(
            "--chain-by", "Rows with the same text run one at a time, in order, until one of them fails."));
    static final Option<String> SKIP_EXISTING = START_GROUP.add(
            Option.template("--skip-existing", "Skip a row if this path exists, unless a failed task left it."));

    private ParameterOptions() {}

    /** Collects the parameters and tables in the order given, which is the order in which they nest. */
    public static SourceBuilder sources(RunOptions options) {
        SourceBuilder sources = new SourceBuilder();
        for (OptionValue<?> value : options.values()) {
            try {
                if (value.value() instanceof ParameterDefinition parameter) {
                    parameter.addTo(sources);
                } else if (value.option() == TABLE) {
                    sources.table((String) value.value());
                } else if (value.option() == ZIP) {
                    sources.zip((String) value.value());
                }
            } catch (UsageException e) {
                throw value.locate(e);
            }
        }
        return sources;
    }

    public static ReadOptions readOptions(RunOptions options) {
        if (options.has(PART) && !options.has(TABLE)) {
            throw new UsageException("--part applies only to --table. For a table on stdin, add --table -")
                    .about(PART.name());
        }
        return new ReadOptions(
                options.isOn(NUL_SEPARATED),
                options.isOn(KEEP_EMPTY),
                options.isOn(NO_HEADER),
                options.get(DELIMITER),
                options.get(ENCODING),
                options.get(PART),
                options.isOn(COMMENTS),
                options.get(SEPARATOR));
    }

    public static void warnOfUnusedOptions(RunOptions options, UsageWarnings warnings) {
        if (!options.has(TABLE) && (options.isOn(NO_HEADER) || options.has(DELIMITER))) {
            Option<?> unused = options.has(DELIMITER) ? DELIMITER : NO_HEADER;
            warnings.warn(unused.name() + " applies only to --table. For a table on stdin, add --table -");
        }
        if (options.has(SAMPLE) && options.get(SHUFFLE, "").isEmpty() && options.has(GeneralOptions.CHECKPOINT)) {
            warnings.warn("--sample draws other rows each time that this command is given. For --checkpoint to go on"
                    + " with the same ones, add a seed, as in --shuffle=42");
        }
    }

    /** The groups and order of a new run's rows. Its batches wait for the command: see {@link #withBatches}. */
    public static Arrangement arrangement(RunOptions options, TemplateParser parser) {
        boolean reverse = options.isOn(REVERSE);
        String shuffle = options.get(SHUFFLE);
        if (reverse && shuffle != null) {
            throw new UsageException("--reverse and --shuffle cannot be combined. Choose one.")
                    .about(REVERSE.name(), SHUFFLE.name());
        }
        Template group = rowTemplate(GROUP_BY, options, parser);
        if (group != null && group.usesTaskNumber()) {
            throw new UsageException("--group-by cannot use {#}: tasks are numbered after grouping.")
                    .about(GROUP_BY.name());
        }
        Arrangement.Order order = shuffle != null
                ? Arrangement.Order.SHUFFLED
                : reverse ? Arrangement.Order.REVERSED : Arrangement.Order.GIVEN;
        long seed = shuffle != null || options.has(SAMPLE) ? seed(options.get(SHUFFLE, "")) : 0;
        return Arrangement.AS_GIVEN.withGroupBy(group).withOrder(order, seed).withSelection(selection(options));
    }

    public static RowSelection selection(RunOptions options) {
        return new RowSelection(options.get(SAMPLE, 0), options.get(LIMIT, 0));
    }

    public static Plan withBatches(Plan plan, RunOptions options, Caller caller) {
        int batch = options.get(BATCH, 0);
        // Under --pipe, -n counts the records of a block.
        return batch == 0 || plan.source().makesBlocks()
                ? plan
                : plan.with(plan.arrangement().withBatches(batch, batchBytes(plan.task(), caller)));
    }

    /** Changes what the options of {@link #START_GROUP} name, and keeps the rest of {@code base}. */
    public static Arrangement applyTo(Arrangement base, RunOptions options, TemplateParser parser) {
        Template stage = rowTemplate(STAGE_BY, options, parser);
        Template chain = rowTemplate(CHAIN_BY, options, parser);
        Template existing = rowTemplate(SKIP_EXISTING, options, parser);
        return base.withStageBy(stage == null ? base.stageBy() : stage)
                .withChainBy(chain == null ? base.chainBy() : chain)
                .withSkipExisting(existing == null ? base.skipExisting() : existing)
                .withLongestFirst(options.isOn(LONGEST_FIRST, base.longestFirst()));
    }

    /** Refuses {@code --longest-first} where something else depends on the order of starts. */
    public static void checkLongestFirst(Plan plan) {
        if (!plan.arrangement().longestFirst()) {
            return;
        }
        if (plan.arrangement().stageBy() != null) {
            throw new UsageException("--longest-first cannot be combined with --stage-by, whose rows must start in"
                            + " their order. Give each stage a run of its own, or leave one of the two out.")
                    .about(LONGEST_FIRST.name(), STAGE_BY.name());
        }
        if (plan.arrangement().chainBy() != null) {
            throw new UsageException("--longest-first cannot be combined with --chain-by, whose rows must start in"
                            + " their order. Leave one of the two out, or list the longest chains first.")
                    .about(LONGEST_FIRST.name(), CHAIN_BY.name());
        }
        if (plan.isRemote() && plan.presentation().keepOrder()) {
            throw new UsageException("on Slurm, --longest-first cannot be combined with -k. Leave -k out:"
                            + " `salvo logs` prints the output in row order afterwards.")
                    .about(LONGEST_FIRST.name(), OutputOptions.KEEP_ORDER.name());
        }
    }

    /** A template that is rendered for a row before its task has a slot. */
    static @Nullable Template rowTemplate(Option<String> option, RunOptions options, TemplateParser parser) {
        Template template = options.template(option, parser);
        if (template != null && template.usesSlot()) {
            throw new UsageException(option.name() + " cannot use {%}: a row gets its slot only when its task starts.")
                    .about(option.name());
        }
        return template;
    }

    private static long seed(String text) {
        try {
            return text.isEmpty() ? ThreadLocalRandom.current().nextLong() : Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw new UsageException("the seed of --shuffle must be a whole number, as in --shuffle=42.", e)
                    .about(SHUFFLE.name());
        }
    }

    /** How many bytes of values fit into one task, given the system's limit on arguments and environment. */
    private static long batchBytes(TaskTemplate task, Caller caller) {
        long limit = ThisProcess.argumentLimit();
        for (Map.Entry<String, String> variable : caller.environment().entrySet()) {
            // Each variable counts twice, so that a resume in a larger environment still fits.
            limit -= 2L * (variable.getKey().length() + Bytes.encode(variable.getValue()).length + 10);
        }
        if (task.command().isOneArgument() || !task.environment().isEmpty()) {
            limit = Math.min(limit / (1 + task.environment().size()), TemplateParser.LONGEST_ARGUMENT);
        }
        return Math.max(1, limit - 2L * Bytes.encode(task.command().source()).length - ARGUMENT_SLACK);
    }
}
