package dev.salvo.task;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What records and tables call the parameters of a run, in the order of its columns. No two names are the same. */
public record ParameterNames(List<String> names) {
    public ParameterNames {
        names = List.copyOf(names);
    }

    /** A parameter without a name, or with that of an earlier one, is called by its position, as in {@code {2}}. */
    public static ParameterNames of(List<Column> columns) {
        Set<String> given = new HashSet<>();
        columns.forEach(column -> given.add(column.name()));
        Set<String> used = new HashSet<>();
        List<String> names = new ArrayList<>();
        for (Column column : columns) {
            String name = column.name();
            if (name == null || !used.add(name)) {
                name = Integer.toString(names.size() + 1);
                while (given.contains(name)) {
                    name += "_";
                }
            }
            names.add(name);
        }
        return new ParameterNames(names);
    }

    /**
     * An attempt's values by name. It is empty if they cannot be told apart: an older salvo recorded the merged rows of
     * several parameters as one list.
     */
    public Map<String, Value> valuesOf(AttemptStarted start) {
        List<Value> values = start.valuesByParameter();
        if (values.size() != names.size()) {
            return names.size() == 1 ? Map.of(names.get(0), new Value.Many(start.values())) : Map.of();
        }
        Map<String, Value> named = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            named.put(names.get(i), values.get(i));
        }
        return named;
    }

    /** As the JSON object {@code params}: a string for each parameter, or an array where rows were merged. */
    Map<String, Object> fieldsOf(AttemptStarted start) {
        Map<String, Object> fields = new LinkedHashMap<>();
        valuesOf(start)
                .forEach((name, value) ->
                        fields.put(name, value instanceof Value.One one ? one.text() : value.items()));
        return fields;
    }
}
