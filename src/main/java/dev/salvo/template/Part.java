package dev.salvo.template;

import dev.salvo.template.filter.Filter;
import java.util.List;

/** A piece of a {@link Template}. The names of these records and their components are a stored format. */
public sealed interface Part {
    record Text(String text) implements Part {}

    /**
     * A place for a value.
     *
     * @param source as the user wrote it, for messages
     * @param columns for {@link Subject#VALUES}, the parameters, from 0. One gives its value, any other number a list
     */
    record Placeholder(String source, Subject subject, List<Integer> columns, List<Filter> filters) implements Part {
        public Placeholder {
            columns = List.copyOf(columns);
            filters = List.copyOf(filters);
        }

        /** The value of one parameter, counted from 0. */
        public static Placeholder ofColumn(String source, int column, Filter... filters) {
            return new Placeholder(source, Subject.VALUES, List.of(column), List.of(filters));
        }

        boolean has(Filter.Kind kind) {
            for (Filter filter : filters) {
                if (filter.kind() == kind) {
                    return true;
                }
            }
            return false;
        }
    }

    enum Subject {
        VALUES,
        TASK_NUMBER,
        SLOT
    }
}
