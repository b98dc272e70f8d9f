package dev.salvo.dialect.pt;

import dev.salvo.system.Bytes;
import dev.salvo.system.UsageException;
import dev.salvo.template.filter.Filter;
import dev.salvo.template.filter.Filter.Kind;
import dev.salvo.template.filter.FilterChain;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.PatternSyntaxException;

/** Translates one placeholder into filters, and checks that each operator gets the text or the list that it needs. */
final class OperatorParser {
    static final String OPERATORS = "The operators on text are b d e E q Q ^ ^^ _ __ l/RE/ L/RE/ r/RE/ R/RE/"
            + " s/RE/NEW/ S/RE/NEW/ c/RE/ C/RE/ o/TEXT/ and a final o; on lists, also :I :I:J f/RE/ f-/RE/ u p j/SEP/.";

    private final PlaceholderLexer lexer;
    private final List<Filter> filters = new ArrayList<>();
    private boolean isList;
    private boolean mayBeBlank;

    OperatorParser(PlaceholderLexer lexer) {
        this.lexer = lexer;
    }

    LinePlaceholder placeholder() {
        if (lexer.mark() == '-') {
            throw lexer.mistake("a negative column", "Columns count from 0; {@:-1} gives the last.");
        }
        int column = lexer.number().orElse(LinePlaceholder.UNNUMBERED);
        boolean startsAsList = lexer.take('@');
        isList = startsAsList;
        for (char operator = lexer.mark(); operator != PlaceholderLexer.END; operator = lexer.mark()) {
            lexer.take(operator);
            read(operator);
        }
        return new LinePlaceholder(lexer.source(), column, startsAsList, new FilterChain(filters), mayBeBlank);
    }

    private void read(char operator) {
        switch (operator) {
            case 'b', 'B' -> add(Kind.AFTER_LAST_SLASH);
            case 'd', 'D' -> add(Kind.BEFORE_LAST_SLASH);
            case 'e' -> add(Kind.NOEXT);
            case 'E' -> {
                add(Kind.TRIM);
                add(Kind.NOEXTS);
            }
            case 'q' -> add(Kind.QUOTE_WITH_BACKSLASHES);
            case 'Q' -> add(Kind.ESCAPE);
            case '^' -> add(lexer.take('^') ? Kind.CAPITALIZE : Kind.UPPER);
            case '_' -> add(lexer.take('_') ? Kind.UNCAPITALIZE : Kind.LOWER);
            case 'l', 'L' -> addWithRegex(Kind.LSTRIP, operator == 'l');
            case 'r' -> addWithRegex(Kind.RSTRIP_SHORTEST, false);
            case 'R' -> addWithRegex(Kind.RSTRIP, false);
            case 's' -> addWithRegex(Kind.SUB, false);
            case 'S' -> addWithRegex(Kind.GSUB, false);
            case 'o', 'O' -> {
                String text = fallback();
                if (!mayBeBlank) {
                    add(Kind.DEFAULT, text);
                }
            }
            case 'c', 'C' -> {
                if (isList) {
                    throw lexer.mistake(operator + " splits a text, but gets a list", "Join that first, with j/SEP/.");
                }
                addWithRegex(operator == 'c' ? Kind.SPLIT_WITH_GROUPS : Kind.SPLIT_ONCE_WITH_GROUPS, false);
                isList = true;
            }
            case ':', 'f', 'F', 'u', 'U', 'p', 'P', 'j', 'J' -> readOnList(operator);
            default -> throw lexer.mistake("unknown operator", OPERATORS + " Write {{ and }} for plain braces.");
        }
    }

    private void readOnList(char operator) {
        if (!isList) {
            throw lexer.mistake(operator + " needs a list, but gets a text", "@ and c/RE/ make lists, as in {@j/,/}.");
        }
        switch (operator) {
            case ':' -> readIndexOrSlice();
            case 'f', 'F' -> {
                addWithRegex(lexer.take('-') ? Kind.REJECT : Kind.GREP, false);
                readFallbackForNoItems();
            }
            case 'u', 'U' -> add(Kind.UNIQ);
            case 'p', 'P' -> {
                add(Kind.PREFIX);
                isList = false;
            }
            default -> {
                add(Kind.JOIN, lexer.argument(lexer.delimiter(), false));
                isList = false;
            }
        }
    }

    private void readIndexOrSlice() {
        OptionalInt from = lexer.number();
        if (lexer.take(':')) {
            addSlice(from, lexer.number());
            readFallbackForNoItems();
            return;
        }
        String item = position(from.orElseThrow(() -> lexer.mistake("a colon without an index", "Write :I or :I:J.")));
        if (takeFallbackOperator()) {
            add(Kind.ITEM, item);
            add(Kind.DEFAULT, fallback());
        } else {
            // ITEM is avoided because its error message counts from 1, and pt counts from 0.
            add(Kind.SLICE, item, item);
            add(Kind.REQUIRE_ITEMS);
            add(Kind.FIRST);
        }
        isList = false;
    }

    private void addSlice(OptionalInt from, OptionalInt to) {
        if (from.isPresent() && to.isPresent() && to.getAsInt() <= from.getAsInt()) {
            throw lexer.mistake("a slice whose end is not after its start", "For :1:-1, write :1: ::-1.");
        } else if (to.equals(OptionalInt.of(0))) {
            add(Kind.SLICE, "2", "1");
        } else {
            add(Kind.SLICE, position(from.orElse(0)), position(to.orElse(0) - 1));
        }
    }

    /** Filters count from 1, and back from -1 as pt does. */
    private static String position(int index) {
        return Integer.toString(index < 0 ? index : index + 1);
    }

    private void readFallbackForNoItems() {
        if (takeFallbackOperator()) {
            add(Kind.IF_NO_ITEMS, fallback());
        } else {
            add(Kind.REQUIRE_ITEMS);
        }
    }

    private boolean takeFallbackOperator() {
        lexer.mark();
        return lexer.take('o') || lexer.take('O');
    }

    /** Reads the default text after an {@code o}. A final {@code o} has none, and allows a blank result. */
    private String fallback() {
        mayBeBlank = lexer.peek() == PlaceholderLexer.END;
        return mayBeBlank ? "" : lexer.argument(lexer.delimiter(), false);
    }

    private void addWithRegex(Kind kind, boolean invertsGreed) {
        char delimiter = lexer.delimiter();
        String source = lexer.argument(delimiter, true);
        String replacement = kind == Kind.SUB || kind == Kind.GSUB ? lexer.argument(delimiter, false) : null;
        try {
            PythonRegex regex = new PythonRegex(source, invertsGreed);
            Filter filter = replacement == null
                    ? Filter.of(kind, regex.inJava())
                    : Filter.of(kind, regex.inJava(), PythonEscapes.replacement(replacement, regex.groupNames()));
            new FilterChain(List.of(filter));
            filters.add(filter);
        } catch (UsageException e) {
            String cause = e.getCause() instanceof PatternSyntaxException java ? java.getDescription() : e.getMessage();
            throw lexer.mistake(
                    "bad regular expression or replacement",
                    "In Python's syntax: " + Bytes.printable(String.valueOf(cause)) + ".");
        }
    }

    private void add(Kind kind, String... arguments) {
        filters.add(Filter.of(kind, arguments));
    }
}
