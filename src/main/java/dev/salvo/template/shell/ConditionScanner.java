package dev.salvo.template.shell;

import dev.salvo.template.shell.PlaceholderContext.Demand;
import dev.salvo.template.shell.WordScanner.Place;
import java.util.Set;

/** Reads a {@code [[ … ]]}, whose operands are never split but may be evaluated. */
final class ConditionScanner {
    private static final Set<String> COMPARISONS = Set.of("-eq", "-ne", "-lt", "-le", "-gt", "-ge");

    private ConditionScanner() {}

    /** Reads what follows the opening brackets. */
    static void read(ScriptAnalysis scan, ScriptCursor in, Runnable skipEmptyLines) {
        scan.footprint.needsOwnShell = true;
        ScriptWord previous = new ScriptWord();
        while (true) {
            skipEmptyLines.run();
            boolean isRegex = previous.shape().equals("=~");
            if (WordScanner.isAtWord(in) || (isRegex && in.peek() == '(')) {
                ScriptWord word = WordScanner.read(scan, in, isRegex ? Place.REGEX : Place.ARGUMENT);
                if (word.shape().equals("]]")) {
                    break;
                }
                if (scan.family == ShellFamily.POSIX && word.shape().contains("|#")) {
                    scan.doubt(0, "in a script with a pattern that dash takes for a comment");
                }
                word.takeAsOperand();
                if (COMPARISONS.contains(word.shape()) || COMPARISONS.contains(previous.shape())) {
                    scan.evaluates(previous);
                    scan.evaluates(word);
                } else if (previous.shape().equals("-v")) {
                    PlaceholderContext.restrict(word.sites, Demand.PLAIN, SimpleCommand.IN_NAME);
                }
                previous = word;
            } else if (Ascii.isOneOf(in.peek(), "()<>&|") && !in.sees("<<")) {
                in.advance();
            } else {
                scan.unmatched("[[");
                break;
            }
        }
    }
}
