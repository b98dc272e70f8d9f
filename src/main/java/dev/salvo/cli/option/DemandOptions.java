package dev.salvo.cli.option;

import dev.salvo.cli.flag.Option;
import dev.salvo.plan.DemandRenderer;
import dev.salvo.process.Demands;
import dev.salvo.system.UsageException;
import dev.salvo.template.Template;
import dev.salvo.template.TemplateParser;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads those of the {@link FittingOptions} that say what each task takes. */
final class DemandOptions {
    private DemandOptions() {}

    /** Changes what the options name, and keeps the rest of {@code base}. */
    static @Nullable Demands applyTo(@Nullable Demands base, RunOptions options, TemplateParser parser) {
        if (!options.has(FittingOptions.CPUS)
                && !options.has(FittingOptions.MEMORY)
                && !options.has(FittingOptions.TOTAL_MEMORY)) {
            return base;
        }
        Demands old = base == null ? new Demands(null, null, 0) : base;
        Template cpus = figure(FittingOptions.CPUS, DemandRenderer::parseCpus, options, parser);
        Template memory = figure(FittingOptions.MEMORY, DemandRenderer::parseMemory, options, parser);
        Demands demands = new Demands(
                cpus == null ? old.cpus() : cpus,
                memory == null ? old.memory() : memory,
                options.get(FittingOptions.TOTAL_MEMORY, old.totalMemory()));
        if (options.has(FittingOptions.TOTAL_MEMORY) && demands.memory() == null) {
            throw new UsageException("--total-memory limits the sum of the tasks' figures, and they have none."
                            + " Add --memory, as in --memory 2G.")
                    .about(FittingOptions.TOTAL_MEMORY.name());
        } else if (options.has(FittingOptions.TOTAL_MEMORY) && demands.totalMemory() == 0) {
            throw new UsageException("--total-memory must be more than 0. Leave it out for the machine's memory.")
                    .about(FittingOptions.TOTAL_MEMORY.name());
        }
        return demands;
    }

    /** A figure without a placeholder is the same for every row, so it is checked at once. */
    private static @Nullable Template figure(
            Option<String> option, Consumer<String> check, RunOptions options, TemplateParser parser) {
        Template template = ParameterOptions.rowTemplate(option, options, parser);
        if (template != null && template.placeholders().isEmpty()) {
            try {
                check.accept(template.source());
            } catch (UsageException e) {
                String hint = template.source().matches("\\p{L}\\w*") ? " For a parameter, write {NAME}." : "";
                throw new UsageException(e.getMessage() + hint, e).about(option.name());
            }
        }
        return template;
    }
}
