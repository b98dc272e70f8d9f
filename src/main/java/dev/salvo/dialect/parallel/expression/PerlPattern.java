package dev.salvo.dialect.parallel.expression;

import dev.salvo.template.shell.Ascii;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A Perl regular expression in Java's syntax, for matching bytes. Only constructs that surely mean the same in both are
 * known. That leaves out look-arounds, back-references, {@code \b} and repeated groups, whose captures differ.
 */
record PerlPattern(String java, int groups) {
    private static final String QUANTIFIER = "(?:[*+?]|\\{(?<min>0|[1-9]\\d{0,2})(?:,(?<max>[1-9]\\d{0,2})?)?})\\??";
    private static final String ESCAPE = "\\\\[dDwWsStn \\p{Punct}]";
    private static final String CLASS = "\\[(?<members>(?:\\\\.|[^\\]\\\\])++)]";
    private static final String LITERAL = "[^\\\\\\[(){|^$*+?]";

    private static final Pattern TOKEN = Pattern.compile("(?:" + ESCAPE + "|" + CLASS + "|" + LITERAL + ")(?:"
            + QUANTIFIER + ")?|\\(\\?:|\\(|\\)\\??|[|^]|\\\\[Az]|\\$(?=[|)]|\\z)");

    private static final Pattern MEMBER = Pattern.compile(
            "(?<same>[a-z]-[a-z]|[A-Z]-[A-Z]|\\d-\\d|\\p{Alnum}|" + ESCAPE + ")|\\A-|-\\z|[ \\p{Punct}&&[^-\\[\\\\$]]");

    /** Null if Java might match otherwise than Perl, or the pattern is malformed. */
    static @Nullable PerlPattern translate(String perl) {
        StringBuilder java = new StringBuilder();
        int groups = 0;
        int depth = 0;
        Matcher token = TOKEN.matcher(perl);
        for (int at = 0; at < perl.length(); at = token.end()) {
            if (!token.region(at, perl.length()).lookingAt() || hasBoundsReversed(token)) {
                return null;
            }
            groups += token.group().equals("(") ? 1 : 0;
            depth += perl.charAt(at) == '(' ? 1 : perl.charAt(at) == ')' ? -1 : 0;
            String members = token.group("members");
            String text = members == null ? token.group() : characterClass(members);
            if (text == null || depth < 0) {
                return null;
            }
            java.append(text).append(members == null ? "" : perl.substring(token.end("members") + 1, token.end()));
        }
        // To Perl, an empty pattern means the last one that matched.
        return depth == 0 && !perl.isEmpty() ? new PerlPattern(java.toString(), groups) : null;
    }

    private static boolean hasBoundsReversed(Matcher token) {
        return token.group("max") != null
                && Integer.parseInt(token.group("min")) > Integer.parseInt(token.group("max"));
    }

    /** Punctuation gets a backslash, since Java gives a meaning to some that Perl does not, such as {@code &&}. */
    private static @Nullable String characterClass(String content) {
        boolean isNegated = content.startsWith("^");
        String members = content.substring(isNegated ? 1 : 0);
        boolean looksLikePosixClass = content.length() > 1
                && Ascii.isOneOf(content.charAt(0), ".=:")
                && content.endsWith(content.substring(0, 1));
        if (members.isEmpty() || looksLikePosixClass) {
            return null;
        }
        StringBuilder java = new StringBuilder(isNegated ? "[^" : "[");
        Matcher member = MEMBER.matcher(members).useAnchoringBounds(false);
        for (int at = 0; at < members.length(); at = member.end()) {
            if (!member.region(at, members.length()).lookingAt()) {
                return null;
            }
            String text = member.group();
            boolean isReversedRange = text.length() == 3 && text.charAt(0) > text.charAt(2);
            // In [--a], the second dash makes a range.
            if (isReversedRange || members.startsWith("--")) {
                return null;
            }
            java.append(member.group("same") == null ? "\\" : "").append(text);
        }
        return java.append(']').toString();
    }
}
