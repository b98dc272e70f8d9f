package dev.salvo.parameter;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A name that several columns of a table have, in any letter case. It is an error only where it is used.
 *
 * @param positions of those columns, from 1
 */
public record RepeatedName(String name, List<Integer> positions) {
    /** Null unless the column at {@code index} shares its name. */
    public static @Nullable RepeatedName of(List<Column> columns, int index) {
        String name = columns.get(index).name();
        if (name == null || !columns.get(index).isOfTable()) {
            return null;
        }
        List<Integer> positions = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            if (name.equalsIgnoreCase(columns.get(i).name())) {
                positions.add(i + 1);
            }
        }
        return positions.size() > 1 ? new RepeatedName(name, positions) : null;
    }

    /** Returns {@code index}, which {@code option} found by name, unless that name is repeated. */
    public static int checked(List<Column> columns, int index, String option) {
        RepeatedName repeated = of(columns, index);
        if (repeated != null) {
            throw new UsageException(option + ": " + repeated.problem() + ". " + repeated.remedy("", "")).about(option);
        }
        return index;
    }

    public String problem() {
        return "the name " + Excerpt.quoted(name) + " is repeated in the table (letter case does not count)";
    }

    /** {@code open} and {@code close} go around a position, as the user would write it. */
    public String remedy(String open, String close) {
        List<String> choices =
                positions.stream().map(position -> open + position + close).toList();
        return "Use a position, " + Excerpt.of(String.join(" or ", choices), 100) + ", or rename the columns.";
    }
}
