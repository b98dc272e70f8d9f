package dev.salvo.dialect.pt;

import dev.salvo.parameter.text.Whitespace;
import dev.salvo.system.UsageException;
import dev.salvo.template.TemplateErrors;
import java.util.OptionalInt;

/** Reads the inside of one placeholder, passing over white space everywhere but in arguments. */
final class PlaceholderLexer {
    static final char END = '}';

    private static final String DELIMITERS = "/|%&~";

    /** No list is this long, so larger numbers all mean the same. */
    private static final int MAX_NUMBER = 1_000_000_000;

    private final String template;
    private final String name;
    private final int open;
    private final int close;
    private int at;
    private int marked;

    /** {@code open} and {@code close} are where its braces stand in the template, which messages call {@code name}. */
    PlaceholderLexer(String template, int open, int close, String name) {
        this.template = template;
        this.name = name;
        this.open = open;
        this.close = close;
        this.at = open + 1;
    }

    String source() {
        return template.substring(open, close + 1);
    }

    char peek() {
        at = Whitespace.skip(template, at);
        return template.charAt(at);
    }

    boolean take(char expected) {
        boolean isNext = peek() == expected;
        at += isNext ? 1 : 0;
        return isNext;
    }

    /** Returns the next character, and makes it the place that an error message points at. */
    char mark() {
        char next = peek();
        marked = at;
        return next;
    }

    OptionalInt number() {
        boolean isNegative = take('-');
        long number = -1;
        while (peek() >= '0' && peek() <= '9') {
            number = Math.min(MAX_NUMBER, Math.max(0, number) * 10 + (template.charAt(at++) - '0'));
        }
        if (number < 0 && isNegative) {
            throw mistake("a minus sign without a number", "Add the number, as in {@:-1}.");
        }
        return number < 0 ? OptionalInt.empty() : OptionalInt.of((int) (isNegative ? -number : number));
    }

    /** The delimiter that opens an operator's arguments. */
    char delimiter() {
        char delimiter = peek();
        if (DELIMITERS.indexOf(delimiter) < 0) {
            throw mistake("an operator without its argument", "Put that between two of / | % & ~, as in {r/\\.txt/}.");
        }
        at++;
        return delimiter;
    }

    /**
     * An argument and the delimiter that ends it. In a regular expression, an escaped delimiter keeps its backslash.
     */
    String argument(char delimiter, boolean isRegex) {
        StringBuilder argument = new StringBuilder();
        while (at < close) {
            char c = template.charAt(at++);
            if (c == delimiter) {
                return argument.toString();
            } else if (c == '\\' && at < close) {
                char escaped = template.charAt(at++);
                argument.append(escaped == delimiter && !isRegex ? "" : "\\").append(escaped);
            } else {
                argument.append(c);
            }
        }
        throw mistake(
                "an argument without its closing " + delimiter, "Add that: s and S take three in all, others two.");
    }

    UsageException mistake(String problem, String remedy) {
        return TemplateErrors.pointingAt(template, marked, name, problem, remedy);
    }
}
