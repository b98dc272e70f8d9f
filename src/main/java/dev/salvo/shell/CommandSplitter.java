package dev.salvo.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits one command as sh does. What sh would act on and this shell cannot is refused, never passed on as text. */
final class CommandSplitter {
    private static final Pattern VARIABLE = Pattern.compile("\\$(?:([A-Za-z_]\\w*|\\?)|\\{([A-Za-z_]\\w*)})");
    private static final String FOR_THE_TASK = " If it is meant for the task, put the command in 'single quotes'.";

    private final String text;
    private final List<ParsedWord> words = new ArrayList<>();
    private final List<ParsedWord.Piece> pieces = new ArrayList<>();
    private final StringBuilder bare = new StringBuilder();
    private int at;
    private boolean inBackground;
    private char open;
    private @Nullable String refusal;

    CommandSplitter(String text) {
        this.text = text;
    }

    /** @param keepsScriptWhole false splits what follows a leading {@code !} too, so that its words can be completed */
    ParsedCommand split(boolean keepsScriptWhole) {
        while (at < text.length() && text.charAt(at) != '\n') {
            char c = text.charAt(at);
            if (c == ' ' || c == '\t') {
                at++;
            } else if (text.startsWith("\\\n", at)) {
                skipContinuation();
            } else if (c == '#') {
                int lineEnd = text.indexOf('\n', at);
                at = lineEnd < 0 ? text.length() : lineEnd;
            } else if (c == '!' && words.isEmpty()) {
                addLiteralWord(at++);
                if (keepsScriptWhole) {
                    readScript();
                }
            } else if (isOperator(c)) {
                readOperator(c);
            } else {
                readWord();
            }
        }
        return new ParsedCommand(words, inBackground, Math.min(at + 1, text.length()), open, refusal);
    }

    /** Takes the rest of the line as it is. Only a final backslash makes it go on in the next line. */
    private void readScript() {
        int start = at;
        while (at < text.length() && text.charAt(at) != '\n') {
            if (text.startsWith("\\\n", at) || (text.charAt(at) == '\\' && at + 1 == text.length())) {
                skipContinuation();
            } else {
                at += text.charAt(at) == '\\' ? 2 : 1;
            }
        }
        addLiteralWord(start);
    }

    private void addLiteralWord(int start) {
        words.add(new ParsedWord(
                start, at, List.of(new ParsedWord.Piece(ParsedWord.Kind.QUOTED, text.substring(start, at)))));
    }

    private static boolean isOperator(char c) {
        return "&|;<>()".indexOf(c) >= 0;
    }

    private void readOperator(char c) {
        boolean isDoubled = text.startsWith(String.valueOf(c), ++at);
        if (c == '&' && !isDoubled && !inBackground && !words.isEmpty()) {
            inBackground = true;
            return;
        }
        String feature = c == '<' || c == '>'
                ? "redirection"
                : c == '(' || c == ')' ? "subshells" : c == '|' && !isDoubled ? "pipes" : "lists of commands";
        refuse("salvo's shell has no " + feature + " (" + c + (isDoubled ? c : "") + ")." + FOR_THE_TASK
                + " A line that starts with ! goes to the system's shell.");
    }

    private void readWord() {
        if (inBackground) {
            refuse("& must end the line." + FOR_THE_TASK);
        }
        int start = at;
        while (at < text.length() && " \t\n".indexOf(text.charAt(at)) < 0 && !isOperator(text.charAt(at))) {
            char c = text.charAt(at);
            if (c == '\'') {
                readSingleQuoted();
            } else if (c == '"') {
                readDoubleQuoted();
            } else if (c == '\\') {
                readEscape();
            } else if (!readExpansion("'\"")) {
                bare.append(text.charAt(at++));
            }
        }
        endBarePiece();
        words.add(new ParsedWord(start, at, pieces));
        pieces.clear();
    }

    private void readSingleQuoted() {
        int close = text.indexOf('\'', at + 1);
        add(ParsedWord.Kind.QUOTED, text.substring(at + 1, close < 0 ? text.length() : close));
        open = close < 0 ? '\'' : 0;
        at = close < 0 ? text.length() : close + 1;
    }

    private void readDoubleQuoted() {
        add(ParsedWord.Kind.QUOTED, "");
        at++;
        while (at < text.length() && text.charAt(at) != '"') {
            if (text.charAt(at) == '\\' && at + 1 < text.length() && "$`\"\\\n".indexOf(text.charAt(at + 1)) >= 0) {
                readEscape();
            } else if (!readExpansion("")) {
                add(ParsedWord.Kind.QUOTED, text.substring(at, ++at));
            }
        }
        open = at == text.length() ? '"' : 0;
        at = Math.min(at + 1, text.length());
    }

    private void readEscape() {
        if (at + 1 == text.length() || text.charAt(at + 1) == '\n') {
            skipContinuation();
        } else {
            int end = text.offsetByCodePoints(at + 1, 1);
            add(ParsedWord.Kind.QUOTED, text.substring(at + 1, end));
            at = end;
        }
    }

    private void skipContinuation() {
        at = Math.min(at + 2, text.length());
        open = at == text.length() ? '\\' : 0;
    }

    /** Returns whether it read a variable. {@code specialQuotes} would start {@code $'…'} and the like. */
    private boolean readExpansion(String specialQuotes) {
        char c = text.charAt(at);
        if (c == '$') {
            Matcher variable = VARIABLE.matcher(text).region(at, text.length());
            if (variable.lookingAt()) {
                add(ParsedWord.Kind.VARIABLE, variable.group(variable.group(1) == null ? 2 : 1));
                at = variable.end();
                return true;
            }
        }
        String after = "({[$!#@*-0123456789" + specialQuotes;
        if (c == '`' || (c == '$' && at + 1 < text.length() && after.indexOf(text.charAt(at + 1)) >= 0)) {
            refuse("salvo's shell expands $NAME, ${NAME} and $?, but not " + text.substring(at, at + (c == '$' ? 2 : 1))
                    + "." + FOR_THE_TASK);
        }
        return false;
    }

    private void add(ParsedWord.Kind kind, String piece) {
        endBarePiece();
        pieces.add(new ParsedWord.Piece(kind, piece));
    }

    private void endBarePiece() {
        if (!bare.isEmpty()) {
            pieces.add(new ParsedWord.Piece(ParsedWord.Kind.BARE, bare.toString()));
            bare.setLength(0);
        }
    }

    private void refuse(String reason) {
        refusal = refusal == null ? reason : refusal;
    }
}
