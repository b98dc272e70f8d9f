package dev.salvo.parameter.glob;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** One segment of a {@link Glob}. The JDK's matcher would see names only after the locale has mangled them. */
final class NamePattern {
    private static final IntPredicate STAR = c -> true;

    private final List<IntPredicate> steps = new ArrayList<>();
    private final StringBuilder plain = new StringBuilder();
    private final int[] source;
    private final boolean matchesDotFiles;
    private boolean hasWildcard;
    private int at;

    NamePattern(String segment, boolean dotFiles) {
        source = segment.codePoints().toArray();
        matchesDotFiles = dotFiles || segment.startsWith(".") || segment.startsWith("\\.");
        while (at < source.length) {
            steps.add(parseStep());
        }
    }

    /** The one name that it matches, if it has no wildcard. */
    Optional<String> onlyName() {
        return hasWildcard ? Optional.empty() : Optional.of(plain.toString());
    }

    /** Backtracks to the latest star only, which is enough and keeps the time quadratic at worst. */
    boolean matches(String name) {
        if (name.startsWith(".") && !matchesDotFiles) {
            return false;
        }
        int[] text = name.codePoints().toArray();
        int step = 0;
        int position = 0;
        int stepAfterStar = -1;
        int starEnd = 0;
        while (position < text.length) {
            if (isStar(step)) {
                stepAfterStar = ++step;
                starEnd = position;
            } else if (step < steps.size() && steps.get(step).test(text[position])) {
                step++;
                position++;
            } else if (stepAfterStar >= 0) {
                step = stepAfterStar;
                position = ++starEnd;
            } else {
                return false;
            }
        }
        while (isStar(step)) {
            step++;
        }
        return step == steps.size();
    }

    private boolean isStar(int step) {
        return step < steps.size() && STAR.equals(steps.get(step));
    }

    private IntPredicate parseStep() {
        int next = source[at];
        if (next == '*' || next == '?' || next == '[') {
            hasWildcard = true;
            at++;
            return next == '*' ? STAR : next == '?' ? c -> true : parseSet();
        }
        int literal = parseCharacter();
        plain.appendCodePoint(literal);
        return c -> c == literal;
    }

    private int parseCharacter() {
        at += source[at] == '\\' && at + 1 < source.length ? 1 : 0;
        return source[at++];
    }

    private IntPredicate parseSet() {
        boolean isNegated = isAt(0, '!') || isAt(0, '^');
        at += isNegated ? 1 : 0;
        List<IntPredicate> members = new ArrayList<>();
        while (members.isEmpty() || !isAt(0, ']')) {
            if (at == source.length) {
                throw malformed("a [ is never closed. Write \\[ to match the bracket itself.");
            }
            members.add(isAt(0, '[') && isAt(1, ':') ? parseClass() : parseRange());
        }
        at++;
        return c -> members.stream().anyMatch(member -> member.test(c)) != isNegated;
    }

    private IntPredicate parseRange() {
        int low = parseCharacter();
        if (!isAt(0, '-') || isAt(1, ']') || at + 1 == source.length) {
            return c -> c == low;
        }
        at++;
        int high = parseCharacter();
        if (high < low) {
            throw malformed("a range in [...] runs backwards. Swap its ends, or write \\[ for the bracket itself.");
        }
        return c -> c >= low && c <= high;
    }

    private IntPredicate parseClass() {
        String rest = new String(source, at + 2, source.length - at - 2);
        String name = rest.substring(0, Math.max(0, rest.indexOf(":]")));
        at += name.length() + "[::]".length();
        return switch (name) {
            case "alpha" -> Character::isLetter;
            case "alnum" -> Character::isLetterOrDigit;
            case "digit" -> c -> c >= '0' && c <= '9';
            case "xdigit" -> HexFormat::isHexDigit;
            case "lower" -> Character::isLowerCase;
            case "upper" -> Character::isUpperCase;
            case "space" -> Character::isWhitespace;
            case "punct" -> c -> c > ' ' && c < 0x7F && !Character.isLetterOrDigit(c);
            default -> throw malformed("the classes are alpha, alnum, digit, xdigit, lower, upper, space and punct.");
        };
    }

    private boolean isAt(int ahead, char expected) {
        return at + ahead < source.length && source[at + ahead] == expected;
    }

    private UsageException malformed(String causeAndRemedy) {
        return new UsageException(
                "bad pattern " + Excerpt.quoted(new String(source, 0, source.length)) + ": " + causeAndRemedy);
    }
}
