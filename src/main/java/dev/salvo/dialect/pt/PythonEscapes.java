package dev.salvo.dialect.pt;

import dev.salvo.system.UsageException;
import java.util.Map;

/** A position in a Python regular expression or replacement, and the backslash escapes that the two share. */
final class PythonEscapes {
    static final int END = -1;

    private static final String CONTROL_LETTERS = "abfnrtv\\";
    private static final String CONTROLS = "\007\b\f\n\r\t\013\\";

    private final String source;
    private int at;

    PythonEscapes(String source) {
        this.source = source;
    }

    /** Translates the NEW of a substitution into what the shared filters read. */
    static String replacement(String source, Map<String, Integer> groupNames) {
        PythonEscapes in = new PythonEscapes(source);
        StringBuilder out = new StringBuilder();
        while (in.peek() != END) {
            int c = in.next();
            if (c != '\\') {
                out.appendCodePoint(c);
            } else if (in.take("g<")) {
                String group = in.upTo('>');
                Integer number = groupNames.get(group);
                if (number == null && !group.matches("[0-9]+")) {
                    throw new UsageException("there is no group '" + group + "'");
                }
                out.append("\\g<").append(number == null ? group : number).append('>');
            } else if (in.seesGroupNumber()) {
                out.append("\\g<").append(in.groupNumber()).append('>');
            } else if (in.seesLetterOrDigit() || in.peek() == '\\') {
                out.append(Character.toString(in.controlOrOctal()).replace("\\", "\\\\"));
            } else {
                out.append("\\\\");
            }
        }
        return out.toString();
    }

    int peek() {
        return at < source.length() ? source.codePointAt(at) : END;
    }

    int next() {
        int c = peek();
        if (c == END) {
            throw new UsageException("it ends too soon, inside a (, a [ or an escape");
        }
        at += Character.charCount(c);
        return c;
    }

    boolean sees(String text) {
        return source.startsWith(text, at);
    }

    boolean take(String text) {
        boolean isNext = sees(text);
        at += isNext ? text.length() : 0;
        return isNext;
    }

    /** Returns the text before the next {@code closer}, and moves past the closer. */
    String upTo(char closer) {
        int start = at;
        int end = source.indexOf(closer, at);
        if (end < 0) {
            throw new UsageException("a " + closer + " is missing");
        }
        at = end + 1;
        return source.substring(start, end);
    }

    /** After a backslash: digits name a group, unless they begin with 0 or are three octal ones. */
    boolean seesGroupNumber() {
        return isDigit(0, 10) && peek() != '0' && !(isDigit(0, 8) && isDigit(1, 8) && isDigit(2, 8));
    }

    int groupNumber() {
        return digits(10, 2);
    }

    /** After a backslash in an expression: the one character that the escape stands for. */
    int character() {
        int length = take("x") ? 2 : take("u") ? 4 : take("U") ? 8 : 0;
        if (length == 0) {
            return seesLetterOrDigit() ? controlOrOctal() : next();
        }
        int start = at;
        int code = digits(16, length);
        if (at - start < length || !Character.isValidCodePoint(code)) {
            throw new UsageException(
                    "\\" + source.substring(start - 1, at) + " needs " + length + " hex digits that name a character");
        }
        return code;
    }

    private int controlOrOctal() {
        if (isDigit(0, 8)) {
            int code = digits(8, 3);
            if (code > 0xFF) {
                throw new UsageException("an octal escape is above \\377");
            }
            return code;
        }
        int letter = next();
        if (CONTROL_LETTERS.indexOf(letter) < 0) {
            throw new UsageException("\\" + Character.toString(letter) + " is no escape; \\\\ is a backslash");
        }
        return CONTROLS.charAt(CONTROL_LETTERS.indexOf(letter));
    }

    private boolean seesLetterOrDigit() {
        return isDigit(0, 36);
    }

    private boolean isDigit(int ahead, int radix) {
        int index = at + ahead;
        return index < source.length()
                && source.charAt(index) < 0x80
                && Character.digit(source.charAt(index), radix) >= 0;
    }

    private int digits(int radix, int most) {
        int number = 0;
        for (int i = 0; i < most && isDigit(0, radix); i++) {
            number = number * radix + Character.digit(next(), radix);
        }
        return number;
    }
}
