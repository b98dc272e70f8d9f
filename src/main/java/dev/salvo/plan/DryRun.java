package dev.salvo.plan;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.Source;
import dev.salvo.parameter.expand.Inputs;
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

/** Prints a plan's tasks, and runs and records nothing. */
public final class DryRun {
    private DryRun() {}

    /** Prints each task as a line fit to be piped to {@code sh}. See {@link ExistingPaths} for the predicate. */
    public static void print(Plan plan, Inputs inputs, BiPredicate<Path, Row> isUnfinished, Caller caller) {
        print(
                plan,
                inputs,
                isUnfinished,
                caller,
                launch -> ShellWords.inContext(launch.command(), launch.directory(), launch.environment()));
    }

    /** For the dialects, which have formats of their own and no {@code --skip-existing}. */
    public static void print(Plan plan, Inputs inputs, Caller caller, Function<Launch, String> format) {
        print(plan, inputs, (path, row) -> false, caller, format);
    }

    private static void print(
            Plan plan,
            Inputs inputs,
            BiPredicate<Path, Row> isUnfinished,
            Caller caller,
            Function<Launch, String> format) {
        Secrets secrets = new Secrets(plan);
        boolean hasSecrets = !plan.task().secretColumns().isEmpty();
        if (hasSecrets) {
            caller.tell("secrets are masked, so these commands cannot run, and are printed as comments");
        }
        boolean isOfStream = plan.source() instanceof Source.StreamBlocks;
        if (isOfStream) {
            caller.tell("a stream's blocks are not kept, so these commands cannot run, and are printed as comments");
        }
        TaskRenderer renderer = new TaskRenderer(plan);
        Template skipExisting = plan.arrangement().skipExisting();
        ExistingPaths existing = skipExisting == null ? null : new ExistingPaths(skipExisting, isUnfinished, caller);
        Rows rows = plan.arrangement().apply(inputs.rows(), plan.task().command(), caller::tell);
        OutputLookup outputs = plan.newOutputLookup(true);
        Supervision rules = plan.supervision();
        try (Listing out = Listing.onStdout(caller)) {
            if (!inputs.isComplete()) {
                out.flushRegularly();
            }
            LongUnaryOperator taskNumbers = plan.arrangement().taskNumbers();
            long position = 0;
            for (Row row = rows.next(); row != null; row = rows.next()) {
                inputs.passOver(row);
                String slot =
                        rules.slots().label((int) (position++ % rules.slots().count()) + 1);
                long number = taskNumbers.applyAsLong(position);
                if (outputs != null) {
                    Masker masker = secrets.maskerFor(row);
                    OutputLookup.Finding finding = outputs.look(
                            new Bindings(row, number, ""), false, warning -> caller.tell(masker.maskMessage(warning)));
                    if (finding.refusal() != null) {
                        throw secrets.masked(new UsageException("task " + number + ": " + finding.refusal()), row);
                    } else if (finding.isUpToDate()) {
                        continue;
                    }
                }
                if (existing == null || !existing.exists(row, number)) {
                    try {
                        String line = format.apply(renderer.launch(new Bindings(row, number, slot)));
                        line = plan.source().makesBlocks() ? BlockLines.withBlock(line, row, plan.source()) : line;
                        out.add(
                                hasSecrets || isOfStream
                                        ? comment(secrets.maskerFor(row).mask(line))
                                        : line);
                    } catch (UsageException e) {
                        throw secrets.masked(e, row);
                    }
                }
            }
        } catch (SalvoException e) {
            throw secrets.masked(e);
        }
    }

    /** A shell would take a mask for a glob, and run the command on every file. */
    private static String comment(String lines) {
        return "# " + lines.replace("\n", "\n# ");
    }
}
