package dev.salvo.template.shell;

import dev.salvo.template.shell.PlaceholderContext.Demand;
import dev.salvo.template.shell.PlaceholderContext.Quoting;

/** Reads one word of a script, with its quotes. */
final class WordScanner {
    /** Where a word stands, as far as that changes where it ends. */
    enum Place {
        COMMAND,
        ARGUMENT,
        ARRAY_ITEM,
        /** After {@code =~}, where parentheses and bars are part of it. */
        REGEX
    }

    private static final String ENDS_WORD = " \t\n;&|()<>";

    private final ScriptAnalysis scan;
    private final ScriptCursor in;
    private final ScriptWord word;

    WordScanner(ScriptAnalysis scan, ScriptCursor in, ScriptWord word) {
        this.scan = scan;
        this.in = in;
        this.word = word;
    }

    static ScriptWord read(ScriptAnalysis scan, ScriptCursor in, Place place) {
        ScriptWord word = new ScriptWord();
        int firstSite = in.markIndex();
        new WordScanner(scan, in, word).unquoted(place);
        word.sites = scan.sitesSince(firstSite, in);
        word.finish(in.peek());
        return word;
    }

    static boolean isAtWord(ScriptCursor in) {
        return (in.peek() != ScriptCursor.END && !Ascii.isOneOf(in.peek(), ENDS_WORD))
                || in.sees("<(")
                || in.sees(">(");
    }

    private void unquoted(Place place) {
        int parentheses = 0;
        for (int c = in.peek(); c != ScriptCursor.END; c = in.peek()) {
            if (in.take("<(") || in.take(">(")) {
                scan.footprint.needsOwnShell = true;
                if (in.peek() == '(') {
                    scan.shellsDiffer(in, "a process substitution that opens with ((");
                }
                expansions(false).substitution();
            } else if (c == '(' && word.lastOfShape() == '=' && place != Place.REGEX && word.assignedNameLength() > 0) {
                arrayItems();
            } else if (c == '(' && (parentheses > 0 || opensGroup(place))) {
                scan.footprint.needsOwnShell = true;
                if (scan.family == ShellFamily.ZSH && place != Place.REGEX) {
                    scan.doubt(in.markIndex(), "in or after a pattern's parentheses, where zsh runs code");
                }
                parentheses++;
                takeBare();
            } else if (c == ')' && parentheses > 0) {
                parentheses--;
                takeBare();
            } else if (parentheses == 0 && Ascii.isOneOf(c, ENDS_WORD) && !(c == '|' && place == Place.REGEX)) {
                return;
            } else if (c == '[' && opensSubscript(place)) {
                String array = word.shape();
                takeBare();
                new ExpansionScanner(scan, in, new ScriptWord(), true).subscript(array);
                word.addBare(']');
            } else {
                piece(Quoting.BARE);
            }
        }
        if (parentheses > 0) {
            scan.unmatched("(");
        }
    }

    /** Reads one character, placeholder, quotation or expansion where quotes have their usual meaning. */
    void piece(Quoting quoting) {
        int c = in.peek();
        if (c == MarkedText.MARK) {
            word.addSite(scan.takeSite(in, quoting));
        } else if (c == '\\') {
            escape();
        } else if (in.take("'")) {
            singleQuoted();
        } else if (in.take("\"")) {
            doubleQuoted();
        } else if (in.take("$'")) {
            if (quoting == Quoting.OPERAND && scan.substitutions > 0) {
                scan.shellsDiffer(in, "$'...' in ${...} in a command substitution");
            }
            withEscapes();
        } else if (in.take("$\"")) {
            word.addExpansion();
            doubleQuoted();
        } else if (c == '$' || c == '`') {
            expansions(false).read(quoting);
        } else {
            takeBare();
        }
    }

    /** Reads the rest of a {@code "…"}. */
    void doubleQuoted() {
        word.addQuotes();
        while (!in.take("\"")) {
            if (in.peek() == ScriptCursor.END) {
                scan.unmatched("\"");
                return;
            }
            quotedPiece(Quoting.DOUBLE);
        }
    }

    /** Reads one character, placeholder or expansion where a single quote is text. */
    void quotedPiece(Quoting quoting) {
        int c = in.peek();
        if (c == MarkedText.MARK) {
            word.addSite(scan.takeSite(in, quoting));
        } else if (c == '$' || c == '`') {
            expansions(true).read(quoting);
        } else {
            in.advance();
            if (c == '\\' && in.raw(0) == MarkedText.MARK) {
                scan.defuse(in, "\\\\");
            } else if (c == '\\' && Ascii.isOneOf(in.raw(0), quoting == Quoting.OPERAND ? "$`\"\\}" : "$`\"\\")) {
                c = in.raw(0);
                in.advance();
            }
            word.addQuoted((char) c);
        }
    }

    private void escape() {
        in.advance();
        if (in.raw(0) == MarkedText.MARK) {
            scan.defuse(in, "");
        } else if (in.raw(0) == ScriptCursor.END) {
            scan.footprint.needsOwnShell = true;
        } else {
            word.addQuoted((char) in.raw(0));
            in.advance();
        }
    }

    private void singleQuoted() {
        word.addQuotes();
        for (int c = in.raw(0); c != '\''; c = in.raw(0)) {
            if (c == ScriptCursor.END) {
                scan.unmatched("'");
                return;
            } else if (c == MarkedText.MARK) {
                word.addSite(scan.takeSite(in, Quoting.SINGLE));
            } else {
                word.addQuoted((char) c);
                in.advance();
            }
        }
        in.advance();
    }

    /** Reads the rest of a {@code $'…'}, which to some shells is a dollar sign and a plain quotation. */
    private void withEscapes() {
        boolean known = scan.family != ShellFamily.POSIX;
        boolean inNumericEscape = false;
        word.addExpansion();
        for (int c = in.raw(0); c != '\''; c = in.raw(0)) {
            if (c == ScriptCursor.END) {
                scan.unmatched("$'");
                return;
            } else if (c == MarkedText.MARK) {
                PlaceholderContext site = scan.takeSite(in, Quoting.ESCAPES);
                site.isGlued = inNumericEscape;
                word.addSite(site);
                if (!known) {
                    site.restrict(inNumericEscape ? Demand.NOTHING : Demand.PLAIN, "in $'...' without --shell bash");
                }
            } else if (c == '\\') {
                in.advance();
                inNumericEscape = escapeInQuotes(known);
            } else {
                inNumericEscape &= Character.digit(c, 16) >= 0 || c == '{';
                word.addQuoted((char) c);
                in.advance();
            }
        }
        in.advance();
    }

    /** Reads what follows a backslash in {@code $'…'}, and tells whether digits could continue it. */
    private boolean escapeInQuotes(boolean known) {
        int escaped = in.raw(0);
        if (escaped == 'c') {
            in.advance();
        }
        if (in.raw(0) == MarkedText.MARK) {
            scan.nextSite(in).restrict(Demand.NOTHING, "in an unfinished escape of $'...'");
        } else if (escaped != 'c') {
            if (escaped == '\'' && !known) {
                scan.shellsDiffer(in, "\\' in $'...' without --shell bash");
            }
            in.advance();
        }
        word.addExpansion();
        return Ascii.isOneOf(escaped, "01234567xuU");
    }

    private void arrayItems() {
        scan.footprint.needsOwnShell = true;
        scan.arrays.add(word.shape().substring(0, word.assignedNameLength()));
        word.isArrayAssignment = true;
        word.addExpansion();
        in.advance();
        scan.enter(in);
        for (in.skipBlanks(); !in.take(")"); in.skipBlanks()) {
            if (in.peek() == '#') {
                CommandScanner.comment(scan, in);
            } else if (isAtWord(in)) {
                ScriptWord item = read(scan, in, Place.ARRAY_ITEM);
                if (item.shape().startsWith("[]")) {
                    item.takeAsOneWord();
                }
            } else if (!in.take("\n")) {
                scan.unmatched("(");
                break;
            }
        }
        scan.leave();
    }

    /** Whether a parenthesis here is part of a pattern, as in {@code @(a|b)}. */
    private boolean opensGroup(Place place) {
        return place == Place.REGEX || (place != Place.COMMAND && Ascii.isOneOf(word.lastOfShape(), "@!+*?"));
    }

    /** Whether a bracket here starts the subscript of an assignment, which may hold blanks. */
    private boolean opensSubscript(Place place) {
        boolean afterName = place == Place.COMMAND
                ? Ascii.isMadeOfNamePartsAnd(word.shape(), String.valueOf(MarkedText.MARK))
                : place == Place.ARRAY_ITEM && word.lastOfShape() == ScriptCursor.END;
        if (!afterName) {
            return false;
        }
        String rest = in.text.substring(in.position, in.end).replace("\\\n", "");
        return rest.contains("]=") || rest.contains("]+=");
    }

    private void takeBare() {
        word.addBare((char) in.peek());
        in.advance();
    }

    private ExpansionScanner expansions(boolean quoted) {
        return new ExpansionScanner(scan, in, word, quoted);
    }
}
