package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.dialect.parallel.expression.NamedExpression;
import dev.salvo.dialect.parallel.expression.PerlFilters;
import dev.salvo.dialect.parallel.expression.PlusStrings;
import dev.salvo.dialect.parallel.expression.Shorthand;
import dev.salvo.system.UsageException;
import dev.salvo.template.TemplatePart.Placeholder;
import dev.salvo.template.filter.Filter;
import dev.salvo.template.shell.Ascii;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The replacement strings that are Perl expressions, and the flags that define more of them. */
final class ExpressionFlags {
    /** The longest tag comes first. */
    private final List<NamedExpression> named = new ArrayList<>();

    private boolean plus;
    private String opening = "{=";
    private String closing = "=}";

    void addTo(Flags flags) {
        flags.flag("--plus", "Add replacement strings such as {..}, {##} and {/OLD/NEW}.", () -> plus = true)
                .option("--rpl", "'TAG EXPR'", "Make TAG a replacement string for a Perl expression.", this::define)
                .option("--parens", "PAIR", "Write the two halves of PAIR instead of {= and =}.", this::useParens);
    }

    private void define(String definition) {
        NamedExpression added = new NamedExpression(definition);
        named.removeIf(earlier -> earlier.tag().equals(added.tag()));
        named.add(added);
        named.sort(Comparator.comparingInt(each -> -each.tag().length()));
    }

    private void useParens(String pair) {
        if (pair.length() < 2) {
            throw new UsageException("--parens needs an opening and a closing half, as in --parens '[[]]'");
        }
        opening = pair.substring(0, pair.length() / 2);
        closing = pair.substring(pair.length() / 2);
    }

    /**
     * The replacement string that starts at this index, or null if none does. It is tried before the plain ones, and
     * the placeholder's source must be exactly the text that it takes up.
     */
    @Nullable
    Placeholder at(String text, int index, ValueReferences references) {
        Placeholder found = text.startsWith(opening, index) ? inline(text, index, references) : null;
        for (int i = 0; found == null && i < named.size(); i++) {
            Shorthand bare = named.get(i).isInBraces() ? null : named.get(i).at(text, index);
            found = bare == null
                    ? null
                    : placeholder(text.substring(index, bare.end()), "", bare.filters(), references);
        }
        boolean mayBeInBraces = text.charAt(index) == '{' && (plus || !named.isEmpty());
        return found == null && mayBeInBraces ? inBraces(text, index, references) : found;
    }

    /** Of nested openings, only the innermost starts an expression. */
    private @Nullable Placeholder inline(String text, int index, ValueReferences references) {
        int start = index + opening.length();
        int close = text.indexOf(closing, start);
        if (close < 0 || text.substring(start, close).contains(opening)) {
            return null;
        }
        String body = text.substring(start, close);
        String reference = body.substring(0, positionEnd(body, 0));
        String firstWord = body.split("\\s", 2)[0];
        if (reference.isEmpty() && isReference(firstWord, references)) {
            reference = firstWord;
        }
        List<Filter> filters = PerlFilters.of(body.substring(reference.length()).strip());
        return placeholder(text.substring(index, close + closing.length()), reference, filters, references);
    }

    /** A string of {@code --rpl} or {@code --plus}, perhaps with a position after its opening brace. */
    private @Nullable Placeholder inBraces(String text, int index, ValueReferences references) {
        Placeholder aboutJob = plus ? PlusStrings.aboutJob(text, index) : null;
        if (aboutJob != null) {
            return aboutJob;
        }
        int start = index + 1;
        int end = start;
        Shorthand found = shorthandAt(text, start);
        if (found == null && positionEnd(text, start) > start) {
            end = positionEnd(text, start);
            found = shorthandAt(text, text.startsWith(" ", end) ? end + 1 : end);
        }
        return found == null
                ? null
                : placeholder(
                        text.substring(index, found.end()), text.substring(start, end), found.filters(), references);
    }

    private @Nullable Shorthand shorthandAt(String text, int index) {
        for (NamedExpression each : named) {
            Shorthand found = each.isInBraces() ? each.at(text, index) : null;
            if (found != null) {
                return found;
            }
        }
        return plus ? PlusStrings.at(text, index) : null;
    }

    private static boolean isReference(String text, ValueReferences references) {
        return references.placeholder(text, text, List.of()) != null;
    }

    /** The index after the position, such as {@code 2} or {@code -1}, that starts here; {@code start} if none does. */
    private static int positionEnd(String text, int start) {
        int digits = text.startsWith("-", start) ? start + 1 : start;
        int end = digits;
        while (end < text.length() && Ascii.isDigit(text.charAt(end))) {
            end++;
        }
        return end > digits ? end : start;
    }

    /** A job without values, as under {@code --pipe}, still has its expressions evaluated, on empty text. */
    private static @Nullable Placeholder placeholder(
            String source, String reference, List<Filter> filters, ValueReferences references) {
        List<Filter> all = new ArrayList<>(filters);
        if (reference.isEmpty() && filters.stream().anyMatch(Filter::needsRun)) {
            all.add(0, Filter.of(Filter.Kind.IF_NO_ITEMS, ""));
        }
        return references.placeholder(source, reference, all);
    }
}
