package dev.salvo.output;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.Value;
import dev.salvo.system.Excerpt;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Masker;
import dev.salvo.template.shell.ShellWords;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Names a task in a list, by its values: {@code sample=b lane=2}. They tell tasks apart, where the first 200 characters
 * of a script are often the same for all.
 */
public record TaskLabels(List<Column> columns) {
    /** For a run whose parameters are not known. */
    public static final TaskLabels UNNAMED = new TaskLabels(List.of());

    private static final int LONGEST_LABEL = 200;
    private static final int LONGEST_COMMAND = 100;

    /** However many values there are, each may take this much of the label. */
    private static final int LEAST_ROOM_FOR_VALUE = 40;

    public TaskLabels {
        columns = List.copyOf(columns);
    }

    /** Safe to print. Where no parameter has a name, a command of one short line says more, and is shown instead. */
    public String of(AttemptStarted start) {
        List<String> values = start.values();
        String command = start.command().strip();
        boolean isShort = !command.isEmpty() && command.length() <= LONGEST_COMMAND && command.indexOf('\n') < 0;
        if (values.isEmpty() || (isShort && columns.stream().allMatch(column -> column.name() == null))) {
            return Excerpt.of(command, LONGEST_LABEL);
        }
        Map<Integer, String> names = namesByFirstValue(start);
        int room = Math.max(LEAST_ROOM_FOR_VALUE, LONGEST_LABEL / values.size());
        StringJoiner label = new StringJoiner(" ");
        for (int i = 0; i < values.size() && label.length() <= LONGEST_LABEL; i++) {
            String name = names.get(i);
            label.add((name == null ? "" : Excerpt.of(name) + "=") + Excerpt.ofEnd(quoted(values.get(i)), room));
        }
        return Excerpt.unescaped(label.toString(), LONGEST_LABEL);
    }

    /** A name goes before the first of its parameter's values, of which a merged row has several. */
    private Map<Integer, String> namesByFirstValue(AttemptStarted start) {
        List<Value> values = start.valuesByParameter();
        Map<Integer, String> names = new HashMap<>();
        // An older salvo recorded merged rows as one flat list, which does not say where a parameter ends.
        if (values.size() == columns.size() || columns.size() == 1) {
            for (int column = 0, first = 0;
                    column < columns.size();
                    first += values.get(column++).items().size()) {
                String name = columns.get(column).name();
                if (name != null) {
                    names.put(first, name);
                }
            }
        }
        return names;
    }

    private static String quoted(String value) {
        return value.equals(Masker.MASK) ? value : ShellWords.quote(value);
    }
}
