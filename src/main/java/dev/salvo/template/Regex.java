package dev.salvo.template;

import dev.salvo.host.UsageException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** A user's regular expression, which may be malformed, backtrack without end or overflow the stack. */
public final class Regex {
    /** A few tenths of a second of backtracking, and on top of that enough for any sane pass over a long text. */
    private static final long FREE_READS = 30_000_000;

    private static final long READS_PER_CHARACTER = 100;

    private final String source;
    private final Pattern pattern;

    public Regex(String source) {
        this(source, source);
    }

    private Regex(String source, String expression) {
        this.source = source;
        try {
            this.pattern = Pattern.compile(expression, Pattern.UNICODE_CHARACTER_CLASS | Pattern.UNIX_LINES);
        } catch (PatternSyntaxException e) {
            throw new UsageException(
                    Messages.shown(source) + " is not a regular expression: " + Messages.excerpt(e.getDescription()),
                    e);
        }
    }

    /** Matches the longest suffix that the expression matches as a whole. */
    static Regex atEnd(String source) {
        // Compiled alone first, or "a)(b" would pass once it is in parentheses.
        return new Regex(source, "(?:" + new Regex(source).pattern.pattern() + ")\\z");
    }

    int groupCount() {
        return pattern.matcher("").groupCount();
    }

    boolean occursIn(String text) {
        return find(matcher(text), text);
    }

    String withoutPrefix(String text) {
        Matcher matcher = matcher(text);
        return search(matcher, true) ? text.substring(matcher.end()) : text;
    }

    UnaryOperator<String> replacing(String newText, boolean all) {
        Replacement replacement = new Replacement(newText, groupCount());
        return text -> {
            Matcher matcher = matcher(text);
            StringBuilder out = new StringBuilder();
            int copied = 0;
            for (boolean more = true; more && find(matcher, text); more = all) {
                replacement.appendTo(out.append(text, copied, matcher.start()), matcher);
                copied = matcher.end();
                FilterChain.checkGrowth(out.length(), copied);
            }
            return out.append(text, copied, text.length()).toString();
        };
    }

    /** Keeps empty pieces, except that an empty match at either end divides nothing. */
    public void split(String text, List<String> pieces) {
        Matcher matcher = matcher(text);
        int start = 0;
        while (find(matcher, text)) {
            if (matcher.end() > 0 && matcher.start() < text.length()) {
                pieces.add(text.substring(start, matcher.start()));
                start = matcher.end();
            }
        }
        pieces.add(text.substring(start));
    }

    private Matcher matcher(String text) {
        return pattern.matcher(new MeteredText(text));
    }

    /** After an empty match Java steps on by one {@code char}, which may be half of a character. */
    private boolean find(Matcher matcher, String text) {
        while (search(matcher, false)) {
            int at = matcher.start();
            if (at == 0 || !Character.isSupplementaryCodePoint(text.codePointAt(at - 1))) {
                return true;
            }
        }
        return false;
    }

    private boolean search(Matcher matcher, boolean atStart) {
        try {
            return atStart ? matcher.lookingAt() : matcher.find();
        } catch (StackOverflowError e) {
            throw tooCostly("repeats a group too often");
        }
    }

    private UsageException tooCostly(String how) {
        return new UsageException("the regular expression " + Messages.shown(source) + " " + how
                + " on this value; simplify it, for instance with [ab]* for (a|b)*");
    }

    /** Java's matcher has no time limit, but it must read the text to backtrack over it. */
    private final class MeteredText implements CharSequence {
        private final String text;
        private long readsLeft;

        MeteredText(String text) {
            this.text = text;
            this.readsLeft = FREE_READS + READS_PER_CHARACTER * text.length();
        }

        @Override
        public char charAt(int index) {
            if (--readsLeft < 0) {
                throw tooCostly("takes too long");
            }
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.substring(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
