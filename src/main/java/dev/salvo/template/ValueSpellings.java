package dev.salvo.template;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Value;
import dev.salvo.system.UsageException;
import dev.salvo.template.shell.ShellWords;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the texts that some parameters' values become in rendered templates, by filters and by quoting. */
public final class ValueSpellings {
    private final List<Integer> columns;
    private final List<PlaceholderResolver> filtered = new ArrayList<>();

    /** @param columns the parameters, from 0 */
    public ValueSpellings(List<Integer> columns, List<Template> templates) {
        this.columns = columns;
        for (Template template : templates) {
            for (TemplatePart.Placeholder placeholder : template.placeholders()) {
                if (!placeholder.filters().isEmpty() && !Collections.disjoint(placeholder.columns(), columns)) {
                    filtered.add(new PlaceholderResolver(placeholder));
                }
            }
        }
    }

    /** The values themselves are among the result. Blank texts are not. */
    public Set<String> in(Row row) {
        Set<String> texts = new HashSet<>();
        List<Value> others = new ArrayList<>(row.values());
        for (int column : columns) {
            texts.addAll(row.values().get(column).items());
            others.set(column, new Value.One(""));
        }
        for (PlaceholderResolver placeholder : filtered) {
            // What a placeholder gives without these values too, such as a default or another parameter, is not theirs.
            Set<String> items = items(placeholder, row);
            items.removeAll(items(placeholder, new Row(others)));
            texts.addAll(items);
        }
        Set<String> spellings = new HashSet<>();
        for (String text : texts) {
            if (!text.isBlank()) {
                spellings.addAll(ShellWords.spellings(text));
            }
        }
        return spellings;
    }

    private static Set<String> items(PlaceholderResolver placeholder, Row row) {
        try {
            return new HashSet<>(placeholder.items(new Bindings(row, 0, "")));
        } catch (UsageException e) {
            // The filters give no text for this row, so no command holds one.
            return new HashSet<>();
        }
    }
}
