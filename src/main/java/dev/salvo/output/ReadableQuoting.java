package dev.salvo.output;

import dev.salvo.system.Bytes;
import java.util.List;
import java.util.StringJoiner;

/** Quotes words as GNU's tools show them: bash reads them back, and no control character reaches the terminal. */
final class ReadableQuoting {
    private static final String PLAIN_PUNCTUATION = "%+,-./:@]_";
    private static final String NAMED_CONTROLS = "\007\b\t\n\013\f\r";
    private static final String CONTROL_NAMES = "abtnvfr";

    private ReadableQuoting() {}

    static String join(List<String> words) {
        StringJoiner line = new StringJoiner(" ");
        words.forEach(word -> line.add(quote(word)));
        return line.toString();
    }

    private static String quote(String word) {
        boolean startsWithSyntax = word.startsWith("#") || word.startsWith("~") || word.equals("{") || word.equals("}");
        if (!word.isEmpty() && !startsWithSyntax && holdsOnlyPlainAnd("#~{}", word)) {
            return word;
        }
        return word.contains("'") && holdsOnlyPlainAnd("' ", word) ? '"' + word + '"' : singleQuoted(word);
    }

    private static boolean holdsOnlyPlainAnd(String others, String word) {
        String punctuation = PLAIN_PUNCTUATION + others;
        return word.codePoints()
                .allMatch(c -> c < 0x80 ? Character.isLetterOrDigit(c) || punctuation.indexOf(c) >= 0 : isPrintable(c));
    }

    /** Each run of unprintable characters stands in {@code $'…'}. */
    private static String singleQuoted(String word) {
        StringBuilder out = new StringBuilder("'");
        boolean isInEscapes = false;
        for (int c : word.codePoints().toArray()) {
            if (c == '\'') {
                out.append("'\\''");
            } else if (isPrintable(c)) {
                out.append(isInEscapes ? "''" : "").appendCodePoint(c);
            } else {
                out.append(isInEscapes ? "" : "'$'").append(escapes(c));
            }
            isInEscapes = !isPrintable(c);
        }
        return out.append('\'').toString();
    }

    private static String escapes(int c) {
        if (NAMED_CONTROLS.indexOf(c) >= 0) {
            return "\\" + CONTROL_NAMES.charAt(NAMED_CONTROLS.indexOf(c));
        }
        StringBuilder octal = new StringBuilder();
        for (byte b : Bytes.encode(Character.toString(c))) {
            octal.append(String.format("\\%03o", b & 0xff));
        }
        return octal.toString();
    }

    /** A lone surrogate stands for a byte that is not UTF-8. */
    private static boolean isPrintable(int c) {
        return !Character.isISOControl(c) && Character.getType(c) != Character.SURROGATE;
    }
}
