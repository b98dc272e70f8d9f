package dev.salvo.template;

import dev.salvo.parameter.expand.JsonColumns;
import dev.salvo.template.TemplatePart.Placeholder;
import dev.salvo.template.filter.Filter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a {@link TemplateParser} knows of the run, beyond its columns, for names that reach into JSON. */
public final class JsonPaths {
    private List<Placeholder> groupKeys = List.of();
    private List<JsonColumns> tables = List.of();

    JsonPaths() {}

    /** A path that {@code groupBy} uses stays one value in the templates parsed from now on, as a parameter does. */
    public void groupedBy(@Nullable Template groupBy) {
        groupKeys = groupBy == null ? List.of() : groupBy.placeholders();
    }

    /** Lets the error for an unknown name say where in these tables the name is. */
    public void searchIn(List<JsonColumns> searched) {
        tables = searched;
    }

    Placeholder withGrouping(Placeholder placeholder) {
        String path = placeholder.jsonPath();
        if (path == null
                || groupKeys.stream()
                        .noneMatch(key ->
                                key.columns().equals(placeholder.columns()) && path.equalsIgnoreCase(key.jsonPath()))) {
            return placeholder;
        }
        List<Filter> filters = new ArrayList<>(placeholder.filters());
        filters.add(1, Filter.of(Filter.Kind.ONE_IF_EQUAL));
        return new Placeholder(placeholder.source(), placeholder.subject(), placeholder.columns(), filters);
    }

    Optional<String> adviceOn(String name) {
        return tables.stream().flatMap(table -> table.adviceOn(name).stream()).findFirst();
    }
}
