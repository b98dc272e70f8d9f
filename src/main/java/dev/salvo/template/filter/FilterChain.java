package dev.salvo.template.filter;

import dev.salvo.parameter.Value;
import dev.salvo.parameter.json.JsonCells;
import dev.salvo.parameter.text.Whitespace;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.shell.ShellWords;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;

/** Compiled filters, applied from left to right. Thread-safe. Compiling and applying may both throw a usage error. */
public final class FilterChain implements UnaryOperator<Value> {
    /** Filters can multiply a text's length, so growth is limited to twice the longest line that salvo reads. */
    static final int MAX_GROWTH = 32 << 20;

    public static final int MAX_PAD_WIDTH = 4096;

    private final List<UnaryOperator<Value>> steps = new ArrayList<>();
    private final List<Filter> filters;

    public FilterChain(List<Filter> filters) {
        this.filters = List.copyOf(filters);
        for (int i = 0; i < filters.size(); i++) {
            boolean defaulted = i + 1 < filters.size() && filters.get(i + 1).kind() == Filter.Kind.DEFAULT;
            steps.add(step(filters.get(i).kind(), filters.get(i).arguments(), defaulted));
        }
    }

    @Override
    public Value apply(Value value) {
        return apply(value, FilterContext.NONE);
    }

    public Value apply(Value value, FilterContext context) {
        Value result = value;
        for (int i = 0; i < steps.size(); i++) {
            Filter filter = filters.get(i);
            result = (filter.needsRun() ? stepInRun(filter, context) : steps.get(i)).apply(result);
        }
        return result;
    }

    private static UnaryOperator<Value> stepInRun(Filter filter, FilterContext context) {
        return switch (filter.kind()) {
            case PERL -> each(text -> context.evaluate(filter.arguments().get(0), text));
            case TASK_COUNT -> value -> new Value.One(Long.toString(context.taskCount()));
            case PAD_TO_TASK_COUNT -> pad(Long.toString(context.taskCount()).length());
            case PAD_TO_SLOT_COUNT -> pad(Integer.toString(context.slotCount()).length());
            default -> throw new IllegalArgumentException(filter.kind() + " needs no run");
        };
    }

    static void checkGrowth(long length, long before) {
        if (length - before > MAX_GROWTH) {
            throw new UsageException("the result grows by more than " + (MAX_GROWTH >> 20) + " MiB");
        }
    }

    private static UnaryOperator<Value> step(Filter.Kind kind, List<String> arguments, boolean defaulted) {
        String first = arguments.isEmpty() ? "" : arguments.get(0);
        return switch (kind) {
            case JSON_PATH -> each(cell -> Objects.requireNonNullElse(JsonCells.at(cell, first), ""));
            case ONE_IF_EQUAL ->
                value -> Set.copyOf(value.items()).size() == 1
                        ? new Value.One(value.items().get(0))
                        : value;
            case BASENAME -> each(TextFilters::basename);
            case DIRNAME -> each(TextFilters::dirname);
            case NOEXT -> each(TextFilters::withoutExtension);
            case NOEXTS -> each(TextFilters::withoutExtensions);
            case BEFORE_LAST_DOT -> each(TextFilters::beforeLastDot);
            case UPPER -> each(text -> text.toUpperCase(Locale.ROOT));
            case LOWER -> each(text -> text.toLowerCase(Locale.ROOT));
            case CAPITALIZE -> each(TextFilters::capitalize);
            case LSTRIP -> each(new Regex(first)::withoutPrefix);
            case RSTRIP -> each(Regex.atEnd(first).replacing("", false));
            case SUB, GSUB -> each(new Regex(first).replacing(arguments.get(1), kind == Filter.Kind.GSUB));
            case SUB_BYTES, GSUB_BYTES ->
                each(new ByteSubstitution(first, arguments.get(1), kind == Filter.Kind.GSUB_BYTES));
            // Their steps are made for each value, by stepInRun.
            case PERL, TASK_COUNT, PAD_TO_TASK_COUNT, PAD_TO_SLOT_COUNT -> UnaryOperator.identity();
            case DEFAULT -> orElse(first);
            case PAD -> pad(width(first));
            case SPLIT -> split(new Regex(first)::split);
            case QUOTE -> each(ShellWords::quote);
            case RAW, REPEAT_WORD, QUOTE_AS_PARALLEL -> UnaryOperator.identity();
            case FIRST -> value -> ListFilters.item(value.items(), 1, defaulted);
            case LAST -> value -> ListFilters.item(value.items(), -1, defaulted);
            case ITEM -> item(position(first), defaulted);
            case SLICE -> slice(first, arguments.get(1));
            case GREP, REJECT -> select(new Regex(first), kind == Filter.Kind.GREP);
            case UNIQ -> value -> new Value.Many(List.copyOf(new LinkedHashSet<>(value.items())));
            case PREFIX -> value -> new Value.One(ListFilters.commonPrefix(value.items()));
            case JOIN -> value -> ListFilters.join(value.items(), first);
            case BEFORE_LAST_SLASH -> each(TextFilters::beforeLastSlash);
            case AFTER_LAST_SLASH -> each(TextFilters::afterLastSlash);
            case TRIM -> each(Whitespace::trim);
            case UNCAPITALIZE -> each(TextFilters::uncapitalize);
            case RSTRIP_SHORTEST -> each(Regex.beforeShortestSuffix(first)::matchedPrefix);
            case SPLIT_WITH_GROUPS, SPLIT_ONCE_WITH_GROUPS ->
                split(new Regex(first).splittingWithGroups(kind == Filter.Kind.SPLIT_WITH_GROUPS));
            case QUOTE_WITH_BACKSLASHES -> each(TextFilters::quotedWithBackslashes);
            case ESCAPE -> each(TextFilters::escaped);
            case ALIGN -> align(first, arguments.get(1), width(arguments.get(2)));
            case DECREMENT -> each(TextFilters::decremented);
            case REQUIRE_ITEMS -> ListFilters::requireItems;
            case IF_NO_ITEMS -> value -> value.items().isEmpty() ? new Value.Many(List.of(first)) : value;
            case COUNT -> value -> new Value.One(Integer.toString(value.items().size()));
        };
    }

    private static UnaryOperator<Value> each(UnaryOperator<String> change) {
        return value -> {
            if (value instanceof Value.One one) {
                String changed = change.apply(one.text());
                checkGrowth(changed.length(), one.text().length());
                return new Value.One(changed);
            }
            List<String> items = value.items();
            String[] changed = new String[items.size()];
            long before = 0;
            long after = 0;
            for (int i = 0; i < changed.length; i++) {
                changed[i] = change.apply(items.get(i));
                before += items.get(i).length();
                after += changed[i].length();
                checkGrowth(after, before);
            }
            return new Value.Many(List.of(changed));
        };
    }

    private static UnaryOperator<Value> orElse(String fallback) {
        UnaryOperator<Value> fill = each(text -> Whitespace.isBlank(text) ? fallback : text);
        return value -> value.items().isEmpty() ? new Value.One(fallback) : fill.apply(value);
    }

    private static int width(String argument) {
        int width = number(argument);
        if (width < 0 || width > MAX_PAD_WIDTH) {
            throw new UsageException("the width must be from 0 to " + MAX_PAD_WIDTH);
        }
        return width;
    }

    private static UnaryOperator<Value> pad(int width) {
        return each(text -> TextFilters.padWithZeros(text, width));
    }

    private static UnaryOperator<Value> align(String fill, String side, int width) {
        return each(text -> TextFilters.aligned(text, fill, side, width));
    }

    private static UnaryOperator<Value> split(BiConsumer<String, List<String>> separator) {
        return value -> {
            List<String> pieces = new ArrayList<>();
            for (String item : value.items()) {
                separator.accept(item, pieces);
            }
            return new Value.Many(pieces);
        };
    }

    private static UnaryOperator<Value> item(int position, boolean defaulted) {
        return value -> ListFilters.item(value.items(), position, defaulted);
    }

    private static UnaryOperator<Value> slice(String fromText, String toText) {
        int from = fromText.isEmpty() ? 1 : position(fromText);
        int to = toText.isEmpty() ? -1 : position(toText);
        return value -> ListFilters.slice(value.items(), from, to);
    }

    private static UnaryOperator<Value> select(Regex regex, boolean matching) {
        return value -> {
            List<String> kept = new ArrayList<>();
            for (String item : value.items()) {
                if (regex.occursIn(item) == matching) {
                    kept.add(item);
                }
            }
            return new Value.Many(kept);
        };
    }

    private static int position(String text) {
        int position = number(text);
        if (position == 0) {
            throw new UsageException("items count from 1, or back from -1");
        }
        return position;
    }

    private static int number(String text) {
        try {
            return Integer.parseInt(text);
        } catch (NumberFormatException e) {
            throw new UsageException("expected a whole number, not " + Excerpt.quoted(text), e);
        }
    }
}
