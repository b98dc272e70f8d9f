package dev.salvo.plan;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.Inputs;
import dev.salvo.plan.evaluation.Evaluation;
import dev.salvo.plan.records.DoneElsewhere;
import dev.salvo.plan.records.DoneTasks;
import dev.salvo.process.Supervision;
import dev.salvo.staging.OutputLookup;
import dev.salvo.system.Caller;
import dev.salvo.system.Listing;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.task.Launch;
import dev.salvo.task.Masker;
import dev.salvo.template.Bindings;
import dev.salvo.template.Template;
import dev.salvo.template.shell.ShellWords;
import java.nio.file.Path;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Prints a plan's tasks, and runs and records nothing. */
public final class DryRun {
    private final Plan plan;
    private final Inputs inputs;
    private final Caller caller;
    private final Secrets secrets;
    private final Rows rows;
    private final LongUnaryOperator taskNumbers;
    private final @Nullable ExistingPaths existing;
    private final @Nullable OutputLookup outputs;
    private final @Nullable DoneTasks done;
    private long position;

    private DryRun(
            Plan plan, Inputs inputs, Evaluation evaluation, BiPredicate<Path, Row> isUnfinished, Caller caller) {
        this.plan = plan;
        this.inputs = inputs;
        this.caller = caller;
        secrets = new Secrets(plan);
        rows = evaluation.attachedTo(
                plan.arrangement().apply(inputs.rows(), plan.task().command(), caller::tell));
        taskNumbers = plan.arrangement().taskNumbers();
        Template skipExisting = plan.arrangement().skipExisting();
        existing = skipExisting == null ? null : new ExistingPaths(skipExisting, isUnfinished, caller);
        outputs = plan.newOutputLookup(true);
        DoneElsewhere elsewhere = plan.arrangement().done();
        done = elsewhere == null ? null : new DoneTasks(elsewhere, plan, inputs.columns(), caller::tell);
    }

    /**
     * Prints each task as a line fit to be piped to {@code sh}. See {@link ExistingPaths} for the predicate.
     *
     * @param order null for row order
     */
    public static void print(
            Plan plan,
            Inputs inputs,
            BiPredicate<Path, Row> isUnfinished,
            @Nullable LongestFirst order,
            Caller caller) {
        try (Evaluation evaluation = Evaluation.open(plan, inputs, true, caller)) {
            new DryRun(plan, inputs, evaluation, isUnfinished, caller)
                    .print(
                            order,
                            plan.source().makesBlocks(),
                            launch -> ShellWords.inContext(launch.command(), launch.directory(), launch.environment()));
        }
    }

    /** For the dialects, which have formats of their own and no {@code --skip-existing}. */
    public static void print(Plan plan, Inputs inputs, Caller caller, Function<Launch, String> format) {
        try (Evaluation evaluation = Evaluation.open(plan, inputs, true, caller)) {
            new DryRun(plan, inputs, evaluation, (path, row) -> false, caller).print(null, false, format);
        }
    }

    private void print(@Nullable LongestFirst order, boolean showsBlocks, Function<Launch, String> format) {
        boolean hasSecrets = !plan.task().secretColumns().isEmpty();
        if (hasSecrets) {
            caller.tell("secrets are masked, so these commands cannot run, and are printed as comments");
        }
        boolean isOfStream = showsBlocks && plan.source() instanceof Source.StreamBlocks;
        if (isOfStream) {
            caller.tell("a stream's blocks are not kept, so these commands cannot run, and are printed as comments");
        }
        TaskRenderer renderer = new TaskRenderer(plan);
        Supervision rules = plan.supervision();
        try (Listing out = Listing.onStdout(caller)) {
            if (!inputs.isComplete()) {
                out.flushRegularly();
            }
            long place = 0;
            for (DueRow due = next(order); due != null; due = next(order)) {
                String slot = rules.slots().label((int) (place++ % rules.slots().count()) + 1);
                try {
                    Bindings bindings = new Bindings(due.row(), due.number(), slot);
                    renderer.checkDemand(bindings);
                    String line = format.apply(renderer.launch(bindings));
                    line = showsBlocks ? BlockLines.withBlock(line, due.row(), plan.source()) : line;
                    out.add(
                            hasSecrets || isOfStream
                                    ? comment(secrets.maskerFor(due.row()).mask(line))
                                    : line);
                } catch (UsageException e) {
                    throw secrets.masked(e, due.row());
                }
            }
        } catch (SalvoException e) {
            throw secrets.masked(e);
        }
    }

    private @Nullable DueRow next(@Nullable LongestFirst order) {
        return order == null ? nextDue() : order.next(this::nextDue);
    }

    private @Nullable DueRow nextDue() {
        for (Row row = rows.next(); row != null; row = rows.next()) {
            inputs.passOver(row);
            long number = taskNumbers.applyAsLong(++position);
            if (done != null && done.contains(row, number)) {
                continue;
            }
            if (!isUpToDate(row, number)
                    && (existing == null || !existing.exists(row, number))
                    && !row.isSkipped(number)) {
                return new DueRow(number, null, row, null, null);
            }
        }
        return null;
    }

    private boolean isUpToDate(Row row, long number) {
        if (outputs == null) {
            return false;
        }
        Masker masker = secrets.maskerFor(row);
        OutputLookup.Claim claim =
                outputs.claim(new Bindings(row, number, ""), warning -> caller.tell(masker.maskMessage(warning)));
        if (claim.refusal() != null) {
            throw secrets.masked(new UsageException("task " + number + ": " + claim.refusal()), row);
        }
        return claim.isUpToDate().getAsBoolean();
    }

    /** A shell would take a mask for a glob, and run the command on every file. */
    private static String comment(String lines) {
        return "# " + lines.replace("\n", "\n# ");
    }
}
