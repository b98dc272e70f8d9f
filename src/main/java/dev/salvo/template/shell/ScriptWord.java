package dev.salvo.template.shell;

import java.util.ArrayList;
import java.util.List;

/** One word of a script, as far as it can be known without running anything. */
final class ScriptWord {
    private static final char QUOTED = '"';
    private static final char EXPANSION = '$';

    /** The placeholders that are directly in the word, in order. */
    final List<PlaceholderContext> ownContexts = new ArrayList<>(0);

    /** The word's own placeholders and those inside its {@code ${…}}, but not those in command substitutions. */
    List<PlaceholderContext> contexts = List.of();

    /** The variables whose values become part of the word. */
    final List<String> variables = new ArrayList<>(0);

    boolean isArrayAssignment;

    private final StringBuilder literal = new StringBuilder();
    private final StringBuilder syntax = new StringBuilder();
    private boolean hasExpansion;

    /** The text without its quotes, with a mark for each placeholder and a {@code $} for each expansion. */
    String literal() {
        return literal.toString();
    }

    /** What the grammar sees: the unquoted characters and marks, with a {@code "} for anything quoted. */
    String syntax() {
        return syntax.toString();
    }

    void addBare(char c) {
        literal.append(c);
        syntax.append(c);
    }

    void addQuoted(char c) {
        literal.append(c);
        addQuotes();
    }

    void addQuotes() {
        if (lastSyntaxCharacter() != QUOTED) {
            syntax.append(QUOTED);
        }
    }

    void addExpansion() {
        hasExpansion = true;
        addBare(EXPANSION);
    }

    void addPlaceholder(PlaceholderContext context) {
        context.startsWord = literal.isEmpty();
        ownContexts.add(context);
        if (context.quoting == PlaceholderContext.Quoting.BARE) {
            addBare(MarkedText.MARK);
        } else {
            addQuoted(MarkedText.MARK);
        }
    }

    int lastSyntaxCharacter() {
        return syntax.isEmpty() ? ScriptCursor.END : syntax.charAt(syntax.length() - 1);
    }

    boolean hasExpansion() {
        return hasExpansion;
    }

    boolean expands() {
        return hasExpansion || Ascii.containsAny(syntax(), "*?[{~(");
    }

    /**
     * The length of the {@code name} of {@code name=}, {@code name+=} or {@code name[…]=}; 0 if it is none of these.
     */
    int assignedNameLength() {
        int length = 0;
        while (length < syntax.length()
                && (Ascii.isNamePart(syntax.charAt(length)) || syntax.charAt(length) == MarkedText.MARK)) {
            length++;
        }
        if (length == 0 || length == syntax.length() || Ascii.isDigit(syntax.charAt(0))) {
            return 0;
        }
        int after = syntax.charAt(length) == '[' ? syntax.indexOf("]", length) + 1 : length;
        String rest = syntax.substring(after, Math.min(syntax.length(), after + 2));
        return rest.startsWith("=") || rest.equals("+=") ? length : 0;
    }

    /** The placeholders before that offset in the {@link #literal} text. */
    List<PlaceholderContext> contextsBefore(int offset) {
        return ownContexts.subList(0, MarkedText.split(literal.substring(0, offset)).length - 1);
    }

    void takeAsOneWord() {
        for (PlaceholderContext context : ownContexts) {
            context.takesOneWord = true;
        }
    }

    /** For a pattern or a test, where an unquoted value could be a keyword or an operator. */
    void takeAsOperand() {
        takeAsOneWord();
        for (PlaceholderContext context : ownContexts) {
            context.isAmongOperators = true;
        }
    }

    /** Completes the unquoted placeholders' contexts, now that the word and the character after it are known. */
    void finish(int following) {
        if (ownContexts.isEmpty()) {
            return;
        }
        String whole = syntax();
        boolean amongOperators = Ascii.containsAny(whole, "{[(") || following == '(';
        int lastTilde = whole.lastIndexOf('~');
        int at = -1;
        for (PlaceholderContext context : ownContexts) {
            if (context.quoting == PlaceholderContext.Quoting.BARE) {
                at = whole.indexOf(MarkedText.MARK, at + 1);
                context.isWholeWord = whole.length() == 1;
                context.isNeverKeyword = Ascii.containsAny(whole, "./_-");
                context.isAmongOperators |= amongOperators;
                context.isBeforeRedirection = following == '<' || following == '>';
                context.mergesWithNeighbour |= lastTilde >= 0 && lastTilde > whole.lastIndexOf('/', at);
            }
        }
    }
}
