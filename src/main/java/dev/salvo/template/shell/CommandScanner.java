package dev.salvo.template.shell;

import dev.salvo.template.shell.PlaceholderContext.AllowedValues;
import dev.salvo.template.shell.WordScanner.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Reads a list of commands: a whole script, or the inside of one substitution. */
final class CommandScanner {
    private static final List<String> OPERATORS = List.of(";;&", ";;", ";&", "&&", "||", "|&", ";", "&", "|");
    private static final List<String> BASH_KEYWORDS = List.of("[[", "function", "select", "coproc");
    private static final List<String> BASH_OPERATORS = List.of(";;&", ";&", "|&");
    private static final List<String> REDIRECTIONS =
            List.of("<<<", "<<-", "<<", "<&", ">&", ">>", ">|", "<>", "<", ">");

    private final ScriptAnalysis analysis;
    private final ScriptCursor in;

    /** The word that closes each open construct, the innermost first. */
    private final Deque<String> expectedClosers = new ArrayDeque<>();

    private final List<HereDocument> documents = new ArrayList<>();
    private SimpleCommand command;

    /** Whether a command has just been read, so that an operator may follow. */
    private boolean afterCommand;

    /** Whether an operator or keyword has just been read that a command must follow. */
    private boolean needsCommand;

    CommandScanner(ScriptAnalysis analysis, ScriptCursor in) {
        this.analysis = analysis;
        this.in = in;
        this.command = new SimpleCommand(analysis);
    }

    void script() {
        while (commands()) {
            analysis.unmatched(")");
        }
        expect(expectedClosers.isEmpty() && documents.isEmpty() && !needsCommand);
    }

    void upToParenthesis() {
        if (!commands() || expectedClosers.contains("esac")) {
            analysis.unmatched("(");
        }
        if (!documents.isEmpty()) {
            analysis.shellsDiffer(in, "a here-document whose lines are outside its $(...)");
        }
        expect(expectedClosers.isEmpty() && !needsCommand);
    }

    static void comment(ScriptAnalysis analysis, ScriptCursor in) {
        analysis.hasSyntaxBeyondWords = true;
        analysis.sideEffects.readsToEndOfLine = true;
        while (in.raw(0) != '\n' && in.raw(0) != ScriptCursor.END) {
            if (in.raw(0) == MarkedText.MARK) {
                analysis.takePlaceholder(in, PlaceholderContext.Quoting.COMMENT);
                continue;
            }
            if (in.raw(0) == '\\' && in.raw(1) == '\n' && analysis.reparseDepth > 0) {
                analysis.shellsDiffer(in, "a comment that ends in a backslash");
            }
            in.advance();
        }
    }

    /** Reads commands. Returns true after a {@code )} that closes nothing in this list, or false at the end. */
    private boolean commands() {
        for (in.skipBlanks(); in.peek() != ScriptCursor.END; in.skipBlanks()) {
            if (in.peek() == '#') {
                comment(analysis, in);
            } else if (in.take("\n")) {
                endCommand();
                afterCommand = false;
                newline();
            } else if (WordScanner.isAtWord(in)) {
                word();
            } else if (in.take(")")) {
                endCommand();
                if (!expectedClosers.contains(")")) {
                    return true;
                }
                closeSubshell();
            } else {
                analysis.hasSyntaxBeyondWords = true;
                if (in.peek() == '(') {
                    parenthesis();
                } else if (!redirection()) {
                    operator();
                }
            }
        }
        endCommand();
        return false;
    }

    private void newline() {
        analysis.sideEffects.isList = true;
        for (HereDocument document : documents) {
            document.readBody();
        }
        documents.clear();
    }

    private void word() {
        ScriptWord word = WordScanner.read(analysis, in, command.hasName() ? Position.ARGUMENT : Position.COMMAND);
        String syntax = word.syntax();
        if (Ascii.isOneOf(in.peek(), "<>") && Ascii.isDigits(syntax)) {
            return;
        }
        if (ShellBuiltins.isKeyword(syntax)
                && (command.isEmpty() || (syntax.equals("do") && command.isLoopOverArguments()))) {
            endCommand();
            keyword(word);
        } else {
            command.add(word);
            sawCommand();
        }
    }

    private void keyword(ScriptWord word) {
        analysis.hasSyntaxBeyondWords = true;
        String keyword = word.syntax();
        analysis.bashSyntax.addIf(BASH_KEYWORDS.contains(keyword), keyword);
        switch (keyword) {
            case "if" -> open("fi");
            case "while", "until" -> open("done");
            case "{" -> open("}");
            case "fi", "done", "}", "esac" -> close(keyword);
            case "then", "else", "elif", "do" -> {
                expect(!needsCommand && (keyword.equals("do") ? "done" : "fi").equals(expectedClosers.peek()));
                expectCommand();
            }
            case "for", "select" -> {
                expectedClosers.push("done");
                analysis.changesShell();
                command.add(word);
                sawCommand();
            }
            case "case" -> caseHead();
            case "[[" -> {
                ConditionScanner.read(analysis, in, this::skipEmptyLines);
                sawCommand();
            }
            case "function" -> {
                analysis.makesOwnArguments = true;
                expect(false);
                nextWord();
            }
            case "time" -> {
                in.skipBlanks();
                in.take("-p ");
            }
            case "coproc" -> analysis.shellsDiffer(in, "coproc");
            default -> expect(keyword.equals("!"));
        }
    }

    private void parenthesis() {
        String name = command.onlyWord();
        endCommand();
        int start = in.position;
        if (in.take("((")) {
            analysis.sideEffects.needsOwnShell = true;
            if (new ExpansionScanner(analysis, in, new ScriptWord(), true).arithmetic(true)) {
                analysis.bashSyntax.addIf(!hasAdjacentWords(in.text.substring(start, in.position)), "((");
                sawCommand();
                return;
            }
        } else {
            in.advance();
            in.skipBlanks();
            if (in.take(")")) {
                expect(afterCommand);
                analysis.bashSyntax.functionDefined(name);
                analysis.makesOwnArguments = true;
                analysis.changesShell();
                expectCommand();
                return;
            }
        }
        if (afterCommand) {
            analysis.shellsDiffer(in, "a ( in the middle of a command");
        }
        analysis.subshells++;
        open(")");
    }

    /** Arithmetic has an operator between any two operands, so {@code ((echo a))} is a command in two subshells. */
    private static boolean hasAdjacentWords(String text) {
        return text.matches("(?s).*\\w[ \\t]+[\\w\"'$.\\x00].*");
    }

    private void closeSubshell() {
        while (!")".equals(expectedClosers.peek())) {
            analysis.unmatched(")");
            expectedClosers.pop();
        }
        analysis.subshells--;
        close(")");
    }

    private boolean redirection() {
        if (in.lookingAt(BashSyntax.BOTH_STREAMS)) {
            analysis.bashSyntax.add(BashSyntax.BOTH_STREAMS);
            if (analysis.family != ShellFamily.POSIX) {
                in.take("&");
            }
        }
        String operator = takeAny(REDIRECTIONS);
        analysis.bashSyntax.addIf(operator.equals("<<<"), operator);
        if (operator.isEmpty()) {
            return false;
        }
        command.addRedirection();
        sawCommand();
        in.skipBlanks();
        if (!WordScanner.isAtWord(in) || in.peek() == '#') {
            expect(false);
        } else if (operator.equals("<<") || operator.equals("<<-")) {
            documents.add(new HereDocument(analysis, in, operator.endsWith("-")));
        } else {
            ScriptWord target = nextWord();
            target.takeAsOneWord();
            for (PlaceholderContext context : target.contexts) {
                context.isInRedirectionTarget = !operator.equals("<<<");
            }
            if (operator.endsWith("&")) {
                boolean mayBeDescriptor = target.literal().matches("[-\\d$\\x00]*");
                analysis.bashSyntax.addIf(operator.equals(">&") && !mayBeDescriptor, ">& FILE");
                PlaceholderContext.restrict(
                        target.contexts, AllowedValues.PLAIN, "after " + operator + ", whose word bash expands twice");
            }
            expect(!operator.equals("<<<"));
        }
        return true;
    }

    private void operator() {
        String operator = takeAny(OPERATORS);
        analysis.bashSyntax.addIf(BASH_OPERATORS.contains(operator), operator);
        endCommand();
        if (operator.startsWith(";") && operator.length() > 1) {
            boolean inCase = "esac".equals(expectedClosers.peek());
            expect(inCase && operator.equals(";;") && !needsCommand);
            if (inCase) {
                patterns();
            }
            return;
        }
        analysis.endsInBackground = operator.equals("&");
        expect(afterCommand && !operator.equals("|&"));
        analysis.sideEffects.isList |= !operator.equals("&&") && !operator.equals("|");
        afterCommand = false;
        needsCommand = !operator.equals(";") && !operator.equals("&");
    }

    private void caseHead() {
        nextWord().takeAsOneWord();
        skipEmptyLines();
        if (nextWord().syntax().equals("in")) {
            expectedClosers.push("esac");
            patterns();
        } else {
            analysis.unmatched("case");
        }
    }

    /** Reads the patterns of the next branch of a {@code case}, up to their {@code )}, or else the {@code esac}. */
    private void patterns() {
        skipEmptyLines();
        afterCommand = false;
        needsCommand = false;
        boolean mayEnd = !in.take("(");
        do {
            ScriptWord pattern = nextWord();
            if (mayEnd && pattern.syntax().equals("esac")) {
                close("esac");
                return;
            }
            mayEnd = false;
            pattern.takeAsOperand();
            in.skipBlanks();
        } while (in.take("|"));
        if (!in.take(")")) {
            analysis.unmatched("case");
        }
    }

    private void skipEmptyLines() {
        for (in.skipBlanks(); Ascii.isOneOf(in.peek(), "#\n"); in.skipBlanks()) {
            if (in.take("\n")) {
                newline();
            } else {
                comment(analysis, in);
            }
        }
    }

    private ScriptWord nextWord() {
        in.skipBlanks();
        return WordScanner.read(analysis, in, Position.ARGUMENT);
    }

    private String takeAny(List<String> operators) {
        for (String operator : operators) {
            if (in.take(operator)) {
                return operator;
            }
        }
        return "";
    }

    private void open(String closer) {
        expectedClosers.push(closer);
        expectCommand();
    }

    private void close(String closer) {
        boolean matches = closer.equals(expectedClosers.peek());
        expect(matches && !needsCommand);
        if (matches) {
            expectedClosers.pop();
        }
        sawCommand();
    }

    private void expectCommand() {
        afterCommand = false;
        needsCommand = true;
    }

    private void sawCommand() {
        analysis.endsInBackground = false;
        afterCommand = true;
        needsCommand = false;
    }

    private void endCommand() {
        command.finish();
        command = new SimpleCommand(analysis);
    }

    /** Records a possible syntax error in sh. Quoting is unaffected, but the script then needs a shell of its own. */
    private void expect(boolean wellFormed) {
        analysis.sideEffects.needsOwnShell |= !wellFormed;
    }
}
