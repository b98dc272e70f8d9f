package dev.salvo.dialect.parallel;

import dev.salvo.template.Template;
import dev.salvo.template.TemplatePart;
import dev.salvo.template.TemplatePart.Placeholder;
import dev.salvo.template.TemplatePart.Subject;
import dev.salvo.template.filter.Filter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds GNU parallel's replacement strings in a command, a tag or a path. All other braces are text. */
final class ReplacementStrings {
    /** The plain replacement strings. Of two that end alike, the longer comes first. */
    private enum Plain {
        NUMBER("{#}", Subject.TASK_NUMBER),
        SLOT("{%}", Subject.SLOT),
        FOLDER("{//}", Subject.VALUES, Filter.Kind.DIRNAME),
        STEM("{/.}", Subject.VALUES, Filter.Kind.AFTER_LAST_SLASH, Filter.Kind.BEFORE_LAST_DOT),
        NAME("{/}", Subject.VALUES, Filter.Kind.AFTER_LAST_SLASH),
        WITHOUT_EXTENSION("{.}", Subject.VALUES, Filter.Kind.BEFORE_LAST_DOT),
        WHOLE("{}", Subject.VALUES);

        private final String usual;
        private final Subject subject;

        @SuppressWarnings("ImmutableEnumChecker") // The list is an unmodifiable copy.
        private final List<Filter> filters;

        Plain(String usual, Subject subject, Filter.Kind... kinds) {
            this.usual = usual;
            this.subject = subject;
            List<Filter> all = new ArrayList<>();
            for (Filter.Kind kind : kinds) {
                all.add(Filter.of(kind));
            }
            filters = List.copyOf(all);
        }
    }

    private final Map<String, String> spellings;
    private final ValueReferences references;
    private final ExpressionFlags expressions;

    /** @param spellings what the user writes instead of a replacement string, by its usual spelling */
    ReplacementStrings(Map<String, String> spellings, ValueReferences references, ExpressionFlags expressions) {
        this.spellings = spellings;
        this.references = references;
        this.expressions = expressions;
    }

    Template parse(String text) {
        List<TemplatePart> parts = new ArrayList<>();
        int start = 0;
        int at = 0;
        while (at < text.length()) {
            Placeholder found = expressions.at(text, at, references);
            found = found != null ? found : plainAt(text, at);
            if (found == null) {
                at++;
                continue;
            }
            if (at > start) {
                parts.add(new TemplatePart.Text(text.substring(start, at)));
            }
            parts.add(found);
            at += found.source().length();
            start = at;
        }
        if (start < text.length() || parts.isEmpty()) {
            parts.add(new TemplatePart.Text(text.substring(start)));
        }
        return new Template(text, parts);
    }

    /** A template for each word. An expression may span words, which then become one. */
    List<Template> parseWords(List<String> words) {
        // No argument can hold a NUL, so it marks the breaks without moving any text.
        String withBreaks = String.join("\0", words);
        String joined = String.join(" ", words);
        List<Template> templates = new ArrayList<>();
        int start = 0;
        int at = 0;
        for (TemplatePart part : parse(joined).parts()) {
            int end = at
                    + (part instanceof Placeholder found ? found.source() : ((TemplatePart.Text) part).text()).length();
            for (; at < end; at++) {
                if (part instanceof TemplatePart.Text && withBreaks.charAt(at) == '\0') {
                    templates.add(parse(joined.substring(start, at)));
                    start = at + 1;
                }
            }
        }
        templates.add(parse(joined.substring(start)));
        return templates;
    }

    /** The longest plain replacement string that starts at this index, or null. */
    private @Nullable Placeholder plainAt(String text, int index) {
        Placeholder longest = null;
        for (Plain plain : Plain.values()) {
            Placeholder found = match(plain, text, index);
            if (found != null
                    && (longest == null
                            || found.source().length() > longest.source().length())) {
                longest = found;
            }
        }
        return longest;
    }

    /** A spelling in braces also takes a position or a name after its opening brace, as in <code>{2/.}</code>. */
    private @Nullable Placeholder match(Plain plain, String text, int index) {
        String spelling = spellings.getOrDefault(plain.usual, plain.usual);
        if (text.startsWith(spelling, index)) {
            return plain.subject == Subject.VALUES
                    ? references.placeholder(spelling, "", plain.filters)
                    : new Placeholder(spelling, plain.subject, List.of(), List.of());
        } else if (plain.subject != Subject.VALUES || text.charAt(index) != '{' || !spelling.startsWith("{")) {
            return null;
        }
        String ending = spelling.substring(1);
        int end = text.indexOf(ending, index + 1);
        return end < 0
                ? null
                : references.placeholder(
                        text.substring(index, end + ending.length()),
                        reference(text.substring(index + 1, end)),
                        plain.filters);
    }

    /** Blanks may follow a position, as in <code>{1 .}</code>. */
    private static String reference(String written) {
        return written.endsWith(" ") && written.matches("-?[0-9]+ +") ? written.strip() : written;
    }
}
