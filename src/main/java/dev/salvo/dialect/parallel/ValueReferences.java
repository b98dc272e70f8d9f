package dev.salvo.dialect.parallel;

import dev.salvo.parameter.Column;
import dev.salvo.template.TemplatePart.Placeholder;
import dev.salvo.template.TemplatePart.Subject;
import dev.salvo.template.filter.Filter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says which of a job's values a position or a name in a replacement string means. Positions count through all the
 * job's values, row by row, and a name stands for the position that it has in the headers.
 */
final class ValueReferences {
    private final List<Column> columns;
    private final List<Integer> shownColumns;
    private final boolean hasOneValuePerColumn;
    private final boolean repeatsWords;
    private boolean hasEmptyValue;

    /** @param hasCells whether lines are cut into cells, so that their number of values may vary */
    ValueReferences(List<Column> columns, int rowsPerJob, boolean hasCells, boolean repeatsWords) {
        this.columns = columns;
        this.shownColumns =
                IntStream.range(0, rowsPerJob == 0 ? 0 : columns.size()).boxed().toList();
        this.hasOneValuePerColumn = rowsPerJob <= 1 && !hasCells;
        this.repeatsWords = repeatsWords && !(hasOneValuePerColumn && shownColumns.size() <= 1);
    }

    /** Under {@code --pipe}, a job has one empty value. Under {@code --pipepart} it has none, as under {@code -N0}. */
    static ValueReferences ofBlocks(boolean hasEmptyValue) {
        ValueReferences references = new ValueReferences(List.of(), 0, false, false);
        references.hasEmptyValue = hasEmptyValue;
        return references;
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
        Integer position = positionOf(reference);
        if (position == null) {
            return null;
        }
        List<Integer> chosen = shownColumns;
        List<Filter> all = new ArrayList<>(filters);
        if (shownColumns.isEmpty() && Math.abs(position) <= 1 && (hasEmptyValue || !filters.isEmpty())) {
            // Without a value, an expression such as $_ = seq() still runs once, on an empty text.
            all.add(0, Filter.of(Filter.Kind.IF_NO_ITEMS, ""));
            if (!hasEmptyValue) {
                all.add(Filter.of(Filter.Kind.GREP, "(?s)."));
            }
        } else if (position == 0) {
            if (repeatsWords) {
                all.add(Filter.of(Filter.Kind.REPEAT_WORD));
            }
        } else if (hasOneValuePerColumn) {
            int index = position < 0 ? chosen.size() + position : position - 1;
            chosen = index >= 0 && index < chosen.size() ? List.of(index) : List.of();
        } else {
            all.add(0, Filter.of(Filter.Kind.SLICE, position.toString(), position.toString()));
        }
        return new Placeholder(source, Subject.VALUES, chosen, all);
    }

    /** From 1, or back from -1. Zero means all values. */
    private @Nullable Integer positionOf(String reference) {
        int named = columns.indexOf(Column.named(reference));
        if (named >= 0) {
            return named + 1;
        } else if (reference.isEmpty()) {
            return 0;
        }
        return reference.matches("-?[0-9]{1,9}") ? Integer.valueOf(reference) : null;
    }
}
