package dev.salvo.shell;

import dev.salvo.parameter.glob.Glob;
import dev.salvo.system.Caller;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A word of a line, with its quotes taken off and nothing expanded yet.
 *
 * @param start its first character in the line
 * @param end just after its last
 */
record ParsedWord(int start, int end, List<Piece> pieces) {
    private static final Pattern HOME_IN_ASSIGNMENT = Pattern.compile("(^\\w+=|:)~(?=[/:]|$)");

    enum Kind {
        BARE,
        QUOTED,
        /** The piece's text is the variable's name. */
        VARIABLE
    }

    record Piece(Kind kind, String text) {}

    ParsedWord {
        pieces = List.copyOf(pieces);
    }

    /** The word with {@code ~} and variables expanded. A variable's value is never split or matched against files. */
    String text(Caller caller) {
        return joined(caller, UnaryOperator.identity());
    }

    /** The text of a {@code NAME=VALUE}. As in sh, {@code ~} is also expanded after the = and after a colon. */
    String assignment(Caller caller) {
        List<Piece> expanded = new ArrayList<>();
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            expanded.add(piece.kind == Kind.BARE ? new Piece(Kind.QUOTED, withHomes(i, caller)) : piece);
        }
        return new ParsedWord(start, end, expanded).text(caller);
    }

    /** The pattern's ^ and $ mean the ends of the word, and the piece may lie in its middle. */
    private String withHomes(int index, Caller caller) {
        String text = pieces.get(index).text;
        return HOME_IN_ASSIGNMENT.matcher(text).replaceAll(tilde -> {
            boolean followsLaterEquals = index > 0 && tilde.group(1).endsWith("=");
            boolean precedesNextPiece = index < pieces.size() - 1 && tilde.end() == text.length();
            return Matcher.quoteReplacement(
                    followsLaterEquals || precedesNextPiece ? tilde.group() : tilde.group(1) + valueOf("HOME", caller));
        });
    }

    /** The files that it matches, or else its text, as in sh. */
    List<String> expanded(Caller caller) {
        boolean isPattern = pieces.stream()
                .anyMatch(piece -> piece.kind == Kind.BARE && piece.text.chars().anyMatch(c -> "*?[".indexOf(c) >= 0));
        List<String> matches = isPattern ? matches(joined(caller, Glob::literal), caller) : List.of();
        return matches.isEmpty() ? List.of(text(caller)) : matches;
    }

    private static List<String> matches(String pattern, Caller caller) {
        try {
            return new Glob(pattern, Glob.Kind.ANY, false, true).matches(caller.directory(), caller::tell);
        } catch (UsageException noPatternAfterAll) {
            return List.of();
        }
    }

    private String joined(Caller caller, UnaryOperator<String> protect) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < pieces.size(); i++) {
            String piece = pieces.get(i).text;
            text.append(
                    switch (pieces.get(i).kind) {
                        case QUOTED -> protect.apply(piece);
                        case VARIABLE -> protect.apply(valueOf(piece, caller));
                        case BARE ->
                            i == 0 && (piece.startsWith("~/") || (piece.equals("~") && pieces.size() == 1))
                                    ? protect.apply(valueOf("HOME", caller)) + piece.substring(1)
                                    : piece;
                    });
        }
        return text.toString();
    }

    /** An unset variable is an error. In sh it would be empty, and {@code run "rm -r $dir/{}"} would run. */
    private static String valueOf(String name, Caller caller) {
        String value = caller.environment().get(name);
        if (value == null) {
            throw new UsageException(
                    "$" + name + " is not set. If it is meant for the task, put it in 'single quotes'.");
        }
        return value;
    }
}
