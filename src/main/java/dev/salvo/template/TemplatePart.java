package dev.salvo.template;

import dev.salvo.template.filter.Filter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Literal text or a placeholder in a {@link Template}. These records are stored with each run. */
public sealed interface TemplatePart {
    record Text(String text) implements TemplatePart {}

    /**
     * A placeholder, which a value replaces.
     *
     * @param source as the user wrote it, for messages
     * @param columns for {@link Subject#VALUES}, the parameters, from 0. One column gives its value; any other number
     *     of columns gives a list
     * @param output for {@link Subject#OUTPUT}, which of the outputs, from 0
     */
    record Placeholder(
            String source,
            Subject subject,
            List<Integer> columns,
            List<Filter> filters,
            @Nullable Integer output) implements TemplatePart {
        public Placeholder {
            columns = List.copyOf(columns);
            filters = List.copyOf(filters);
        }

        public Placeholder(String source, Subject subject, List<Integer> columns, List<Filter> filters) {
            this(source, subject, columns, filters, null);
        }

        /** The value of one parameter, counted from 0. */
        public static Placeholder ofColumn(String source, int column, Filter... filters) {
            return new Placeholder(source, Subject.VALUES, List.of(column), List.of(filters));
        }

        /** The path within its column's JSON, as {@code name} is in <code>{metadata.name}</code>; or null. */
        public @Nullable String jsonPath() {
            return has(Filter.Kind.JSON_PATH) ? filters.get(0).arguments().get(0) : null;
        }

        public boolean has(Filter.Kind kind) {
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
        SLOT,
        OUTPUT
    }
}
