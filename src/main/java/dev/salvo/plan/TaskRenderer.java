package dev.salvo.plan;

import dev.salvo.parameter.Row;
import dev.salvo.plan.records.ResultsLayout;
import dev.salvo.plan.records.TemplatedPath;
import dev.salvo.process.Demands;
import dev.salvo.staging.AbandonedFolders;
import dev.salvo.staging.FileRenderer;
import dev.salvo.staging.Staging;
import dev.salvo.staging.TaskFiles;
import dev.salvo.system.UsageException;
import dev.salvo.task.Demand;
import dev.salvo.task.Launch;
import dev.salvo.task.Masker;
import dev.salvo.task.Task;
import dev.salvo.task.TaskKey;
import dev.salvo.template.Bindings;
import dev.salvo.template.Template;
import dev.salvo.template.shell.Command;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Renders a plan's templates. A dry run and a real run get the same text, except for the paths of outputs. */
public final class TaskRenderer {
    private final Function<Bindings, Command> command;
    private final @Nullable Function<Bindings, String> directory;
    private final Map<String, Function<Bindings, String>> environment = new LinkedHashMap<>();
    private final Function<Bindings, String> tag;
    private final Secrets secrets;
    private final @Nullable FileRenderer files;
    private @Nullable AbandonedFolders abandoned;
    private final @Nullable DemandRenderer demands;
    private final @Nullable TemplatedPath resultsPath;

    /** Thousands of chained tasks may wait, and so they wait without their commands. */
    private final boolean isChained;

    private boolean usesSlot;

    public TaskRenderer(Plan plan) {
        TaskTemplate task = plan.task();
        secrets = new Secrets(plan);
        command = task.command().compile();
        usesSlot = task.command().usesSlot();
        directory = task.directory() == null ? null : compile(task.directory());
        for (TaskTemplate.Variable variable : task.environment()) {
            environment.put(variable.name(), compile(variable.value()));
        }
        files = task.files() == null ? null : new FileRenderer(task.files(), plan.directory(), task.directory());
        Demands stated = plan.supervision().fitting().demands();
        demands = stated == null ? null : new DemandRenderer(stated);
        if (plan.presentation().destinations().layout() instanceof ResultsLayout.Templated results) {
            resultsPath = new TemplatedPath(results.path());
            usesSlot |= results.path().usesSlot();
        } else {
            resultsPath = null;
        }
        isChained = plan.arrangement().chainBy() != null;
        Presentation.Prefix prefix = plan.presentation().prefix();
        if (prefix.tag() != null) {
            tag = compile(prefix.tag());
        } else if (prefix.tagged() && plan.source().makesBlocks()) {
            tag = bindings -> Long.toString(bindings.task());
        } else {
            tag = bindings -> prefix.tagged() ? String.join(" ", bindings.row().texts()) : "";
        }
    }

    private Function<Bindings, String> compile(Template template) {
        usesSlot |= template.usesSlot();
        return template.compile();
    }

    /**
     * Renders the task now, unless it needs the slot or, for each attempt, a new place for its outputs.
     * A refused value throws only when the task is launched.
     */
    public Task task(long place, long number, @Nullable TaskKey key, Row row) {
        if (demands == null) {
            return taskOfOneSlot(place, number, key, row);
        }
        try {
            Demand demand = demands.render(new Bindings(row, number, ""));
            return taskOfOneSlot(place, number, key, row).with(demand);
        } catch (UsageException e) {
            return refusedTask(place, number, key, row, e.getMessage());
        }
    }

    /** For a dry run: throws the {@link UsageException} for which a real run would refuse the row's demand. */
    void checkDemand(Bindings bindings) {
        try {
            if (demands != null) {
                demands.render(bindings);
            }
        } catch (UsageException e) {
            throw new UsageException("task " + bindings.task() + ": " + e.getMessage(), e);
        }
    }

    private Task taskOfOneSlot(long place, long number, @Nullable TaskKey key, Row row) {
        Masker masker = secrets.maskerFor(row);
        if (files != null) {
            return new Task(place, number, key, row, slot -> staged(files, new Bindings(row, number, slot)), masker);
        }
        if (!usesSlot && !isChained) {
            try {
                Launch launch = launch(new Bindings(row, number, ""));
                return new Task(place, number, key, row, slot -> launch, masker);
            } catch (UsageException e) {
                // The launch below renders it again, and throws then.
            }
        }
        return new Task(place, number, key, row, slot -> launch(new Bindings(row, number, slot)), masker);
    }

    /** A task that is recorded as refused, and never starts. */
    public Task refusedTask(long place, long number, @Nullable TaskKey key, Row row, String reason) {
        Function<String, Launch> refusal = slot -> {
            throw new UsageException(reason);
        };
        return new Task(place, number, key, row, refusal, secrets.maskerFor(row), reason, Demand.ONE_SLOT, null);
    }

    /** A launch without staging. If there are outputs, it is for a dry run, and writes straight to their targets. */
    public Launch launch(Bindings bindings) {
        if (files == null) {
            return launch(command.apply(bindings), bindings, null);
        }
        TaskFiles named = files.render(bindings);
        Bindings withOutputs = bindings.withOutputs(named.unstagedOutputs());
        return launch(named.unstaged(command.apply(withOutputs)), withOutputs, null);
    }

    private Launch staged(FileRenderer files, Bindings bindings) {
        Staging staging = new Staging(files.render(bindings), abandonedFolders());
        Bindings withOutputs = bindings.withOutputs(staging.outputs());
        return launch(command.apply(withOutputs), withOutputs, staging);
    }

    private Launch launch(Command rendered, Bindings bindings, @Nullable Staging staging) {
        if (resultsPath != null) {
            // This refuses the task if its results cannot be saved.
            resultsPath.render(bindings);
        }
        return new Launch(rendered, directory(bindings), environment(bindings), tag.apply(bindings), staging);
    }

    private synchronized AbandonedFolders abandonedFolders() {
        if (abandoned == null) {
            abandoned = new AbandonedFolders();
        }
        return abandoned;
    }

    @Nullable
    String directory(Bindings bindings) {
        return directory == null ? null : directory.apply(bindings);
    }

    Map<String, String> environment(Bindings bindings) {
        if (environment.isEmpty()) {
            return Map.of();
        }
        Map<String, String> variables = new LinkedHashMap<>();
        environment.forEach((name, value) -> variables.put(name, value.apply(bindings)));
        return variables;
    }
}
