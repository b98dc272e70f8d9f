package dev.salvo.dialect.parallel;

import dev.salvo.system.Bytes;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The backslash escapes that GNU parallel reads in the values of options such as {@code -d}. */
final class ParallelEscapes {
    private ParallelEscapes() {}

    /** Reads {@code \t}, {@code \n}, {@code \r} and octal codes of three digits or one. Any other backslash is text. */
    static String read(String text) {
        return Pattern.compile("\\\\([tnr]|[0-3][0-7]{2}|[0-7])")
                .matcher(text)
                .replaceAll(escape -> Matcher.quoteReplacement(character(escape.group(1))));
    }

    private static String character(String code) {
        return switch (code) {
            case "t" -> "\t";
            case "n" -> "\n";
            case "r" -> "\r";
            default -> Bytes.decode(new byte[] {(byte) Integer.parseInt(code, 8)});
        };
    }
}
