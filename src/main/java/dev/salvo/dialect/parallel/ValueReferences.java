package dev.salvo.dialect.parallel;

import dev.salvo.parameter.Column;
import dev.salvo.template.TemplatePart.Placeholder;
import dev.salvo.template.TemplatePart.Subject;
import dev.salvo.template.filter.Filter;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says which of a job's values a position or a name in a replacement string means. */
final class ValueReferences {
    private final List<Column> columns;

    ValueReferences(List<Column> columns) {
        this.columns = columns;
    }

    /**
     * The placeholder for a reference, or null if the reference means no value, so that its braces are text.
     *
     * @param source the whole replacement string, as the user wrote it
     * @param reference empty for all values, a position such as {@code 2} or {@code -1}, or a name
     * @param filters what is then done to each value
     */
    @Nullable
    Placeholder placeholder(String source, String reference, List<Filter> filters) {
        List<Integer> chosen;
        if (reference.isEmpty()) {
            chosen = IntStream.range(0, columns.size()).boxed().toList();
        } else if (reference.matches("-?[0-9]{1,9}")) {
            int position = Integer.parseInt(reference);
            int index = position < 0 ? columns.size() + position : position - 1;
            chosen = index >= 0 && index < columns.size() ? List.of(index) : List.of();
        } else {
            return null;
        }
        return new Placeholder(source, Subject.VALUES, chosen, filters);
    }
}
