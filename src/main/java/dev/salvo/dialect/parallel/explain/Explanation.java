package dev.salvo.dialect.parallel.explain;

import dev.salvo.cli.flag.OptionValue;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.Source;
import dev.salvo.plan.Plan;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Prints the {@code salvo run} command for a call of {@code salvo parallel}, and how it differs. Whatever has no
 * equivalent is a {@link UsageException}, and then no command is printed.
 */
public final class Explanation {
    private final TranslatedOptions options;
    private final String optionTexts;
    private final TranslatedCommand run = new TranslatedCommand();

    /** Refuses the options that have no translation, before a plan is built that might read their files. */
    public Explanation(List<OptionValue<?>> given) {
        options = new TranslatedOptions(given);
        optionTexts = given.stream().map(OptionValue::text).collect(Collectors.joining("\n"));
    }

    /** Prints the command for the plan that {@code planner} gives, once it is told the columns of the source. */
    public void print(List<String> command, Source source, Function<List<Column>, Plan> planner, Caller caller) {
        SourceTranslation sources = new SourceTranslation(source, String.join(" ", command) + "\n" + optionTexts, run);
        Plan plan = planner.apply(sources.columns());
        int batch = plan.arrangement().batch();
        if (batch > 1 && sources.columns().size() > 1) {
            throw TranslatedCommand.noEquivalent(
                    "a job with several rows of several values", "Its -n gives them column by column.");
        } else if (batch > 1) {
            run.addOption("-n", Integer.toString(batch));
            if (sources.readsFile() || String.join(" ", sources.knownValues()).length() > 1000) {
                run.addDifference("a very long command is cut at the system's limit, and not at 63,663 bytes.");
            }
        }
        if (options.has("--shuf")) {
            run.addOption("--shuffle");
        }
        TemplateTranslation templates = new TemplateTranslation(sources, batch > 1, run);
        RunningTranslation running = new RunningTranslation(options, run);
        running.write(plan.supervision());
        running.write(plan.presentation(), templates);
        new TaskTranslation(templates, run).write(plan.task());
        if (options.has("--dry-run")) {
            run.addOption("--dry-run");
            run.addDifference("a dry run may quote its commands in another way, and prints no tags.");
        } else {
            run.addDifference("the exit status is 1 if any task fails, and stderr may get a bar and a summary.");
        }
        caller.print(run.line() + "\n");
        run.differences().forEach(difference -> caller.tell("difference: " + difference));
    }
}
