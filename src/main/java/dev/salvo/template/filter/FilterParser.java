package dev.salvo.template.filter;

import dev.salvo.system.Excerpt;
import dev.salvo.system.Spelling;
import dev.salvo.system.UsageException;
import dev.salvo.template.filter.Filter.Kind;
import dev.salvo.template.shell.Ascii;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the {@code |filter…} chain of a placeholder, up to its closing brace. */
public final class FilterParser {
    public record Mistake(int offset, String problem, String remedy) {}

    private static final int END = -1;
    private static final String DELIMITERS = "/%&~";

    private final String source;
    private final List<Filter> filters = new ArrayList<>();
    private final boolean valid;
    private int at;
    private @Nullable Mistake mistake;

    public FilterParser(String source, int start) {
        this.source = source;
        this.at = start;
        boolean reading = true;
        while (reading && next() == '|') {
            at++;
            reading = filter();
        }
        this.valid = reading;
    }

    public boolean isValid() {
        return valid;
    }

    /** What is wrong with a chain that is not valid; null if it does not look like a chain at all. */
    public @Nullable Mistake mistake() {
        return mistake;
    }

    public List<Filter> filters() {
        return filters;
    }

    /** The offset after the closing brace. */
    public int end() {
        int close = source.indexOf('}', at);
        return close < 0 ? source.length() : close + 1;
    }

    private boolean filter() {
        int start = at;
        while (Ascii.isNamePart(next())) {
            at++;
        }
        String word = source.substring(start, at);
        Kind kind = kindOf(word);
        if (kind == null) {
            return unknown(start, word);
        }
        List<String> arguments = arguments(kind);
        if (arguments.size() < kind.arity() || (next() != '|' && next() != '}')) {
            at = start;
            return fail(
                    start,
                    "malformed filter " + word,
                    "Write it as " + kind.usage() + ", followed by | or }."
                            + (kind.arity() > 0 ? " Any of / % & ~ can be the delimiter." : ""));
        }
        try {
            Filter filter = new Filter(kind, decoded(kind, arguments));
            new FilterChain(List.of(filter));
            return filters.add(filter);
        } catch (UsageException e) {
            return fail(start, "bad argument to " + word, "In " + kind.usage() + ", " + e.getMessage() + ".");
        }
    }

    /** Records an unknown filter as a mistake, unless the text is no chain at all, like Ruby's <code>{|x| …}</code>. */
    private boolean unknown(int start, String word) {
        boolean goesOn = next() == '|' && at + 1 < source.length() && Ascii.isNameStart(source.charAt(at + 1));
        boolean looksLikeChain = !word.isEmpty() && (goesOn || Ascii.isOneOf(next(), "}:(" + DELIMITERS));
        if ((filters.isEmpty() && !looksLikeChain) || source.indexOf('}', at) < 0) {
            return false;
        }
        List<String> words = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            if (!kind.word().isEmpty()) {
                words.add(kind.word());
            }
        }
        String guess = Spelling.closest(word, words)
                .map(name -> "Did you mean " + name + "? ")
                .orElse("");
        return fail(
                start,
                "unknown filter " + Excerpt.quoted(word),
                guess + "The filters are " + String.join(", ", words) + ".");
    }

    /** The arguments as written, except that an escaped delimiter loses its backslash. */
    private List<String> arguments(Kind kind) {
        List<String> arguments = new ArrayList<>();
        int delimiter = next();
        if (kind.arity() == 0 || !Ascii.isOneOf(delimiter, DELIMITERS)) {
            return arguments;
        }
        at++;
        StringBuilder argument = new StringBuilder();
        while (at < source.length() && arguments.size() < kind.arity()) {
            char c = source.charAt(at++);
            if (c == delimiter) {
                arguments.add(argument.toString());
                argument.setLength(0);
            } else if (c == '\\' && at < source.length()) {
                argument.append(next() == delimiter ? "" : "\\").append(source.charAt(at++));
            } else {
                argument.append(c);
            }
        }
        return arguments;
    }

    private static List<String> decoded(Kind kind, List<String> arguments) {
        return switch (kind) {
            case JOIN, DEFAULT -> List.of(unescaped(arguments.get(0)));
            case SUB, GSUB ->
                List.of(arguments.get(0), withDollarGroups(arguments.get(1), new Regex(arguments.get(0))));
            default -> arguments;
        };
    }

    private static String unescaped(String text) {
        StringBuilder out = new StringBuilder();
        int i = 0;
        while (i < text.length()) {
            char c = text.charAt(i++);
            out.append(c == '\\' && i < text.length() ? Replacement.unescaped(text.charAt(i++)) : String.valueOf(c));
        }
        return out.toString();
    }

    /** Accepts Perl's {@code $1} for a group, if the expression has that group. {@code \$} is a plain dollar sign. */
    private static String withDollarGroups(String text, Regex regex) {
        StringBuilder out = new StringBuilder();
        int i = 0;
        while (i < text.length()) {
            char c = text.charAt(i++);
            int following = i < text.length() ? text.charAt(i) : END;
            if (c == '\\' && following != END) {
                out.append(following == '$' ? "" : "\\").append(text.charAt(i++));
            } else {
                out.append(
                        c == '$' && following > '0' && following <= '0' + Math.min(9, regex.groupCount()) ? '\\' : c);
            }
        }
        return out.toString();
    }

    private static @Nullable Kind kindOf(String word) {
        for (Kind kind : Kind.values()) {
            if (!word.isEmpty() && kind.word().equals(word)) {
                return kind;
            }
        }
        return null;
    }

    private boolean fail(int offset, String problem, String remedy) {
        mistake = new Mistake(offset, problem, remedy);
        return false;
    }

    private int next() {
        return at < source.length() ? source.charAt(at) : END;
    }
}
