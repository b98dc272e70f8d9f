package dev.salvo.cli;

import dev.salvo.cli.flag.Flags;
import dev.salvo.cli.flag.Option;
import dev.salvo.history.RunSummary;
import dev.salvo.history.SavedRows;
import dev.salvo.history.Snapshot;
import dev.salvo.history.ledger.NumberSet;
import dev.salvo.parameter.Column;
import dev.salvo.parameter.RepeatedName;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Value;
import dev.salvo.parameter.json.JsonCells;
import dev.salvo.report.RunView;
import dev.salvo.report.results.ResultRow;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The tasks of a recorded run that {@code --failed}, {@code --task} and {@code --where} choose. A task must meet each
 * of those that are given. {@code --where} looks at the run's saved rows, since the ledger's values are masked under
 * {@code --secret}, and do not tell one parameter's list from the next.
 */
final class TaskSelection {
    private record Condition(String name, String value) {}

    private final TaskRanges numbers = new TaskRanges();
    private final List<Condition> conditions = new ArrayList<>();
    private boolean onlyFailed;

    /** Declares the three options, whose values then go to this selection. */
    void addTo(Flags flags) {
        flags.flag("--failed", "Only the tasks whose last attempt failed.", () -> onlyFailed = true);
        flags.add(
                Option.text("--task", "LIST", "Only the tasks with these numbers, such as 3,7..9.")
                        .repeated(Option.Repetition.ADDS),
                numbers::add);
        flags.add(
                Option.text(
                                "--where",
                                "NAME=VALUE",
                                "Only the tasks with this value of a parameter, given by name or position. Repeat it"
                                        + " for another parameter, or for another value of the same one.")
                        .repeated(Option.Repetition.ADDS),
                this::addCondition);
    }

    private void addCondition(String text) {
        int equals = text.indexOf('=');
        if (equals < 1) {
            // The text is not repeated, as it may be a secret.
            throw new UsageException("give a parameter and a value, as in --where host=db1 or --where 1=a.txt.");
        }
        conditions.add(new Condition(text.substring(0, equals), text.substring(equals + 1)));
    }

    boolean asksForFailures() {
        return onlyFailed;
    }

    /** Whether none of the options was given. */
    boolean isEverything() {
        return !onlyFailed && numbers.isEmpty() && conditions.isEmpty();
    }

    /**
     * Tells by its number whether a task is chosen. The answer holds for the tasks that had started when the snapshot
     * was taken, and the snapshot may be closed afterwards.
     */
    LongPredicate ofStartedTasks(RunSummary run, Snapshot snapshot, Caller caller) {
        if (conditions.isEmpty()) {
            return onlyFailed ? byNumber(new RunView(run, snapshot)) : this::isListed;
        }
        RunView view = new RunView(run, snapshot);
        NumberSet chosen = new NumberSet();
        try (SavedRows rows = SavedRows.of(run, snapshot, caller)) {
            forEachChosen(rows, view, view.highestStartedTask(), row -> chosen.add(row.task()));
        }
        return chosen::contains;
    }

    /**
     * Tells whether a result meets {@code --failed} and {@code --where}, by the values that its attempt recorded.
     *
     * @param secrets the parameters whose recorded values are masked
     */
    Predicate<ResultRow> ofResults(List<String> parameters, List<String> secrets) {
        // The record does not say which parameters hold JSON, so a path may reach into any of them.
        List<Column> columns = parameters.stream()
                .map(name -> new Column(name, Column.Origin.JSON))
                .toList();
        for (Condition condition : conditions) {
            if (secrets.contains(parameters.get(fieldOf(condition.name, columns).column))) {
                throw new UsageException(
                        "--where: " + Excerpt.quoted(condition.name)
                                + " is a secret, and a checkpoint's results have it masked. Choose by another parameter, or with --task.");
            }
        }
        Predicate<Row> byValues = byValues(columns);
        Value none = new Value.Many(List.of());
        return result -> (!onlyFailed || result.failed())
                && (conditions.isEmpty()
                        || byValues.test(new Row(parameters.stream()
                                .map(name -> result.params().getOrDefault(name, none))
                                .toList())));
    }

    /** Gives the row of each chosen task, started or not, in the run's order. */
    void forEachChosen(SavedRows rows, RunView view, Consumer<SavedRows.Entry> sink) {
        forEachChosen(rows, view, onlyFailed ? view.highestStartedTask() : Long.MAX_VALUE, sink);
    }

    private void forEachChosen(SavedRows rows, RunView view, long highestTask, Consumer<SavedRows.Entry> sink) {
        LongPredicate byNumber = byNumber(view);
        Predicate<Row> byValues = byValues(rows.columns());
        rows.forEachUpTo(numbers.isEmpty() ? highestTask : Math.min(highestTask, numbers.highest()), entry -> {
            if (byNumber.test(entry.task()) && byValues.test(entry.row())) {
                sink.accept(entry);
            }
        });
    }

    private LongPredicate byNumber(RunView view) {
        return task -> isListed(task) && (!onlyFailed || view.hasFailed(task));
    }

    /** Whether {@code --task} allows this task. */
    boolean isListed(long task) {
        return numbers.isEmpty() || numbers.contains(task);
    }

    /** A grouped or batched row matches if any of its values for the parameter does. */
    private Predicate<Row> byValues(List<Column> columns) {
        Map<Field, Set<String>> wanted = new HashMap<>();
        for (Condition condition : conditions) {
            wanted.computeIfAbsent(fieldOf(condition.name, columns), field -> new HashSet<>())
                    .add(condition.value);
        }
        return row -> wanted.entrySet().stream()
                .noneMatch(field ->
                        Collections.disjoint(field.getValue(), field.getKey().valuesIn(row)));
    }

    /** A parameter, or a path within its JSON. */
    private record Field(int column, @Nullable String path) {
        List<String> valuesIn(Row row) {
            List<String> cells = row.values().get(column).items();
            return path == null
                    ? cells
                    : cells.stream()
                            .map(cell -> Objects.requireNonNullElse(JsonCells.at(cell, path), ""))
                            .toList();
        }
    }

    private static Field fieldOf(String name, List<Column> columns) {
        List<String> names = new ArrayList<>();
        for (Column column : columns) {
            names.add(column.name() == null ? String.valueOf(names.size() + 1) : column.name());
        }
        if (names.contains(name)) {
            return new Field(RepeatedName.checked(columns, names.indexOf(name), "--where"), null);
        }
        for (int i = 0; i < names.size(); i++) {
            if (name.equalsIgnoreCase(names.get(i))) {
                return new Field(RepeatedName.checked(columns, i, "--where"), null);
            } else if (name.equals(String.valueOf(i + 1))) {
                return new Field(i, null);
            }
        }
        for (int dot = name.lastIndexOf('.'); dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
            for (int i = 0; i < names.size(); i++) {
                if (columns.get(i).origin() == Column.Origin.JSON
                        && name.substring(0, dot).equalsIgnoreCase(names.get(i))) {
                    return new Field(RepeatedName.checked(columns, i, "--where"), name.substring(dot + 1));
                }
            }
        }
        throw new UsageException("--where: the run has no parameter " + Excerpt.quoted(name) + ". It has "
                + (names.isEmpty() ? "none" : Bytes.printable(String.join(", ", names))) + ".");
    }
}
