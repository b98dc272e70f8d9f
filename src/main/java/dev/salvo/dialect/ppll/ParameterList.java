package dev.salvo.dialect.ppll;

import dev.salvo.parameter.Column;
import dev.salvo.parameter.ListItem;
import dev.salvo.parameter.Source;
import dev.salvo.plan.Arrangement;
import java.util.List;
import java.util.function.LongFunction;

/**
 * The parameters of a run. All are known before it starts, since each line's prefix is padded to the longest parameter.
 *
 * @param source has the parameter in its first column, if there is one
 * @param longest the length of the longest parameter, in characters
 */
record ParameterList(Source source, Arrangement arrangement, boolean areSeveral, int longest) {
    /** No parameters: the command runs once, unchanged. */
    static final ParameterList NONE = new ParameterList(new Source.Cross(List.of()), Arrangement.AS_GIVEN, false, 0);

    static ParameterList of(List<ListItem> items, Arrangement arrangement) {
        int longest = 0;
        for (ListItem item : items) {
            // No value of a range is longer than both its ends.
            LongFunction<String> values = item.values();
            longest = Math.max(longest, Math.max(length(values.apply(0)), length(values.apply(item.count() - 1))));
        }
        boolean areSeveral =
                items.size() > 1 || (items.size() == 1 && items.get(0).count() > 1);
        return new ParameterList(new Source.Listed(Column.positional(), items), arrangement, areSeveral, longest);
    }

    static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    boolean exist() {
        return !source.equals(NONE.source);
    }
}
