package dev.salvo.template.shell;

import java.util.ArrayList;
import java.util.List;

/** One word of a script, as far as it can be known without running anything. */
final class ScriptWord {
    private static final char QUOTED = '"';
    private static final char EXPANSION = '$';

    /** The sites that are part of its text, in order. */
    final List<PlaceholderContext> ownSites = new ArrayList<>(0);

    /** Those and the ones inside its {@code ${…}}, but not those of inner commands. */
    List<PlaceholderContext> sites = List.of();

    /** The variables whose values become part of it. */
    final List<String> variables = new ArrayList<>(0);

    boolean isArrayAssignment;

    private final StringBuilder literal = new StringBuilder();
    private final StringBuilder shape = new StringBuilder();
    private boolean hasExpansion;

    /** The text without its quotes, with a mark for each site and a {@code $} for each expansion. */
    String literal() {
        return literal.toString();
    }

    /** What the grammar sees: the unquoted characters and marks, with a {@code "} for anything quoted. */
    String shape() {
        return shape.toString();
    }

    void addBare(char c) {
        literal.append(c);
        shape.append(c);
    }

    void addQuoted(char c) {
        literal.append(c);
        addQuotes();
    }

    void addQuotes() {
        if (lastOfShape() != QUOTED) {
            shape.append(QUOTED);
        }
    }

    void addExpansion() {
        hasExpansion = true;
        addBare(EXPANSION);
    }

    void addSite(PlaceholderContext site) {
        site.startsWord = literal.isEmpty();
        ownSites.add(site);
        if (site.quoting == PlaceholderContext.Quoting.BARE) {
            addBare(MarkedText.MARK);
        } else {
            addQuoted(MarkedText.MARK);
        }
    }

    int lastOfShape() {
        return shape.isEmpty() ? ScriptCursor.END : shape.charAt(shape.length() - 1);
    }

    boolean hasExpansion() {
        return hasExpansion;
    }

    boolean expands() {
        return hasExpansion || Ascii.containsAny(shape(), "*?[{~(");
    }

    /** The length of the {@code name} of {@code name=}, {@code name+=} or {@code name[…]=}; 0 if it is none of these. */
    int assignedNameLength() {
        int length = 0;
        while (length < shape.length()
                && (Ascii.isNamePart(shape.charAt(length)) || shape.charAt(length) == MarkedText.MARK)) {
            length++;
        }
        if (length == 0 || length == shape.length() || Ascii.isDigit(shape.charAt(0))) {
            return 0;
        }
        int after = shape.charAt(length) == '[' ? shape.indexOf("]", length) + 1 : length;
        String rest = shape.substring(after, Math.min(shape.length(), after + 2));
        return rest.startsWith("=") || rest.equals("+=") ? length : 0;
    }

    /** The sites in the first so many characters of its literal text. */
    List<PlaceholderContext> sitesBefore(int offset) {
        return ownSites.subList(0, MarkedText.split(literal.substring(0, offset)).length - 1);
    }

    void takeAsOneWord() {
        for (PlaceholderContext site : ownSites) {
            site.takesOneWord = true;
        }
    }

    /** For a pattern or a test, where an unquoted value could be a keyword or an operator. */
    void takeAsOperand() {
        takeAsOneWord();
        for (PlaceholderContext site : ownSites) {
            site.isAmongOperators = true;
        }
    }

    /** Tells the unquoted sites what else the word holds, once it has been read up to that character. */
    void finish(int following) {
        if (ownSites.isEmpty()) {
            return;
        }
        String whole = shape();
        boolean amongOperators = Ascii.containsAny(whole, "{[(") || following == '(';
        int lastTilde = whole.lastIndexOf('~');
        int at = -1;
        for (PlaceholderContext site : ownSites) {
            if (site.quoting == PlaceholderContext.Quoting.BARE) {
                at = whole.indexOf(MarkedText.MARK, at + 1);
                site.isWholeWord = whole.length() == 1;
                site.isNeverKeyword = Ascii.containsAny(whole, "./_-");
                site.isAmongOperators |= amongOperators;
                site.isBeforeRedirection = following == '<' || following == '>';
                site.isGlued |= lastTilde >= 0 && lastTilde > whole.lastIndexOf('/', at);
            }
        }
    }
}
