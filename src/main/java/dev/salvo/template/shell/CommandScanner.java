package dev.salvo.template.shell;

import dev.salvo.template.shell.PlaceholderContext.Demand;
import dev.salvo.template.shell.WordScanner.Place;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Reads a list of commands: a whole script, or the inside of one substitution. */
final class CommandScanner {
    private static final List<String> OPERATORS = List.of(";;&", ";;", ";&", "&&", "||", "|&", ";", "&", "|");
    private static final List<String> REDIRECTIONS =
            List.of("<<<", "<<-", "<<", "<&", ">&", ">>", ">|", "<>", "<", ">");

    private final ScriptAnalysis scan;
    private final ScriptCursor in;

    /** The word that each open construct waits for, the innermost first. */
    private final Deque<String> awaited = new ArrayDeque<>();

    private final List<HereDocument> documents = new ArrayList<>();
    private SimpleCommand command;

    /** Whether a command has just been read, so that an operator may follow. */
    private boolean afterCommand;

    /** Whether an operator or keyword has just been read that a command must follow. */
    private boolean commandIsDue;

    CommandScanner(ScriptAnalysis scan, ScriptCursor in) {
        this.scan = scan;
        this.in = in;
        this.command = new SimpleCommand(scan);
    }

    void script() {
        while (commands()) {
            scan.unmatched(")");
        }
        expect(awaited.isEmpty() && documents.isEmpty() && !commandIsDue);
    }

    void upToParenthesis() {
        if (!commands() || awaited.contains("esac")) {
            scan.unmatched("(");
        }
        if (!documents.isEmpty()) {
            scan.shellsDiffer(in, "a here-document whose lines are outside its $(...)");
        }
        expect(awaited.isEmpty() && !commandIsDue);
    }

    static void comment(ScriptAnalysis scan, ScriptCursor in) {
        scan.hasGrammar = true;
        scan.footprint.readsToEndOfLine = true;
        while (in.raw(0) != '\n' && in.raw(0) != ScriptCursor.END) {
            if (in.raw(0) == MarkedText.MARK) {
                scan.takeSite(in, PlaceholderContext.Quoting.COMMENT);
                continue;
            }
            if (in.raw(0) == '\\' && in.raw(1) == '\n' && scan.rereadings > 0) {
                scan.shellsDiffer(in, "a comment that ends in a backslash");
            }
            in.advance();
        }
    }

    /** Reads up to the end, or past a parenthesis that closes nothing here, and tells whether it was the latter. */
    private boolean commands() {
        for (in.skipBlanks(); in.peek() != ScriptCursor.END; in.skipBlanks()) {
            if (in.peek() == '#') {
                comment(scan, in);
            } else if (in.take("\n")) {
                endCommand();
                afterCommand = false;
                newline();
            } else if (WordScanner.isAtWord(in)) {
                word();
            } else if (in.take(")")) {
                endCommand();
                if (!awaited.contains(")")) {
                    return true;
                }
                closeSubshell();
            } else {
                scan.hasGrammar = true;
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
        scan.footprint.isList = true;
        for (HereDocument document : documents) {
            document.readBody();
        }
        documents.clear();
    }

    private void word() {
        ScriptWord word = WordScanner.read(scan, in, command.hasName() ? Place.ARGUMENT : Place.COMMAND);
        String shape = word.shape();
        if (Ascii.isOneOf(in.peek(), "<>") && Ascii.isDigits(shape)) {
            return;
        }
        if (ShellBuiltins.isKeyword(shape)
                && (command.isEmpty() || (shape.equals("do") && command.isLoopOverArguments()))) {
            endCommand();
            keyword(word);
        } else {
            command.add(word);
            sawCommand();
        }
    }

    private void keyword(ScriptWord word) {
        scan.hasGrammar = true;
        String keyword = word.shape();
        switch (keyword) {
            case "if" -> open("fi");
            case "while", "until" -> open("done");
            case "{" -> open("}");
            case "fi", "done", "}", "esac" -> close(keyword);
            case "then", "else", "elif", "do" -> {
                expect(!commandIsDue && (keyword.equals("do") ? "done" : "fi").equals(awaited.peek()));
                awaitCommand();
            }
            case "for", "select" -> {
                awaited.push("done");
                scan.changesShell();
                command.add(word);
                sawCommand();
            }
            case "case" -> caseHead();
            case "[[" -> {
                ConditionScanner.read(scan, in, this::skipEmptyLines);
                sawCommand();
            }
            case "function" -> {
                expect(false);
                nextWord();
            }
            case "time" -> {
                in.skipBlanks();
                in.take("-p ");
            }
            case "coproc" -> scan.shellsDiffer(in, "coproc");
            default -> expect(keyword.equals("!"));
        }
    }

    private void parenthesis() {
        endCommand();
        if (in.take("((")) {
            scan.footprint.needsOwnShell = true;
            if (new ExpansionScanner(scan, in, new ScriptWord(), true).arithmetic(true)) {
                sawCommand();
                return;
            }
        } else {
            in.advance();
            in.skipBlanks();
            if (in.take(")")) {
                expect(afterCommand);
                scan.changesShell();
                awaitCommand();
                return;
            }
        }
        if (afterCommand) {
            scan.shellsDiffer(in, "a ( in the middle of a command");
        }
        scan.subshells++;
        open(")");
    }

    private void closeSubshell() {
        while (!")".equals(awaited.peek())) {
            scan.unmatched(")");
            awaited.pop();
        }
        scan.subshells--;
        close(")");
    }

    private boolean redirection() {
        String operator = takeAny(REDIRECTIONS);
        if (operator.isEmpty()) {
            return false;
        }
        command.addRedirection();
        sawCommand();
        in.skipBlanks();
        if (!WordScanner.isAtWord(in) || in.peek() == '#') {
            expect(false);
        } else if (operator.equals("<<") || operator.equals("<<-")) {
            documents.add(new HereDocument(scan, in, operator.endsWith("-")));
        } else {
            ScriptWord target = nextWord();
            target.takeAsOneWord();
            if (operator.endsWith("&")) {
                PlaceholderContext.restrict(
                        target.sites, Demand.PLAIN, "after " + operator + ", whose word bash expands twice");
            }
            expect(!operator.equals("<<<"));
        }
        return true;
    }

    private void operator() {
        String operator = takeAny(OPERATORS);
        endCommand();
        if (operator.startsWith(";") && operator.length() > 1) {
            boolean inCase = "esac".equals(awaited.peek());
            expect(inCase && operator.equals(";;") && !commandIsDue);
            if (inCase) {
                patterns();
            }
            return;
        }
        expect(afterCommand && !operator.equals("|&"));
        scan.footprint.isList |= !operator.equals("&&") && !operator.equals("|");
        afterCommand = false;
        commandIsDue = !operator.equals(";") && !operator.equals("&");
    }

    private void caseHead() {
        nextWord().takeAsOneWord();
        skipEmptyLines();
        if (nextWord().shape().equals("in")) {
            awaited.push("esac");
            patterns();
        } else {
            scan.unmatched("case");
        }
    }

    /** Reads the patterns of a case's next branch, whose parenthesis closes nothing, or else its {@code esac}. */
    private void patterns() {
        skipEmptyLines();
        afterCommand = false;
        commandIsDue = false;
        boolean mayEnd = !in.take("(");
        do {
            ScriptWord pattern = nextWord();
            if (mayEnd && pattern.shape().equals("esac")) {
                close("esac");
                return;
            }
            mayEnd = false;
            pattern.takeAsOperand();
            in.skipBlanks();
        } while (in.take("|"));
        if (!in.take(")")) {
            scan.unmatched("case");
        }
    }

    private void skipEmptyLines() {
        for (in.skipBlanks(); Ascii.isOneOf(in.peek(), "#\n"); in.skipBlanks()) {
            if (in.take("\n")) {
                newline();
            } else {
                comment(scan, in);
            }
        }
    }

    private ScriptWord nextWord() {
        in.skipBlanks();
        return WordScanner.read(scan, in, Place.ARGUMENT);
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
        awaited.push(closer);
        awaitCommand();
    }

    private void close(String closer) {
        boolean matches = closer.equals(awaited.peek());
        expect(matches && !commandIsDue);
        if (matches) {
            awaited.pop();
        }
        sawCommand();
    }

    private void awaitCommand() {
        afterCommand = false;
        commandIsDue = true;
    }

    private void sawCommand() {
        afterCommand = true;
        commandIsDue = false;
    }

    private void endCommand() {
        command.finish();
        command = new SimpleCommand(scan);
    }

    /** Notes what sh may find to be a syntax error, though it changes no quoting. */
    private void expect(boolean wellFormed) {
        scan.footprint.needsOwnShell |= !wellFormed;
    }
}
