package dev.salvo.template.shell;

import dev.salvo.template.shell.PlaceholderContext.AllowedValues;
import dev.salvo.template.shell.PlaceholderContext.Quoting;
import java.util.List;

/** Reads what starts with a dollar sign or a backquote, and arithmetic wherever it stands. */
final class ExpansionScanner {
    static final String IN_ARITHMETIC = "in arithmetic";

    private final ScriptAnalysis analysis;
    private final ScriptCursor in;
    private final ScriptWord word;
    private final boolean quoted;

    /** @param quoted whether this is in double quotes, a here-document or arithmetic */
    ExpansionScanner(ScriptAnalysis analysis, ScriptCursor in, ScriptWord word, boolean quoted) {
        this.analysis = analysis;
        this.in = in;
        this.word = word;
        this.quoted = quoted;
    }

    void read(Quoting around) {
        if (in.take("`")) {
            backquoted(around);
            return;
        }
        in.advance();
        if (analysis.family == ShellFamily.ZSH && Ascii.isOneOf(in.peek(), "#+=~^") && Ascii.isNameStart(in.raw(1))) {
            // A flag that zsh allows before a name.
            in.advance();
        }
        int c = in.peek();
        if (in.take("((")) {
            if (!arithmetic(false)) {
                substitution();
            }
        } else if (in.take("(")) {
            substitution();
            return;
        } else if (in.take("[")) {
            subscript("");
        } else if (in.take("{")) {
            braced();
        } else if (Ascii.isNameStart(c)) {
            variable();
        } else if (Ascii.isDigit(c) || Ascii.isOneOf(c, "@*#?-$!")) {
            analysis.sideEffects.needsOwnShell |= c == '$' || c == '0';
            analysis.readsNumberedArgument |= Ascii.isDigit(c) && c != '0';
            in.advance();
            zshSuffixes("");
        } else if (c == MarkedText.MARK) {
            analysis.replacePrecedingCharacter(in, "\\$");
            analysis.nextContext(in).followsDollar = true;
        }
        word.addExpansion();
    }

    /** Reads the commands after a {@code $(}, {@code <(} or {@code >(}. */
    void substitution() {
        word.addExpansion();
        analysis.enter(in);
        analysis.substitutions++;
        new CommandScanner(analysis, in).upToParenthesis();
        analysis.substitutions--;
        analysis.leave();
    }

    /** Reads what follows a {@code ((}. False if only the inner parenthesis closed, which made it a subshell. */
    boolean arithmetic(boolean isCommand) {
        int start = in.position;
        expression('(', ')', AllowedValues.INTEGER, IN_ARITHMETIC);
        if (isCommand) {
            checkForDash(start, "'");
        }
        if (in.take(")")) {
            return true;
        }
        analysis.shellsDiffer(in, "a (( that opens two subshells");
        return false;
    }

    /** Reads what follows the {@code [} of an array's subscript. */
    void subscript(String array) {
        boolean keyed = analysis.associativeArrays.contains(array);
        int start = in.position;
        expression(
                '[',
                ']',
                keyed ? AllowedValues.NAME : AllowedValues.INTEGER,
                keyed ? "in an array's key" : IN_ARITHMETIC);
        checkForDash(start, "'\"()};&|");
    }

    /** dash reads bash-only syntax as ordinary words, which may open a comment, a quotation or a here-document. */
    private void checkForDash(int start, String signs) {
        String text = in.text
                .substring(start, in.position)
                .replace("\\\n", "")
                .replace("${#", "")
                .replace("$#", "");
        if (analysis.family == ShellFamily.POSIX && (Ascii.containsAny(text, signs + "#\n") || text.contains("<<"))) {
            analysis.shellsDiffer(in, "bash syntax without --shell bash");
        }
    }

    private void expression(char open, char close, AllowedValues allowedValues, String reason) {
        int firstPlaceholder = in.markIndex();
        ScriptWord text = new ScriptWord();
        WordScanner pieces = new WordScanner(analysis, in, text);
        analysis.enter(in);
        analysis.reparseDepth++;
        int nested = 0;
        for (int c = in.peek(); c != close || nested > 0; c = in.peek()) {
            if (c == ScriptCursor.END) {
                analysis.unmatched(String.valueOf(open));
                break;
            }
            nested += c == open ? 1 : c == close ? -1 : 0;
            if (c == '=' || in.lookingAt("++") || in.lookingAt("--")) {
                analysis.changesShell();
            }
            if (open == '(') {
                analysis.bashSyntax.addIf(
                        in.lookingAt("**")
                                || in.lookingAt("++")
                                || in.lookingAt("--)")
                                || (c == '#' && Ascii.isDigit(in.raw(-1))),
                        "bash's arithmetic");
            }
            noteEvaluatedName();
            if (Ascii.isNamePart(c)) {
                in.takeName();
            } else if (c == '\'' || c == '"') {
                quotationInExpression(pieces);
            } else {
                pieces.quotedPiece(Quoting.BODY);
            }
        }
        in.advance();
        analysis.reparseDepth--;
        analysis.leave();
        PlaceholderContext.restrict(analysis.contextsSince(firstPlaceholder, in), allowedValues, reason);
    }

    /** bash evaluates the value of a variable named in arithmetic as arithmetic in turn, subscripts and all. */
    private void noteEvaluatedName() {
        int start = in.position;
        in.take("\"");
        if (in.take("$")) {
            in.take("{");
        }
        if (Ascii.isNameStart(in.peek())) {
            String name = in.takeName();
            analysis.evaluatedVariables.add(name);
            analysis.variablesRead.add(name);
        }
        in.position = start;
    }

    /** bash ignores a closing bracket inside quotes, but dash does not. */
    private void quotationInExpression(WordScanner pieces) {
        int start = in.position;
        int firstPlaceholder = in.markIndex();
        pieces.piece(Quoting.BODY);
        String quotation = in.text.substring(start, in.position);
        if (analysis.family == ShellFamily.POSIX
                && !quotation.startsWith("\"$(")
                && Ascii.containsAny(quotation, "()")) {
            analysis.markAmbiguous(
                    firstPlaceholder, "after a quoted parenthesis in arithmetic, which shells read differently");
        }
    }

    private void variable() {
        String name = in.takeName();
        analysis.variablesRead.add(name);
        word.variables.add(name);
        analysis.bashSyntax.variable(name);
        analysis.sideEffects.needsOwnShell |= name.equals("PPID") || name.equals("LINENO");
        if (in.peek() == MarkedText.MARK) {
            analysis.nextContext(in).mergesWithNeighbour = true;
        }
        zshSuffixes(name);
    }

    /** zsh needs no braces around a parameter with more digits, a subscript or a modifier. */
    private void zshSuffixes(String name) {
        if (analysis.family != ShellFamily.ZSH) {
            return;
        }
        in.takeName();
        while (in.take("[")) {
            subscript(name);
        }
        if (in.peek() == MarkedText.MARK || in.lookingAt(":" + MarkedText.MARK)) {
            analysis.nextContext(in).mergesWithNeighbour = true;
        }
    }

    /** Reads what follows a <code>${</code>. */
    private void braced() {
        analysis.enter(in);
        analysis.reparseDepth++;
        boolean indirect = in.lookingAt("!");
        boolean length = in.lookingAt("#");
        if (!in.lookingAt("#}") && !in.lookingAt("!}") && Ascii.isOneOf(in.peek(), "#!")) {
            in.advance();
        }
        String name = parameterName();
        if (Ascii.isName(name)) {
            analysis.variablesRead.add(name);
            if (indirect) {
                analysis.evaluatedVariables.add(name);
            } else if (!length) {
                word.variables.add(name);
            }
        }
        analysis.bashSyntax.addIf(indirect && !name.isEmpty(), "${!name}");
        if (in.lookingAt("}")) {
            analysis.bashSyntax.variable(name);
        }
        if (in.take("[")) {
            analysis.bashSyntax.add("an array");
            subscript(name);
        }
        operation();
        analysis.reparseDepth--;
        analysis.leave();
    }

    private String parameterName() {
        if (Ascii.isOneOf(in.peek(), "@*#?-$!")) {
            analysis.sideEffects.needsOwnShell |= in.peek() == '$';
            in.advance();
            return "";
        }
        StringBuilder name = new StringBuilder(in.takeName());
        while (in.peek() == MarkedText.MARK) {
            analysis.takePlaceholder(in, Quoting.BODY).restrict(AllowedValues.NAME, SimpleCommand.IN_NAME);
            name.append(MarkedText.MARK).append(in.takeName());
        }
        if (name.isEmpty()) {
            analysis.shellsDiffer(in, "a ${ with no name");
        }
        return name.toString();
    }

    private void operation() {
        boolean colon = in.take(":");
        int operator = in.peek();
        boolean takesValue = Ascii.isOneOf(operator, "-+=?");
        analysis.bashSyntax.addIf(colon && !takesValue, "${name:offset}");
        analysis.bashSyntax.addIf(Ascii.isOneOf(operator, "/^,@"), "${name" + (char) operator + "...}");
        if (!Ascii.isOneOf(operator, colon ? "-+" : "-+#%}")) {
            // The operator assigns, may exit, or is a fatal error in a shell that lacks it.
            analysis.changesShell();
        }
        int start = in.position;
        if (colon && !takesValue) {
            expression('{', '}', AllowedValues.INTEGER, IN_ARITHMETIC);
            checkForDash(start, "'{");
            return;
        }
        int firstPlaceholder = in.markIndex();
        operand(quoted && takesValue);
        if (quoted && !takesValue && !Ascii.isOneOf(operator, "#%}")) {
            checkForDash(start, "'");
        }
        List<PlaceholderContext> contexts = analysis.contextsSince(firstPlaceholder, in);
        if (operator == '=' && !quoted) {
            PlaceholderContext.restrict(
                    contexts,
                    AllowedValues.PLAIN,
                    "in a ${x=...} that the shell splits because it has no double quotes");
        } else if (!takesValue && !Ascii.isOneOf(operator, "#%/^,")) {
            PlaceholderContext.restrict(
                    contexts, AllowedValues.NOTHING, "in a form of ${...} that salvo does not know");
        }
    }

    /** @param inQuotes whether single quotes are text in it, as in {@code "${x:-'a'}"} but not {@code "${x#'a'}"} */
    private void operand(boolean inQuotes) {
        WordScanner pieces = new WordScanner(analysis, in, new ScriptWord());
        boolean betweenApostrophes = false;
        for (int c = in.peek(); c != '}' && c != ScriptCursor.END; c = in.peek()) {
            if (!inQuotes) {
                pieces.piece(Quoting.OPERAND);
                continue;
            }
            if (in.lookingAt("$'") || in.lookingAt("$\"") || (betweenApostrophes && Ascii.isOneOf(c, "\"`\\"))) {
                analysis.shellsDiffer(in, "nested quotes or escapes inside \"${...}\"");
            }
            betweenApostrophes ^= c == '\'';
            if (in.take("\"")) {
                pieces.doubleQuoted();
            } else {
                pieces.quotedPiece(Quoting.OPERAND);
            }
        }
        if (betweenApostrophes) {
            analysis.markAmbiguous(0, "in a script with a lone ' inside \"${...}\", which shells read differently");
        }
        if (!in.take("}")) {
            analysis.unmatched("${");
        }
    }

    /** The shell takes one level of backslashes off the text between backquotes, and then reads it as a script. */
    private void backquoted(Quoting around) {
        word.addExpansion();
        int firstPlaceholder = in.markIndex();
        StringBuilder inner = new StringBuilder();
        for (int c = in.peek(); c != '`' && c != ScriptCursor.END; c = in.peek()) {
            in.advance();
            boolean beforeQuote = c == '\\' && in.raw(0) == '"';
            if (beforeQuote && quoted && (around != Quoting.DOUBLE || analysis.reparseDepth > analysis.backquotes)) {
                analysis.markAmbiguous(
                        firstPlaceholder, "in or after backquotes that hold \\\", which shells read differently there");
            }
            if ((c == '\\' && Ascii.isOneOf(in.raw(0), "$`\\")) || (beforeQuote && around == Quoting.DOUBLE)) {
                c = in.raw(0);
                in.advance();
            } else if (c == '\\' && in.raw(0) == MarkedText.MARK) {
                analysis.nextContext(in).restrict(AllowedValues.NOTHING, "right after a backslash between backquotes");
            }
            inner.append((char) c);
        }
        if (!in.take("`")) {
            analysis.unmatched("`");
        }
        ScriptCursor copy = new ScriptCursor(inner.toString(), firstPlaceholder);
        analysis.enter(copy);
        analysis.substitutions++;
        analysis.reparseDepth++;
        analysis.backquotes++;
        new CommandScanner(analysis, copy).script();
        analysis.backquotes--;
        analysis.reparseDepth--;
        analysis.substitutions--;
        analysis.leave();
    }
}
