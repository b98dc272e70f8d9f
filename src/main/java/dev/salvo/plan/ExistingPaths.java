package dev.salvo.plan;

import dev.salvo.parameter.Row;
import dev.salvo.system.Caller;
import dev.salvo.template.Bindings;
import dev.salvo.template.Template;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiPredicate;
import java.util.function.Function;

/** Finds the rows that {@code --skip-existing} applies to. */
public final class ExistingPaths {
    private final Function<Bindings, String> path;
    private final BiPredicate<Path, Row> isUnfinished;
    private final Caller caller;

    /** @param isUnfinished whether an existing path is what a failed task left, and so does not count */
    public ExistingPaths(Template path, BiPredicate<Path, Row> isUnfinished, Caller caller) {
        this.isUnfinished = isUnfinished;
        this.path = path.compile();
        this.caller = caller;
    }

    public boolean exists(Row row, long task) {
        String name = path.apply(new Bindings(row, task, ""));
        return !name.isEmpty() && Files.exists(caller.file(name)) && !isUnfinished.test(caller.file(name), row);
    }
}
