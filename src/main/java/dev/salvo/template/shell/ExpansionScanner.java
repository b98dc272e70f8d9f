package dev.salvo.template.shell;

import dev.salvo.template.shell.PlaceholderContext.Demand;
import dev.salvo.template.shell.PlaceholderContext.Quoting;
import java.util.List;

/** Reads what starts with a dollar sign or a backquote, and arithmetic wherever it stands. */
final class ExpansionScanner {
    static final String IN_ARITHMETIC = "in arithmetic";

    private final ScriptAnalysis scan;
    private final ScriptCursor in;
    private final ScriptWord word;
    private final boolean quoted;

    /** @param quoted whether this is in double quotes, a here-document or arithmetic */
    ExpansionScanner(ScriptAnalysis scan, ScriptCursor in, ScriptWord word, boolean quoted) {
        this.scan = scan;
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
        if (scan.family == ShellFamily.ZSH && Ascii.isOneOf(in.peek(), "#+=~^") && Ascii.isNameStart(in.raw(1))) {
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
            scan.footprint.needsOwnShell |= c == '$' || c == '0';
            in.advance();
            zshSuffixes("");
        } else if (c == MarkedText.MARK) {
            scan.defuse(in, "\\$");
        }
        word.addExpansion();
    }

    /** Reads the commands after a {@code $(}, {@code <(} or {@code >(}. */
    void substitution() {
        word.addExpansion();
        scan.enter(in);
        scan.substitutions++;
        new CommandScanner(scan, in).upToParenthesis();
        scan.substitutions--;
        scan.leave();
    }

    /** Reads what follows a {@code ((}. False if only the inner parenthesis closed, which made it a subshell. */
    boolean arithmetic(boolean isCommand) {
        int start = in.position;
        expression('(', ')', Demand.INTEGER, IN_ARITHMETIC);
        if (isCommand) {
            doubtIfSyntaxToDash(start, "'");
        }
        if (in.take(")")) {
            return true;
        }
        scan.shellsDiffer(in, "a (( that opens two subshells");
        return false;
    }

    /** Reads what follows the {@code [} of an array's subscript. */
    void subscript(String array) {
        boolean keyed = scan.associativeArrays.contains(array);
        int start = in.position;
        expression('[', ']', keyed ? Demand.NAME : Demand.INTEGER, keyed ? "in an array's key" : IN_ARITHMETIC);
        doubtIfSyntaxToDash(start, "'\"()};&|");
    }

    /** What dash lacks it reads as ordinary words, which may open a comment, a quotation or a here-document. */
    private void doubtIfSyntaxToDash(int start, String signs) {
        String text = in.text
                .substring(start, in.position)
                .replace("\\\n", "")
                .replace("${#", "")
                .replace("$#", "");
        if (scan.family == ShellFamily.POSIX && (Ascii.containsAny(text, signs + "#\n") || text.contains("<<"))) {
            scan.shellsDiffer(in, "syntax of bash's without --shell bash");
        }
    }

    private void expression(char open, char close, Demand demand, String reason) {
        int firstSite = in.markIndex();
        ScriptWord text = new ScriptWord();
        WordScanner pieces = new WordScanner(scan, in, text);
        scan.enter(in);
        scan.rereadings++;
        int nested = 0;
        for (int c = in.peek(); c != close || nested > 0; c = in.peek()) {
            if (c == ScriptCursor.END) {
                scan.unmatched(String.valueOf(open));
                break;
            }
            nested += c == open ? 1 : c == close ? -1 : 0;
            if (c == '=' || in.sees("++") || in.sees("--")) {
                scan.changesShell();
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
        scan.rereadings--;
        scan.leave();
        PlaceholderContext.restrict(scan.sitesSince(firstSite, in), demand, reason);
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
            scan.evaluatedVariables.add(name);
            scan.variablesRead.add(name);
        }
        in.position = start;
    }

    /** To bash a quotation hides a closing bracket, and to dash it does not. */
    private void quotationInExpression(WordScanner pieces) {
        int start = in.position;
        int firstSite = in.markIndex();
        pieces.piece(Quoting.BODY);
        String quotation = in.text.substring(start, in.position);
        if (scan.family == ShellFamily.POSIX && !quotation.startsWith("\"$(") && Ascii.containsAny(quotation, "()")) {
            scan.doubt(firstSite, "after a quoted parenthesis in arithmetic, which shells read differently");
        }
    }

    private void variable() {
        String name = in.takeName();
        scan.variablesRead.add(name);
        word.variables.add(name);
        scan.footprint.needsOwnShell |= name.equals("PPID") || name.equals("LINENO");
        if (in.peek() == MarkedText.MARK) {
            scan.nextSite(in).isGlued = true;
        }
        zshSuffixes(name);
    }

    /** zsh needs no braces around a parameter with more digits, a subscript or a modifier. */
    private void zshSuffixes(String name) {
        if (scan.family != ShellFamily.ZSH) {
            return;
        }
        in.takeName();
        while (in.take("[")) {
            subscript(name);
        }
        if (in.peek() == MarkedText.MARK || in.sees(":" + MarkedText.MARK)) {
            scan.nextSite(in).isGlued = true;
        }
    }

    /** Reads what follows a <code>${</code>. */
    private void braced() {
        scan.enter(in);
        scan.rereadings++;
        boolean indirect = in.sees("!");
        boolean length = in.sees("#");
        if (!in.sees("#}") && !in.sees("!}") && Ascii.isOneOf(in.peek(), "#!")) {
            in.advance();
        }
        String name = parameterName();
        if (Ascii.isName(name)) {
            scan.variablesRead.add(name);
            if (indirect) {
                scan.evaluatedVariables.add(name);
            } else if (!length) {
                word.variables.add(name);
            }
        }
        if (in.take("[")) {
            subscript(name);
        }
        operation();
        scan.rereadings--;
        scan.leave();
    }

    private String parameterName() {
        if (Ascii.isOneOf(in.peek(), "@*#?-$!")) {
            scan.footprint.needsOwnShell |= in.peek() == '$';
            in.advance();
            return "";
        }
        StringBuilder name = new StringBuilder(in.takeName());
        while (in.peek() == MarkedText.MARK) {
            scan.takeSite(in, Quoting.BODY).restrict(Demand.NAME, SimpleCommand.IN_NAME);
            name.append(MarkedText.MARK).append(in.takeName());
        }
        if (name.isEmpty()) {
            scan.shellsDiffer(in, "a ${ with no name");
        }
        return name.toString();
    }

    private void operation() {
        boolean colon = in.take(":");
        int operator = in.peek();
        boolean takesValue = Ascii.isOneOf(operator, "-+=?");
        if (!Ascii.isOneOf(operator, colon ? "-+" : "-+#%}")) {
            // It assigns, may exit, or is an error to a shell that lacks it.
            scan.changesShell();
        }
        int start = in.position;
        if (colon && !takesValue) {
            expression('{', '}', Demand.INTEGER, IN_ARITHMETIC);
            doubtIfSyntaxToDash(start, "'{");
            return;
        }
        int firstSite = in.markIndex();
        operand(quoted && takesValue);
        if (quoted && !takesValue && !Ascii.isOneOf(operator, "#%}")) {
            doubtIfSyntaxToDash(start, "'");
        }
        List<PlaceholderContext> sites = scan.sitesSince(firstSite, in);
        if (operator == '=' && !quoted) {
            PlaceholderContext.restrict(sites, Demand.PLAIN, "in a ${x=...} that is split for want of double quotes");
        } else if (!takesValue && !Ascii.isOneOf(operator, "#%/^,")) {
            PlaceholderContext.restrict(sites, Demand.NOTHING, "in a form of ${...} that salvo does not know");
        }
    }

    /** @param inQuotes whether single quotes are text in it, as in {@code "${x:-'a'}"} but not {@code "${x#'a'}"} */
    private void operand(boolean inQuotes) {
        WordScanner pieces = new WordScanner(scan, in, new ScriptWord());
        boolean betweenApostrophes = false;
        for (int c = in.peek(); c != '}' && c != ScriptCursor.END; c = in.peek()) {
            if (!inQuotes) {
                pieces.piece(Quoting.OPERAND);
                continue;
            }
            if (in.sees("$'") || in.sees("$\"") || (betweenApostrophes && Ascii.isOneOf(c, "\"`\\"))) {
                scan.shellsDiffer(in, "such quotes inside \"${...}\"");
            }
            betweenApostrophes ^= c == '\'';
            if (in.take("\"")) {
                pieces.doubleQuoted();
            } else {
                pieces.quotedPiece(Quoting.OPERAND);
            }
        }
        if (betweenApostrophes) {
            scan.doubt(0, "in a script with a lone ' inside \"${...}\", which shells read differently");
        }
        if (!in.take("}")) {
            scan.unmatched("${");
        }
    }

    /** The shell takes one level of backslashes off the text between backquotes, and then reads it as a script. */
    private void backquoted(Quoting around) {
        word.addExpansion();
        int firstSite = in.markIndex();
        StringBuilder inner = new StringBuilder();
        for (int c = in.peek(); c != '`' && c != ScriptCursor.END; c = in.peek()) {
            in.advance();
            boolean beforeQuote = c == '\\' && in.raw(0) == '"';
            if (beforeQuote && quoted && (around != Quoting.DOUBLE || scan.rereadings > scan.backquotes)) {
                scan.doubt(firstSite, "in or after backquotes that hold \\\", which shells read differently there");
            }
            if ((c == '\\' && Ascii.isOneOf(in.raw(0), "$`\\")) || (beforeQuote && around == Quoting.DOUBLE)) {
                c = in.raw(0);
                in.advance();
            } else if (c == '\\' && in.raw(0) == MarkedText.MARK) {
                scan.nextSite(in).restrict(Demand.NOTHING, "right after a backslash between backquotes");
            }
            inner.append((char) c);
        }
        if (!in.take("`")) {
            scan.unmatched("`");
        }
        ScriptCursor copy = new ScriptCursor(inner.toString(), firstSite);
        scan.enter(copy);
        scan.substitutions++;
        scan.rereadings++;
        scan.backquotes++;
        new CommandScanner(scan, copy).script();
        scan.backquotes--;
        scan.rereadings--;
        scan.substitutions--;
        scan.leave();
    }
}
