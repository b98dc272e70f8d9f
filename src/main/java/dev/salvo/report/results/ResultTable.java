package dev.salvo.report.results;

import dev.salvo.system.Excerpt;
import dev.salvo.system.Spelling;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.function.Consumer;

/**
 * Named columns, and rows that are made anew each time they are gone through.
 *
 * @param columns no two names are the same
 */
record ResultTable(List<String> columns, RowSource<List<Cell>> rows) {
    private static final int LONGEST_LIST_OF_COLUMNS = 400;

    /** Gives the same rows at each call. */
    interface RowSource<T> {
        void forEach(Consumer<T> sink);
    }

    /** The table with only these of its columns, in this order. */
    ResultTable select(List<String> names) {
        List<Integer> indexes = names.stream().map(columns::indexOf).toList();
        return new ResultTable(
                names,
                sink -> rows.forEach(
                        row -> sink.accept(indexes.stream().map(row::get).toList())));
    }

    /** The column that a user's word names. Letter case counts only between names that differ in nothing else. */
    static String find(String word, List<String> names, String option, String noun) {
        if (names.contains(word)) {
            return word;
        }
        return names.stream()
                .filter(word::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new UsageException(option + ": there is no " + noun + " " + Excerpt.quoted(word)
                        + Spelling.closest(word, names)
                                .map(near -> ". Did you mean " + Excerpt.quoted(near) + "?")
                                .orElse(".")
                        + " The table has "
                        + (names.isEmpty() ? "none" : Excerpt.of(String.join(", ", names), LONGEST_LIST_OF_COLUMNS))
                        + "."));
    }
}
