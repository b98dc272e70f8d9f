package dev.salvo.template.shell;

import java.util.Arrays;

/** A position in a script, or in a part of one. It steps over line continuations unless asked for raw text. */
final class ScriptCursor {
    static final int END = -1;

    final String text;
    final int end;
    int position;

    private final int[] marks;
    private final int firstMark;

    /** @param firstMark how many of the script's placeholders come before this text */
    ScriptCursor(String text, int firstMark) {
        this(text, 0, text.length(), marksIn(text), firstMark);
    }

    private ScriptCursor(String text, int start, int end, int[] marks, int firstMark) {
        this.text = text;
        this.position = start;
        this.end = end;
        this.marks = marks;
        this.firstMark = firstMark;
    }

    ScriptCursor slice(int start, int stop) {
        return new ScriptCursor(text, start, stop, marks, firstMark);
    }

    /** The number of the next placeholder. */
    int markIndex() {
        int found = Arrays.binarySearch(marks, position);
        return firstMark + (found >= 0 ? found : -found - 1);
    }

    int markCount() {
        return marks.length;
    }

    int raw(int offset) {
        int at = position + offset;
        return at >= 0 && at < end ? text.charAt(at) : END;
    }

    int peek() {
        while (raw(0) == '\\' && raw(1) == '\n') {
            position += 2;
        }
        return raw(0);
    }

    void advance() {
        position = Math.min(end, position + 1);
    }

    boolean take(String expected) {
        int start = position;
        for (int i = 0; i < expected.length(); i++, position++) {
            if (peek() != expected.charAt(i)) {
                position = start;
                return false;
            }
        }
        return true;
    }

    boolean lookingAt(String expected) {
        int start = position;
        boolean seen = take(expected);
        position = start;
        return seen;
    }

    String takeName() {
        StringBuilder name = new StringBuilder();
        while (Ascii.isNamePart(peek())) {
            name.append(text.charAt(position++));
        }
        return name.toString();
    }

    void skipBlanks() {
        while (peek() == ' ' || peek() == '\t') {
            position++;
        }
    }

    /** Where the character next occurs, or else the end. */
    int find(char c) {
        int at = text.indexOf(c, position);
        return at < 0 ? end : Math.min(at, end);
    }

    private static int[] marksIn(String text) {
        int[] marks = new int
                [text.length()
                        - text.replace(String.valueOf(MarkedText.MARK), "").length()];
        for (int i = 0, at = -1; i < marks.length; i++) {
            at = text.indexOf(MarkedText.MARK, at + 1);
            marks[i] = at;
        }
        return marks;
    }
}
