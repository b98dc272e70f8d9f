package dev.salvo.template;

import dev.salvo.parameter.Value;
import dev.salvo.system.UsageException;
import dev.salvo.template.Part.Placeholder;
import java.util.ArrayList;
import java.util.List;

/** Fetches and filters what one placeholder stands for. */
final class Lookup {
    private final Placeholder placeholder;
    private final FilterChain filters;

    Lookup(Placeholder placeholder) {
        this.placeholder = placeholder;
        this.filters = new FilterChain(placeholder.filters());
    }

    static Lookup[] allOf(Template template) {
        List<Placeholder> placeholders = template.placeholders();
        Lookup[] lookups = new Lookup[placeholders.size()];
        for (int i = 0; i < lookups.length; i++) {
            lookups[i] = new Lookup(placeholders.get(i));
        }
        return lookups;
    }

    Placeholder placeholder() {
        return placeholder;
    }

    List<String> items(Bindings bindings) {
        Value value = subject(bindings);
        try {
            return filters.apply(value).items();
        } catch (UsageException e) {
            throw refusal(joined(value.items()), e.getMessage());
        }
    }

    /** The items, checked for the one byte that the system cannot pass to a program. */
    List<String> arguments(Bindings bindings) {
        List<String> items = items(bindings);
        for (int i = 0; i < items.size(); i++) {
            if (items.get(i).indexOf('\0') >= 0) {
                throw refusal(items.get(i), "no command can take a NUL byte. If NULs separate the values, use -0");
            }
        }
        return items;
    }

    UsageException refusal(String value, String reason) {
        return new UsageException("cannot put the value " + Messages.shown(value) + " in for "
                + Messages.excerpt(placeholder.source()) + ": " + reason);
    }

    static String joined(List<String> items) {
        return items.size() == 1 ? items.get(0) : String.join(" ", items);
    }

    private Value subject(Bindings bindings) {
        if (placeholder.subject() == Part.Subject.TASK_NUMBER) {
            return new Value.One(Long.toString(bindings.task()));
        }
        if (placeholder.subject() == Part.Subject.SLOT) {
            return new Value.One(bindings.slot());
        }
        List<Value> row = bindings.row().values();
        List<Integer> columns = placeholder.columns();
        if (columns.size() == 1) {
            return row.get(columns.get(0));
        }
        List<String> items = new ArrayList<>(columns.size());
        for (int column : columns) {
            items.addAll(row.get(column).items());
        }
        return new Value.Many(items);
    }
}
