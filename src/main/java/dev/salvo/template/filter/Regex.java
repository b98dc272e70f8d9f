package dev.salvo.template.filter;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import dev.salvo.template.shell.Ascii;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** A user's regular expression, which may be malformed, backtrack without end or overflow the stack. */
public final class Regex {
    /** The reads that any search may make: a few tenths of a second of backtracking. A long text is allowed more. */
    private static final long BASE_READ_LIMIT = 30_000_000;

    private static final long READS_PER_CHARACTER = 100;
    private static final int AT_START = -1;

    private final String source;
    private final Pattern pattern;

    /** The pattern, but unable to match empty text where the search begins. Compiled lazily, as few need it. */
    private volatile @Nullable Pattern advancing;

    public Regex(String source) {
        this(source, source);
    }

    private Regex(String source, String expression) {
        this.source = source;
        try {
            this.pattern = Pattern.compile(expression, Pattern.UNICODE_CHARACTER_CLASS | Pattern.UNIX_LINES);
        } catch (PatternSyntaxException e) {
            throw new UsageException(
                    Excerpt.quoted(source) + " is not a regular expression: " + Excerpt.of(e.getDescription()), e);
        }
    }

    /** Matches the longest suffix that the expression matches as a whole. */
    static Regex atEnd(String source) {
        return new Regex(source, new Regex(source).asGroup() + "\\z");
    }

    /** Matches, from the start, what precedes the shortest suffix that the expression matches as a whole. */
    static Regex beforeShortestSuffix(String source) {
        return new Regex(source, "(?s).*(?-s)(?=" + new Regex(source).asGroup() + "\\z)");
    }

    /**
     * The expression as one unit, even if it ends inside a comment or a {@code \Q}. Parentheses cost time at each try.
     */
    private String asGroup() {
        if (!Ascii.containsAny(pattern.pattern(), "|(") && !pattern.pattern().contains("\\Q")) {
            return pattern.pattern();
        }
        for (String closer : List.of(")", "\n)")) {
            try {
                return Pattern.compile("(?:" + pattern.pattern() + closer).pattern();
            } catch (PatternSyntaxException stillOpen) {
                // The expression has swallowed the parenthesis.
            }
        }
        return "(?:" + pattern.pattern() + "\\E)";
    }

    int groupCount() {
        return pattern.matcher("").groupCount();
    }

    boolean occursIn(String text) {
        return new Search(text).next() != null;
    }

    String withoutPrefix(String text) {
        Matcher matcher = pattern.matcher(new ReadLimitedText(text));
        return search(matcher, AT_START) ? text.substring(matcher.end()) : text;
    }

    /** The match at the start, or all of the text if there is none. */
    String matchedPrefix(String text) {
        Matcher matcher = pattern.matcher(new ReadLimitedText(text));
        return search(matcher, AT_START) ? text.substring(0, matcher.end()) : text;
    }

    UnaryOperator<String> replacing(String newText, boolean all) {
        return replacing(new Replacement(newText, groupCount())::appendTo, all);
    }

    /** @param replacement appends the text that takes a match's place */
    UnaryOperator<String> replacing(BiConsumer<StringBuilder, Matcher> replacement, boolean all) {
        return text -> {
            Search search = new Search(text);
            StringBuilder out = new StringBuilder(text.length() + 16);
            int copied = 0;
            for (Matcher match = search.next(); match != null; match = all ? search.next() : null) {
                replacement.accept(out.append(text, copied, match.start()), match);
                copied = match.end();
                FilterChain.checkGrowth(out.length(), copied);
            }
            return out.append(text, copied, text.length()).toString();
        };
    }

    /** Keeps empty pieces, except that an empty match at either end divides nothing. */
    public void split(String text, List<String> pieces) {
        Search search = new Search(text);
        int start = 0;
        for (Matcher match = search.next(); match != null; match = search.next()) {
            if (match.end() > 0 && match.start() < text.length()) {
                pieces.add(text.substring(start, match.start()));
                start = match.end();
            }
        }
        pieces.add(text.substring(start));
    }

    /** Divides at every match or at the first, and puts the match's groups between the pieces. */
    BiConsumer<String, List<String>> splittingWithGroups(boolean all) {
        return (text, pieces) -> {
            Search search = new Search(text);
            int start = 0;
            long captured = 0;
            for (Matcher match = search.next(); match != null; match = all ? search.next() : null) {
                pieces.add(text.substring(start, match.start()));
                for (int group = 1; group <= match.groupCount(); group++) {
                    pieces.add(Objects.requireNonNullElse(match.group(group), ""));
                    captured += match.end(group) - match.start(group);
                }
                FilterChain.checkGrowth(captured, text.length());
                start = match.end();
            }
            pieces.add(text.substring(start));
        };
    }

    private boolean search(Matcher matcher, int from) {
        try {
            return from == AT_START ? matcher.lookingAt() : matcher.find(from);
        } catch (StackOverflowError e) {
            throw tooCostly("repeats a group too often");
        }
    }

    /**
     * The matches in one text, as Perl and Python find them. After an empty match they look for a longer one at the
     * same position. Java would move on by one char instead, even into the middle of a surrogate pair.
     */
    private final class Search {
        private final String text;
        private final ReadLimitedText limited;
        private final Matcher usual;
        private @Nullable Matcher afterEmpty;
        private int from;
        private boolean wasEmpty;

        Search(String text) {
            this.text = text;
            this.limited = new ReadLimitedText(text);
            this.usual = pattern.matcher(limited);
        }

        @Nullable
        Matcher next() {
            Matcher matcher = wasEmpty ? afterEmpty() : usual;
            while (search(matcher, from)) {
                int at = matcher.start();
                if (at == 0 || !Character.isSupplementaryCodePoint(text.codePointAt(at - 1))) {
                    from = matcher.end();
                    wasEmpty = at == from;
                    return matcher;
                }
                from = at + 1;
                matcher = usual;
            }
            return null;
        }

        private Matcher afterEmpty() {
            if (afterEmpty == null) {
                Pattern known = advancing;
                if (known == null) {
                    known = new Regex(source, asGroup() + "(?!\\G)").pattern;
                    advancing = known;
                }
                afterEmpty = known.matcher(limited);
            }
            return afterEmpty;
        }
    }

    private UsageException tooCostly(String how) {
        return new UsageException("the regular expression " + Excerpt.quoted(source) + " " + how
                + " on this value; simplify it, for instance with [ab]* for (a|b)*");
    }

    /** Limits backtracking by counting the matcher's reads, because Java's matcher has no time limit. */
    private final class ReadLimitedText implements CharSequence {
        private final String text;
        private long readsLeft;

        ReadLimitedText(String text) {
            this.text = text;
            this.readsLeft = BASE_READ_LIMIT + READS_PER_CHARACTER * text.length();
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
