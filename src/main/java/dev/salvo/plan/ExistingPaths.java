package dev.salvo.plan;

import dev.salvo.parameter.Row;
import dev.salvo.system.Caller;
import dev.salvo.template.Bindings;
import dev.salvo.template.Template;
import java.nio.file.Files;
import java.util.function.Function;

/** Finds the rows that {@code --skip-existing} applies to. */
public final class ExistingPaths {
    private final Function<Bindings, String> path;
    private final Caller caller;

    public ExistingPaths(Template path, Caller caller) {
        this.path = path.compile();
        this.caller = caller;
    }

    public boolean exists(Row row, long task) {
        String name = path.apply(new Bindings(row, task, ""));
        return !name.isEmpty() && Files.exists(caller.file(name));
    }
}
