package dev.salvo.plan;

import dev.salvo.parameter.Row;
import dev.salvo.system.UsageException;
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

/** Renders a plan's templates. It does no I/O, so a dry run and a real run produce the same text. */
public final class TaskRenderer {
    private final Function<Bindings, Command> command;
    private final @Nullable Function<Bindings, String> directory;
    private final Map<String, Function<Bindings, String>> environment = new LinkedHashMap<>();
    private final Function<Bindings, String> tag;
    private final Secrets secrets;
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
        Presentation.Prefix prefix = plan.presentation().prefix();
        if (prefix.tag() != null) {
            tag = compile(prefix.tag());
        } else {
            tag = bindings -> prefix.tagged() ? String.join(" ", bindings.row().texts()) : "";
        }
    }

    private Function<Bindings, String> compile(Template template) {
        usesSlot |= template.usesSlot();
        return template.compile();
    }

    /**
     * Renders the task now, unless a template needs the slot. A refused value throws only when the task is launched.
     */
    public Task task(long place, long number, @Nullable TaskKey key, Row row) {
        Masker masker = secrets.maskerFor(row);
        if (!usesSlot) {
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
        return new Task(place, number, key, row, refusal, secrets.maskerFor(row));
    }

    public Launch launch(Bindings bindings) {
        return new Launch(command.apply(bindings), directory(bindings), environment(bindings), tag.apply(bindings));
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
