package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.parameter.ReadOptions;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.SourceBuilder;
import dev.salvo.plan.Arrangement;
import dev.salvo.plan.TaskTemplate;
import dev.salvo.process.os.ThisProcess;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import dev.salvo.template.Template;
import dev.salvo.template.TemplateParser;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The options that say where rows come from, and how they are arranged. */
final class ParameterOptions {

    private static final int ARGUMENT_SLACK = 4096;

    final SourceBuilder sources = new SourceBuilder();

    /** The text of each {@code -p}, by its name. */
    final Map<String, String> definitions = new HashMap<>();

    private final Set<String> addedAhead = new HashSet<>();

    private boolean noHeader;
    private @Nullable String delimiter;
    private @Nullable String encoding;
    private boolean nulSeparated;
    private boolean keepEmpty;
    private @Nullable String groupBy;
    private @Nullable Integer batch;
    private @Nullable String stageBy;
    private boolean reverse;
    private @Nullable String shuffle;
    private @Nullable String skipExisting;
    private boolean hasTable;

    void declare(Flags flags) {
        flags.repeatable(
                "-p --param",
                "NAME=VALUES",
                "A named parameter: a,b,c or ranges (1..10, 0..1..0.25, a..e, days), or list:A,B, lines:FILE,"
                        + " files:GLOB, dirs:GLOB or glob:GLOB.",
                this::param);
        flags.repeatable(
                "--table",
                "FILE",
                "A row per record of CSV, TSV, JSON or JSON Lines; its columns are named parameters.",
                this::table);
        flags.flag("--no-header", "The table's columns go by position.", () -> noHeader = true);
        flags.option(
                "--delimiter", "CHAR", "The table's separator (default: found by looking).", text -> delimiter = text);
        flags.option("--encoding", "NAME", "The character set of the input.", text -> encoding = text);
        flags.flag("-0 --null", "Values end in NUL, not in a line break.", () -> nulSeparated = true);
        flags.flag("--keep-empty", "Blank lines are values too.", () -> keepEmpty = true);
        flags.repeatable("--zip", "A,B", "Pair these parameters by position.", sources::zip);
        flags.option(
                "--group-by", "TEMPLATE", "Merge the rows for which this gives the same text.", text -> groupBy = text);
        flags.option("-n --batch", "N", "Merge up to N rows into one task.", text -> batch = Flags.number(text, 1));
        flags.option(
                "--stage-by",
                "TEMPLATE",
                "When this text changes, all earlier tasks end first.",
                text -> stageBy = text);
        flags.flag("--reverse", "Last row first.", () -> reverse = true);
        flags.optional("--shuffle", "SEED", next -> false, "In random order.", text -> shuffle = text);
        flags.option("--skip-existing", "TEMPLATE", "Skip a row if this path exists.", text -> skipExisting = text);
    }

    private void param(String definition) {
        definitions.put(definition.split("=", 2)[0], definition);
        if (!addedAhead.remove(definition)) {
            sources.param(definition);
        }
    }

    /** Adds a {@code -p} now that the parser has yet to meet. */
    void addAhead(String definition) {
        sources.param(definition);
        addedAhead.add(definition);
    }

    void table(String file) {
        hasTable = true;
        sources.table(file);
    }

    void warnOfIdleOptions(UsageWarnings slips) {
        if (!hasTable && (noHeader || delimiter != null)) {
            slips.warn((delimiter == null ? "--no-header" : "--delimiter")
                    + " applies only to --table. For a table on stdin, add --table -");
        }
    }

    Source source() {
        return sources.build(new ReadOptions(nulSeparated, keepEmpty, noHeader, delimiter, encoding));
    }

    /** The result needs the command, which must be parsed after these templates. */
    Function<TaskTemplate, Arrangement> arrangement(TemplateParser parser, Caller caller) {
        if (reverse && shuffle != null) {
            throw new UsageException("--reverse and --shuffle cannot be combined. Choose one.");
        }
        Template group = rowTemplate(parser, groupBy, "--group-by");
        if (group != null && group.usesTaskNumber()) {
            throw new UsageException("--group-by cannot use {#}: tasks are numbered after grouping.");
        }
        Template stage = rowTemplate(parser, stageBy, "--stage-by");
        Template existing = rowTemplate(parser, skipExisting, "--skip-existing");
        Arrangement.Order order = shuffle != null
                ? Arrangement.Order.SHUFFLED
                : reverse ? Arrangement.Order.REVERSED : Arrangement.Order.GIVEN;
        return task -> Arrangement.AS_GIVEN
                .withGroupBy(group)
                .withOrder(order, seed())
                .withBatches(batch == null ? 0 : batch, batch == null ? 0 : batchBytes(task, caller))
                .withStageBy(stage)
                .withSkipExisting(existing);
    }

    private static @Nullable Template rowTemplate(TemplateParser parser, @Nullable String source, String option) {
        Template template = source == null ? null : parser.text(source, option);
        if (template != null && template.usesSlot()) {
            throw new UsageException(option + " cannot use {%}: a row gets its slot only when its task starts.");
        }
        return template;
    }

    private long seed() {
        try {
            return shuffle == null
                    ? 0
                    : shuffle.isEmpty() ? ThreadLocalRandom.current().nextLong() : Long.parseLong(shuffle);
        } catch (NumberFormatException e) {
            throw new UsageException("the seed of --shuffle must be a whole number, as in --shuffle=42.", e);
        }
    }

    private static long batchBytes(TaskTemplate task, Caller caller) {
        long limit = ThisProcess.argumentLimit();
        for (Map.Entry<String, String> variable : caller.environment().entrySet()) {
            // Twice, so that a resume in a richer environment still fits.
            limit -= 2L * (variable.getKey().length() + Bytes.encode(variable.getValue()).length + 10);
        }
        if (task.command().isOneArgument() || !task.environment().isEmpty()) {
            limit = Math.min(limit / (1 + task.environment().size()), TemplateParser.LONGEST_ARGUMENT);
        }
        return Math.max(1, limit - 2L * Bytes.encode(task.command().source()).length - ARGUMENT_SLACK);
    }
}
