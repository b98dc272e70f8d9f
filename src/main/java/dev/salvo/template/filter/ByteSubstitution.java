package dev.salvo.template.filter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.system.Bytes;
import dev.salvo.template.shell.Ascii;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;

/**
 * A substitution on a value's bytes, as Perl makes it: a dot matches one byte, and only ASCII has letters and case. In
 * the replacement, a backslash comes before a group's digit, before {@code U}, {@code L} or {@code E} to start upper
 * case, lower case or neither, and before another backslash.
 */
final class ByteSubstitution implements UnaryOperator<String> {
    private final String replacement;
    private final UnaryOperator<String> substitution;

    ByteSubstitution(String pattern, String replacement, boolean all) {
        this.replacement = asBytes(replacement);
        this.substitution = new Regex("(?-U)" + asBytes(pattern)).replacing(this::append, all);
    }

    @Override
    public String apply(String value) {
        return Bytes.decode(substitution.apply(asBytes(value)).getBytes(ISO_8859_1));
    }

    /** One char for each byte. */
    private static String asBytes(String text) {
        return new String(Bytes.encode(text), ISO_8859_1);
    }

    private void append(StringBuilder out, Matcher match) {
        char letterCase = 'E';
        int at = 0;
        while (at < replacement.length()) {
            char c = replacement.charAt(at++);
            char escaped = c == '\\' ? replacement.charAt(at++) : c;
            if (escaped == c) {
                out.append(inCase(c, letterCase));
            } else if (Ascii.isDigit(escaped)) {
                String group = Objects.requireNonNullElse(match.group(escaped - '0'), "");
                for (int i = 0; i < group.length(); i++) {
                    out.append(inCase(group.charAt(i), letterCase));
                }
            } else {
                letterCase = escaped;
            }
        }
    }

    private static char inCase(char c, char letterCase) {
        if (c > 'z' || letterCase == 'E') {
            return c;
        }
        return letterCase == 'U' ? Character.toUpperCase(c) : Character.toLowerCase(c);
    }
}
