package dev.salvo.template;

import dev.salvo.parameter.RowEvaluator;
import dev.salvo.parameter.Value;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.filter.Filter;
import dev.salvo.template.filter.FilterChain;
import dev.salvo.template.filter.FilterContext;
import dev.salvo.template.shell.ParsedScript;
import dev.salvo.template.shell.ShellWords;
import java.util.ArrayList;
import java.util.List;

/** Gets one placeholder's value from the bindings, and applies its filters. */
final class PlaceholderResolver implements ParsedScript.Placeholder {
    private final TemplatePart.Placeholder placeholder;
    private final FilterChain filters;
    private final boolean followsParallel;

    PlaceholderResolver(TemplatePart.Placeholder placeholder) {
        this.placeholder = placeholder;
        this.filters = new FilterChain(placeholder.filters());
        this.followsParallel = placeholder.has(Filter.Kind.QUOTE_AS_PARALLEL);
    }

    static PlaceholderResolver[] allOf(Template template) {
        List<TemplatePart.Placeholder> placeholders = template.placeholders();
        PlaceholderResolver[] resolvers = new PlaceholderResolver[placeholders.size()];
        for (int i = 0; i < resolvers.length; i++) {
            resolvers[i] = new PlaceholderResolver(placeholders.get(i));
        }
        return resolvers;
    }

    @Override
    public String source() {
        return placeholder.source();
    }

    @Override
    public boolean isRaw() {
        return placeholder.has(Filter.Kind.RAW);
    }

    @Override
    public boolean isAlreadyQuoted() {
        return placeholder.has(Filter.Kind.QUOTE);
    }

    @Override
    public boolean followsParallel() {
        return followsParallel;
    }

    /** Whether an expression asks that its text go in unquoted for this row, although the placeholder is not raw. */
    boolean givesCode(Bindings bindings) {
        RowEvaluator evaluator = bindings.row().evaluator();
        if (evaluator == null || !placeholder.has(Filter.Kind.PERL)) {
            return false;
        }
        RowFilterContext context = new RowFilterContext(evaluator, bindings);
        items(bindings, context);
        return context.gaveCode();
    }

    List<String> items(Bindings bindings) {
        RowEvaluator evaluator = bindings.row().evaluator();
        return items(bindings, evaluator == null ? FilterContext.NONE : new RowFilterContext(evaluator, bindings));
    }

    private List<String> items(Bindings bindings, FilterContext context) {
        Value value = subject(bindings);
        try {
            return filters.apply(value, context).items();
        } catch (UsageException e) {
            throw new FilterException(
                    refusal(String.join(" ", value.items()), e.getMessage()).getMessage(), bindings.row());
        }
    }

    /** The items, checked for NUL, which cannot be in a program's argument. */
    List<String> arguments(Bindings bindings) {
        List<String> items = items(bindings);
        for (int i = 0; i < items.size(); i++) {
            if (items.get(i).indexOf('\0') >= 0) {
                throw refusal(items.get(i), "no command can take a NUL byte. If NULs separate the values, use -0");
            }
        }
        return followsParallel && isRaw() && !givesCode(bindings)
                ? items.stream().map(ShellWords::quoteAsParallel).toList()
                : items;
    }

    @Override
    public UsageException refusal(String value, String reason) {
        return new UsageException("cannot put the value " + Excerpt.quoted(value) + " in for "
                + Excerpt.of(placeholder.source()) + ": " + reason);
    }

    private Value subject(Bindings bindings) {
        if (placeholder.subject() == TemplatePart.Subject.TASK_NUMBER) {
            return new Value.One(Long.toString(bindings.task()));
        }
        if (placeholder.subject() == TemplatePart.Subject.SLOT) {
            return new Value.One(bindings.slot());
        }
        Integer output = placeholder.output();
        if (output != null) {
            return new Value.One(
                    bindings.outputs().isEmpty() ? "" : bindings.outputs().get(output));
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
