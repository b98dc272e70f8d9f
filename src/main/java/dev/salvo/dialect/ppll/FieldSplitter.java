package dev.salvo.dialect.ppll;

import dev.salvo.system.Caller;
import dev.salvo.template.filter.Regex;
import java.util.ArrayList;
import java.util.List;

/** Divides a line of stdin into fields. */
final class FieldSplitter {
    private static final String DEFAULT_IFS = " \t\n";
    private static final String POSIX_CLASS =
            "\\[:(alpha|digit|alnum|upper|lower|punct|graph|print|blank|cntrl|xdigit|space|word):]";

    /** Perl counts these signs as punctuation, and Unicode does not. */
    private static final String SYMBOLS = "[$+<=>^`|~]";

    private final Regex delimiter;

    private FieldSplitter(String delimiter) {
        this.delimiter = new Regex(delimiter);
    }

    /**
     * Splits at the matches of a regular expression, in which {@code [[:space:]]} and its like work as they do in Perl.
     */
    static FieldSplitter atMatchesOf(String expression) {
        return new FieldSplitter(
                expression.replace("[:punct:]", "[:punct:]" + SYMBOLS).replaceAll(POSIX_CLASS, "\\\\p{Is$1}"));
    }

    /** Splits at runs of the characters in {@code IFS}, or not at all if that is set but empty. */
    static FieldSplitter atIfsOf(Caller caller) {
        StringBuilder blanks = new StringBuilder();
        caller.environment()
                .getOrDefault("IFS", DEFAULT_IFS)
                .codePoints()
                .forEach(blank ->
                        blanks.append("\\x{").append(Integer.toHexString(blank)).append('}'));
        return new FieldSplitter(blanks.isEmpty() ? "(?!)" : "[" + blanks + "]+");
    }

    /** Empty fields are kept, except at the end. */
    List<String> of(String line) {
        List<String> fields = new ArrayList<>();
        delimiter.split(line, fields);
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return fields;
    }
}
