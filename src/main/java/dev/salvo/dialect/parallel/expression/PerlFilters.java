package dev.salvo.dialect.parallel.expression;

import dev.salvo.template.filter.Filter;
import dev.salvo.template.shell.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a Perl expression into filters. A chain of plain {@code s///} needs no perl; anything doubtful goes to it. */
public final class PerlFilters {
    private static final String PART = "((?:\\\\.|(?!\\1)[^\\\\])*+)\\1";
    private static final Pattern SUBSTITUTION = Pattern.compile(
            "\\s*(?:\\$_\\s*=~\\s*)?s([/:,#!%~|@;+])" + PART + PART + "(gi?|ig?|)\\s*(?:[;,]\\s*|\\z)", Pattern.DOTALL);

    /** After a group's variable, a bracket, a brace or an arrow could start a subscript. */
    private static final Pattern REPLACEMENT_TOKEN =
            Pattern.compile("(?:\\$([1-9&])(?!\\d)|\\$\\{([1-9&])}|\\\\([1-9])(?!\\d))(?![\\[{]|->)"
                    + "|\\\\([UL](?!\\\\[ULE]|\\z)|E)|\\\\([tn \\p{Punct}])|[^\\\\$@]");

    private PerlFilters() {}

    public static List<Filter> of(String expression) {
        List<Filter> filters = new ArrayList<>();
        Matcher next = SUBSTITUTION.matcher(expression);
        for (int at = 0; at < expression.length() && !expression.isBlank(); at = next.end()) {
            Filter filter = next.region(at, expression.length()).lookingAt() ? substitution(next) : null;
            if (filter == null) {
                return List.of(Filter.of(Filter.Kind.PERL, expression));
            }
            filters.add(filter);
        }
        return filters;
    }

    /** The text as a Perl string in which nothing is interpolated. */
    static String literal(String text) {
        return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
    }

    private static @Nullable Filter substitution(Matcher found) {
        String delimiter = found.group(1);
        String source = found.group(2);
        // Perl takes the backslash from an escaped delimiter, which may then be an operator or start an array's name.
        boolean losesEscape =
                Ascii.containsAny(delimiter, "|+@") && found.group().contains("\\" + delimiter);
        boolean mayNameArray = source.replaceAll("(?s)\\\\.", "").contains("@");
        PerlPattern pattern = losesEscape || mayNameArray ? null : PerlPattern.translate(source);
        String replacement = pattern == null ? null : replacement(found.group(3), pattern.groups());
        if (pattern == null || replacement == null) {
            return null;
        }
        String flags = found.group(4);
        return Filter.of(
                flags.contains("g") ? Filter.Kind.GSUB_BYTES : Filter.Kind.SUB_BYTES,
                (flags.contains("i") ? "(?i)" : "") + pattern.java(),
                replacement);
    }

    /** The replacement as {@link Filter.Kind#SUB_BYTES} takes it, or null if it is doubtful. */
    private static @Nullable String replacement(String perl, int groups) {
        StringBuilder out = new StringBuilder();
        boolean changesCase = false;
        Matcher token = REPLACEMENT_TOKEN.matcher(perl);
        for (int at = 0; at < perl.length(); at = token.end()) {
            if (!token.region(at, perl.length()).lookingAt()) {
                return null;
            }
            String text = token.group();
            if (token.group(4) != null) {
                // Perl nests these, so only a start and an end in turn are sure.
                if (changesCase != text.equals("\\E")) {
                    return null;
                }
                changesCase = !changesCase;
                out.append(text);
            } else if (token.group(5) != null) {
                out.append(unescaped(token.group(5)));
            } else if (Ascii.isOneOf(text.charAt(0), "$\\")) {
                char name = text.charAt(text.startsWith("${") ? 2 : 1);
                int group = name == '&' ? 0 : name - '0';
                if (group > groups) {
                    return null;
                }
                out.append('\\').append(group);
            } else {
                out.append(text);
            }
        }
        return out.toString();
    }

    private static String unescaped(String character) {
        return switch (character) {
            case "t" -> "\t";
            case "n" -> "\n";
            case "\\" -> "\\\\";
            default -> character;
        };
    }
}
