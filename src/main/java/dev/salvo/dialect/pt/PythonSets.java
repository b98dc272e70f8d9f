package dev.salvo.dialect.pt;

import dev.salvo.system.UsageException;
import org.jspecify.annotations.Nullable;

/** Python's sets of characters, spelled out for Java, whose {@code \w}, {@code \s} and {@code [a&&b]} differ. */
final class PythonSets {
    private PythonSets() {}

    /** A character that means only itself, inside a set or outside. */
    static String literal(int c) {
        return c < 0x80 && Character.isLetterOrDigit(c) ? Character.toString(c) : "\\x{" + Integer.toHexString(c) + "}";
    }

    static String word(boolean isAscii) {
        return isAscii ? "[a-zA-Z0-9_]" : "[\\p{L}\\p{N}_]";
    }

    /** After a backslash: the set that {@code d}, {@code s}, {@code w} or their capitals name, if one is next. */
    static @Nullable String named(PythonEscapes in, boolean isAscii) {
        String set = switch (in.peek()) {
            case 'd', 'D' -> isAscii ? "[0-9]" : "[\\p{Nd}]";
            case 's', 'S' -> isAscii ? "[\\t-\\r ]" : "[\\t-\\r\\x1c-\\x1f\\x85\\p{Z}]";
            case 'w', 'W' -> word(isAscii);
            default -> null;
        };
        return set != null && Character.isUpperCase(in.next()) ? "[^" + set.substring(1) : set;
    }

    /** After a {@code [}: the set up to its {@code ]}. */
    static String bracketed(PythonEscapes in, boolean isAscii) {
        StringBuilder set = new StringBuilder(in.take("^") ? "[^" : "[");
        do {
            int low = in.next();
            String named = low == '\\' ? named(in, isAscii) : null;
            low = low == '\\' && named == null ? in.character() : low;
            set.append(named == null ? literal(low) : named);
            if (!in.sees("-]") && in.take("-")) {
                int high = in.take("\\") ? in.character() : in.next();
                if (named != null || high < low) {
                    throw new UsageException("a range in [...] must run from one character up to another");
                }
                set.append('-').append(literal(high));
            }
        } while (!in.take("]"));
        return set.append(']').toString();
    }
}
