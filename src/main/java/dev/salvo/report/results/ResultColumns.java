package dev.salvo.report.results;

import dev.salvo.parameter.Value;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Names the columns of the results table. A parameter always keeps its name, so that the table can be the input of the
 * same command again. One of salvo's columns makes way with the prefix {@code salvo_}, and a field of JSON with {@code
 * output_}. Names clash in any letter case, since {@code --table} matches them so.
 */
final class ResultColumns {
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Function<ResultRow, Cell>> cellByColumn = new LinkedHashMap<>();
    private final List<String> parameters;
    private final List<String> figures = new ArrayList<>();
    private final String seconds;

    /** @param figureNames of the fields and the captures, in the order of their columns */
    ResultColumns(List<String> parameters, List<Capture> captures, Collection<String> figureNames) {
        this.parameters = parameters;
        parameters.forEach(this::take);
        add(unique("task", "salvo_"), row -> Cell.ofNumber(row.task()));
        parameters.forEach(name -> add(name, row -> cellOf(row, name)));
        add(unique("status", "salvo_"), row -> Cell.ofText(row.status()));
        add(unique("exit", "salvo_"), row -> Cell.ofNumber(row.exit()));
        seconds = unique("seconds", "salvo_");
        add(seconds, row -> Cell.ofNumber(row.seconds()));
        Set<String> captured = new HashSet<>();
        for (Capture capture : captures) {
            if (!take(capture.name())) {
                throw new UsageException("--capture: the table has a column " + capture.name()
                        + " already. Give the figure another name.");
            }
            captured.add(capture.name());
        }
        for (String name : figureNames) {
            String column = captured.contains(name) ? name : unique(name, "output_");
            figures.add(column);
            add(column, row -> row.figures().getOrDefault(name, Cell.EMPTY));
        }
    }

    private static Cell cellOf(ResultRow row, String parameter) {
        Value value = row.params().get(parameter);
        return value == null ? Cell.EMPTY : Cell.ofParameter(value);
    }

    private void add(String column, Function<ResultRow, Cell> cell) {
        cellByColumn.put(column, cell);
    }

    private boolean take(String name) {
        return taken.add(name.toLowerCase(Locale.ROOT));
    }

    /** Reserves a name that no other column has: {@code name}, with the prefix as often as it takes. */
    String unique(String name, String prefix) {
        String column = name;
        while (column.isBlank() || !take(column)) {
            column = prefix + column;
        }
        return column;
    }

    List<String> parameters() {
        return parameters;
    }

    List<String> figures() {
        return figures;
    }

    /** Whether the column is a figure, or the deviation of one. */
    boolean isOfOutput(String column) {
        return figures.contains(column) || figures.contains(column.replaceFirst("_sd$", ""));
    }

    String seconds() {
        return seconds;
    }

    ResultTable tableOf(ResultTable.RowSource<ResultRow> rows) {
        List<Function<ResultRow, Cell>> cells = List.copyOf(cellByColumn.values());
        return new ResultTable(
                List.copyOf(cellByColumn.keySet()),
                sink -> rows.forEach(row ->
                        sink.accept(cells.stream().map(cell -> cell.apply(row)).toList())));
    }
}
