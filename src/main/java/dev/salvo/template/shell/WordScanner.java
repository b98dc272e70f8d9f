package dev.salvo.template.shell;

import dev.salvo.template.shell.PlaceholderContext.AllowedValues;
import dev.salvo.template.shell.PlaceholderContext.Quoting;

/** Reads one word of a script, with its quotes. */
final class WordScanner {
    /** Where a word stands, as far as that changes where it ends. */
    enum Position {
        COMMAND,
        ARGUMENT,
        ARRAY_ITEM,
        /** After {@code =~}, where parentheses and bars are part of it. */
        REGEX
    }

    private static final String ENDS_WORD = " \t\n;&|()<>";

    private final ScriptAnalysis analysis;
    private final ScriptCursor in;
    private final ScriptWord word;

    WordScanner(ScriptAnalysis analysis, ScriptCursor in, ScriptWord word) {
        this.analysis = analysis;
        this.in = in;
        this.word = word;
    }

    static ScriptWord read(ScriptAnalysis analysis, ScriptCursor in, Position position) {
        ScriptWord word = new ScriptWord();
        int firstPlaceholder = in.markIndex();
        new WordScanner(analysis, in, word).unquoted(position);
        word.contexts = analysis.contextsSince(firstPlaceholder, in);
        word.finish(in.peek());
        return word;
    }

    static boolean isAtWord(ScriptCursor in) {
        return (in.peek() != ScriptCursor.END && !Ascii.isOneOf(in.peek(), ENDS_WORD))
                || in.lookingAt("<(")
                || in.lookingAt(">(");
    }

    private void unquoted(Position position) {
        int parentheses = 0;
        for (int c = in.peek(); c != ScriptCursor.END; c = in.peek()) {
            if (in.take("<(") || in.take(">(")) {
                analysis.bashSyntax.add("process substitution");
                analysis.sideEffects.needsOwnShell = true;
                if (in.peek() == '(') {
                    analysis.shellsDiffer(in, "a process substitution that opens with ((");
                }
                expansions(false).substitution();
            } else if (c == '('
                    && word.lastSyntaxCharacter() == '='
                    && position != Position.REGEX
                    && word.assignedNameLength() > 0) {
                arrayItems();
            } else if (c == '(' && (parentheses > 0 || opensGroup(position))) {
                analysis.sideEffects.needsOwnShell = true;
                if (analysis.family == ShellFamily.ZSH && position != Position.REGEX) {
                    analysis.markAmbiguous(in.markIndex(), "in or after a pattern's parentheses, where zsh runs code");
                }
                parentheses++;
                takeBare();
            } else if (c == ')' && parentheses > 0) {
                parentheses--;
                takeBare();
            } else if (parentheses == 0 && Ascii.isOneOf(c, ENDS_WORD) && !(c == '|' && position == Position.REGEX)) {
                return;
            } else if (c == '[' && opensSubscript(position)) {
                String array = word.syntax();
                takeBare();
                new ExpansionScanner(analysis, in, new ScriptWord(), true).subscript(array);
                word.addBare(']');
            } else {
                piece(Quoting.BARE);
            }
        }
        if (parentheses > 0) {
            analysis.unmatched("(");
        }
    }

    /** Reads one character, placeholder, quotation or expansion where quotes have their usual meaning. */
    void piece(Quoting quoting) {
        int c = in.peek();
        if (c == MarkedText.MARK) {
            word.addPlaceholder(analysis.takePlaceholder(in, quoting));
        } else if (c == '\\') {
            escape();
        } else if (in.take("'")) {
            singleQuoted();
        } else if (in.take("\"")) {
            doubleQuoted();
        } else if (in.take("$'")) {
            if (quoting == Quoting.OPERAND && analysis.substitutions > 0) {
                analysis.shellsDiffer(in, "$'...' in ${...} in a command substitution");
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
                analysis.unmatched("\"");
                return;
            }
            quotedPiece(Quoting.DOUBLE);
        }
    }

    /** Reads one character, placeholder or expansion where a single quote is text. */
    void quotedPiece(Quoting quoting) {
        int c = in.peek();
        if (c == MarkedText.MARK) {
            word.addPlaceholder(analysis.takePlaceholder(in, quoting));
        } else if (c == '$' || c == '`') {
            expansions(true).read(quoting);
        } else {
            in.advance();
            if (c == '\\' && in.raw(0) == MarkedText.MARK) {
                analysis.replacePrecedingCharacter(in, "\\\\");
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
            analysis.replacePrecedingCharacter(in, "");
        } else if (in.raw(0) == ScriptCursor.END) {
            analysis.sideEffects.needsOwnShell = true;
        } else {
            word.addQuoted((char) in.raw(0));
            in.advance();
        }
    }

    private void singleQuoted() {
        word.addQuotes();
        for (int c = in.raw(0); c != '\''; c = in.raw(0)) {
            if (c == ScriptCursor.END) {
                analysis.unmatched("'");
                return;
            } else if (c == MarkedText.MARK) {
                word.addPlaceholder(analysis.takePlaceholder(in, Quoting.SINGLE));
            } else {
                word.addQuoted((char) c);
                in.advance();
            }
        }
        in.advance();
    }

    /** Reads the rest of a {@code $'…'}, which to some shells is a dollar sign and a plain quotation. */
    private void withEscapes() {
        boolean known = analysis.family != ShellFamily.POSIX;
        boolean inNumericEscape = false;
        word.addExpansion();
        for (int c = in.raw(0); c != '\''; c = in.raw(0)) {
            if (c == ScriptCursor.END) {
                analysis.unmatched("$'");
                return;
            } else if (c == MarkedText.MARK) {
                PlaceholderContext context = analysis.takePlaceholder(in, Quoting.ESCAPES);
                context.mergesWithNeighbour = inNumericEscape;
                word.addPlaceholder(context);
                if (!known) {
                    context.restrict(
                            inNumericEscape ? AllowedValues.NOTHING : AllowedValues.PLAIN,
                            "in $'...' without --shell bash");
                }
            } else if (c == '\\') {
                in.advance();
                analysis.bashSyntax.add("$'...'");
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
            analysis.nextContext(in).restrict(AllowedValues.NOTHING, "in an unfinished escape of $'...'");
        } else if (escaped != 'c') {
            if (escaped == '\'' && !known) {
                analysis.shellsDiffer(in, "\\' in $'...' without --shell bash");
            }
            in.advance();
        }
        word.addExpansion();
        return Ascii.isOneOf(escaped, "01234567xuU");
    }

    private void arrayItems() {
        analysis.bashSyntax.add("an array");
        analysis.sideEffects.needsOwnShell = true;
        analysis.arrays.add(word.syntax().substring(0, word.assignedNameLength()));
        word.isArrayAssignment = true;
        word.addExpansion();
        in.advance();
        analysis.enter(in);
        for (in.skipBlanks(); !in.take(")"); in.skipBlanks()) {
            if (in.peek() == '#') {
                CommandScanner.comment(analysis, in);
            } else if (isAtWord(in)) {
                ScriptWord item = read(analysis, in, Position.ARRAY_ITEM);
                if (item.syntax().startsWith("[]")) {
                    item.takeAsOneWord();
                }
            } else if (!in.take("\n")) {
                analysis.unmatched("(");
                break;
            }
        }
        analysis.leave();
    }

    /** Whether a parenthesis here is part of a pattern, as in {@code @(a|b)}. */
    private boolean opensGroup(Position position) {
        return position == Position.REGEX
                || (position != Position.COMMAND && Ascii.isOneOf(word.lastSyntaxCharacter(), "@!+*?"));
    }

    /** Whether a bracket here starts the subscript of an assignment, which may hold blanks. */
    private boolean opensSubscript(Position position) {
        boolean afterName = position == Position.COMMAND
                ? Ascii.isMadeOfNamePartsAnd(word.syntax(), String.valueOf(MarkedText.MARK))
                : position == Position.ARRAY_ITEM && word.lastSyntaxCharacter() == ScriptCursor.END;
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
        return new ExpansionScanner(analysis, in, word, quoted);
    }
}
