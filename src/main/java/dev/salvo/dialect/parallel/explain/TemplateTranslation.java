package dev.salvo.dialect.parallel.explain;

import dev.salvo.parameter.Column;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.Template;
import dev.salvo.template.TemplateParser;
import dev.salvo.template.TemplatePart;
import dev.salvo.template.TemplatePart.Placeholder;
import dev.salvo.template.filter.Filter;
import dev.salvo.template.filter.Filter.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Writes templates in salvo's own syntax. */
final class TemplateTranslation {
    private final SourceTranslation sources;
    private final boolean hasBatches;
    private final TranslatedCommand run;

    TemplateTranslation(SourceTranslation sources, boolean hasBatches, TranslatedCommand run) {
        this.sources = sources;
        this.hasBatches = hasBatches;
        this.run = run;
    }

    /** The template of a tag or a variable. */
    String freeText(Template template) {
        return write(List.of(template), (parser, texts) -> List.of(parser.freeText(texts.get(0), "the option")))
                .get(0);
    }

    String path(Template template) {
        return write(List.of(template), (parser, texts) -> List.of(parser.text(texts.get(0), "the path")))
                .get(0);
    }

    /**
     * The templates' texts. They are read back, since braces that are text to GNU parallel may not be so to salvo.
     *
     * @param reader parses the texts as {@code salvo run} will
     */
    List<String> write(List<Template> templates, BiFunction<TemplateParser, List<String>, List<Template>> reader) {
        String reason = "It would find other placeholders there.";
        for (boolean doublesBraces : List.of(false, true)) {
            List<String> texts =
                    templates.stream().map(each -> text(each, doublesBraces)).toList();
            try {
                if (marked(reader.apply(new TemplateParser(sources.columns(), null), texts))
                        .equals(marked(templates))) {
                    return texts;
                }
            } catch (UsageException e) {
                reason = "It would say: "
                        + String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            }
        }
        String given = templates.stream().map(Template::source).collect(Collectors.joining(" "));
        throw TranslatedCommand.noEquivalent(Excerpt.quoted(given), reason);
    }

    private static List<String> marked(List<Template> templates) {
        return templates.stream().map(Template::marked).toList();
    }

    private String text(Template template, boolean doublesBraces) {
        StringBuilder text = new StringBuilder();
        List<TemplatePart> parts = template.parts();
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i) instanceof TemplatePart.Text plain) {
                text.append(doublesBraces ? plain.text().replaceAll("(?<!\\$)\\{[\\w#%./|]*}", "{$0}") : plain.text());
            } else if (parts.get(i) instanceof Placeholder placeholder) {
                boolean isWholeWord = hasText(parts, i - 1, "(?s).*\\s") && hasText(parts, i + 1, "(?s)\\s.*");
                if (placeholder.has(Kind.REPEAT_WORD) && !isWholeWord) {
                    throw TranslatedCommand.noEquivalent(
                            "repeating the word around " + Excerpt.of(placeholder.source()),
                            "A filter can add to each value, as in {|sub/$/.txt/}.");
                }
                text.append(placeholder(placeholder));
            }
        }
        return text.toString();
    }

    /** Whether this part is text that matches, or lies beyond the ends. */
    private static boolean hasText(List<TemplatePart> parts, int index, String regex) {
        return index < 0
                || index == parts.size()
                || (parts.get(index) instanceof TemplatePart.Text text
                        && text.text().matches(regex));
    }

    private String placeholder(Placeholder placeholder) {
        List<Filter> filters = new ArrayList<>(placeholder.filters());
        filters.removeIf(filter -> filter.kind() == Kind.QUOTE_AS_PARALLEL || filter.kind() == Kind.REPEAT_WORD);
        int position = take(filters, Kind.SLICE)
                ? Integer.parseInt(placeholder.filters().get(0).arguments().get(0))
                : 0;
        // Unless rows are merged, a position among a task's values is a column.
        boolean isColumn =
                !hasBatches && position > 0 && position <= sources.columns().size();
        StringBuilder text = new StringBuilder("{");
        text.append(isColumn ? column(position - 1) : subject(placeholder)).append(shorthand(filters));
        if (position != 0 && !isColumn) {
            text.append("|slice/" + position + "/" + position + "/");
        } else {
            // Only a slice can come out without items.
            filters.removeIf(filter -> filter.kind() == Kind.IF_NO_ITEMS);
        }
        filters.forEach(filter -> text.append('|').append(filter(filter, placeholder)));
        return text.append('}').toString();
    }

    private String subject(Placeholder placeholder) {
        List<Integer> columns = placeholder.columns();
        if (placeholder.subject() != TemplatePart.Subject.VALUES) {
            return placeholder.subject() == TemplatePart.Subject.SLOT ? "%" : "#";
        } else if (columns.isEmpty()) {
            throw TranslatedCommand.noEquivalent(Excerpt.quoted(placeholder.source()) + " where it means no value", "");
        }
        return columns.size() == sources.columns().size() ? "" : column(columns.get(0));
    }

    private String column(int index) {
        Column column = sources.columns().get(index);
        return column.name() != null ? column.name() : Integer.toString(index + 1);
    }

    /** Removes the leading filters that a shorthand such as {@code /.} stands for, and returns that. */
    private String shorthand(List<Filter> filters) {
        if (take(filters, Kind.DIRNAME)) {
            return "//";
        }
        boolean isName = take(filters, Kind.AFTER_LAST_SLASH);
        if (isName && sources.knownValues().stream().anyMatch(value -> value.endsWith("/"))) {
            throw TranslatedCommand.noEquivalent("{/} for a value that ends in a slash", "Its {/} of dir/ is dir.");
        } else if (isName && sources.readsFile()) {
            run.addDifference("{/} of a value such as dir/ is dir, and not empty.");
        }
        return (isName ? "/" : "") + (take(filters, Kind.BEFORE_LAST_DOT) ? "." : "");
    }

    private static boolean take(List<Filter> filters, Kind kind) {
        boolean isFirst = !filters.isEmpty() && filters.get(0).kind() == kind;
        if (isFirst) {
            filters.remove(0);
        }
        return isFirst;
    }

    private String filter(Filter filter, Placeholder placeholder) {
        if (filter.kind() == Kind.RAW) {
            return "raw";
        } else if (filter.kind() == Kind.SUB_BYTES || filter.kind() == Kind.GSUB_BYTES) {
            String regex = filter.arguments().get(0);
            String replacement = filter.arguments().get(1);
            boolean changesCase = replacement.replace("\\\\", "").matches("(?s).*\\\\[ULE].*");
            for (String delimiter : List.of("/", "%", "&", "~")) {
                if (!changesCase && !(regex + replacement).contains(delimiter)) {
                    if (sources.readsFile()
                            || !String.join("", sources.knownValues()).matches("\\p{ASCII}*")) {
                        run.addDifference("sub and gsub match characters and not bytes, which matters beyond ASCII.");
                    }
                    String name = filter.kind() == Kind.SUB_BYTES ? "sub" : "gsub";
                    return String.join(delimiter, name, regex, replacement.replace("$", "\\$"), "");
                }
            }
        }
        throw TranslatedCommand.noEquivalent(
                Excerpt.quoted(placeholder.source()), "`salvo help templates` lists the filters that it has.");
    }
}
