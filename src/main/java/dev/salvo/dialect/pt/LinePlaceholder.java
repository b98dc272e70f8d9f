package dev.salvo.dialect.pt;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Value;
import dev.salvo.parameter.text.Whitespace;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.filter.FilterChain;
import java.util.List;

/**
 * One placeholder: what it takes from a row, and the filters that it applies.
 *
 * @param column from 0, or {@link #UNNUMBERED}
 * @param isList whether the filters start from a list: one column of a merged row, or the whole row if it is unnumbered
 */
record LinePlaceholder(String source, int column, boolean isList, FilterChain filters, boolean mayBeBlank) {
    static final int UNNUMBERED = -1;

    String render(Row row, int columns) {
        if (column == UNNUMBERED && isList) {
            return filtered(new Value.Many(row.texts()));
        } else if (column == UNNUMBERED && columns > 1) {
            throw error("there are " + columns + " columns. Name one, as in {0}, or all of them with {@}.");
        }
        int index = Math.max(0, column);
        int width = Math.min(columns, row.values().size());
        if (index >= width) {
            throw error("there is no column " + index + ". Columns count from 0, and the last is " + (width - 1)
                    + (width == 1 ? "; in a --file, only tabs separate them." : "."));
        }
        Value cell = row.values().get(index);
        if (isList) {
            return filtered(new Value.Many(cell.items()));
        } else if (cell instanceof Value.One) {
            return filtered(cell);
        } else if (cell.items().size() < row.values().get(0).items().size()) {
            throw error("a row of the group lacks column " + index + ". Use {" + index + "@} for those that have it.");
        }
        return commonValue(cell.items(), index);
    }

    /** The filtered value, which must be the same for every row of the group. */
    private String commonValue(List<String> members, int index) {
        String first = filtered(new Value.One(members.get(0)));
        for (String member : members.subList(1, members.size())) {
            String other = filtered(new Value.One(member));
            if (!other.equals(first)) {
                throw error("the rows of a group give both " + Excerpt.quoted(first) + " and " + Excerpt.quoted(other)
                        + ". Use {" + index + "@} for the list.");
            }
        }
        return first;
    }

    private String filtered(Value value) {
        Value result;
        try {
            result = filters.apply(value);
        } catch (UsageException e) {
            throw error(e.getMessage() + ", given " + shown(value) + ".");
        }
        String text = result instanceof Value.One one ? one.text() : String.join(" ", result.items());
        if (!mayBeBlank && Whitespace.isBlank(text)) {
            throw error("the result for " + shown(value)
                    + " is empty. End the placeholder in o to allow that, or in o/TEXT/ to supply a text.");
        }
        return text;
    }

    private static String shown(Value value) {
        return Excerpt.quoted(String.join(" ", value.items()));
    }

    private UsageException error(String causeAndRemedy) {
        return new UsageException("in " + Excerpt.of(source, 80) + ": " + causeAndRemedy);
    }
}
