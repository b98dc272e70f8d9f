package dev.salvo.template.shell;

import dev.salvo.template.shell.PlaceholderContext.AllowedValues;
import dev.salvo.template.shell.WordScanner.Position;
import java.util.Set;

/** Reads a {@code [[ … ]]}, whose operands are never split but may be evaluated. */
final class ConditionScanner {
    private static final Set<String> COMPARISONS = Set.of("-eq", "-ne", "-lt", "-le", "-gt", "-ge");

    private ConditionScanner() {}

    /** Reads what follows the opening brackets. */
    static void read(ScriptAnalysis analysis, ScriptCursor in, Runnable skipEmptyLines) {
        analysis.sideEffects.needsOwnShell = true;
        ScriptWord previous = new ScriptWord();
        while (true) {
            skipEmptyLines.run();
            boolean isRegex = previous.syntax().equals("=~");
            if (WordScanner.isAtWord(in) || (isRegex && in.peek() == '(')) {
                ScriptWord word = WordScanner.read(analysis, in, isRegex ? Position.REGEX : Position.ARGUMENT);
                if (word.syntax().equals("]]")) {
                    break;
                }
                if (analysis.family == ShellFamily.POSIX && word.syntax().contains("|#")) {
                    analysis.markAmbiguous(0, "in a script with a pattern that dash takes for a comment");
                }
                word.takeAsOperand();
                if (COMPARISONS.contains(word.syntax()) || COMPARISONS.contains(previous.syntax())) {
                    analysis.evaluates(previous);
                    analysis.evaluates(word);
                } else if (previous.syntax().equals("-v")) {
                    PlaceholderContext.restrict(word.contexts, AllowedValues.PLAIN, SimpleCommand.IN_NAME);
                }
                previous = word;
            } else if (Ascii.isOneOf(in.peek(), "()<>&|") && !in.lookingAt("<<")) {
                in.advance();
            } else {
                analysis.unmatched("[[");
                break;
            }
        }
    }
}
