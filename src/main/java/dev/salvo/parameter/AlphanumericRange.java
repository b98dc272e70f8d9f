package dev.salvo.parameter;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A range of names made of letters and optional digits, counted with a carry: x y z aa ab, or a8 a9 b0. If both ends
 * have the same letters, only the number changes, so web8..web11 has four names.
 */
final class AlphanumericRange {
    private static final Pattern NAME = Pattern.compile("([A-Za-z]{1,255})([0-9]{0,255})");
    private static final int LETTERS = 26;

    private record Name(String letters, String digits) {
        BigInteger number() {
            return new BigInteger("0" + digits);
        }

        /** This name's index among all names with as many digits. */
        BigInteger rank() {
            BigInteger rank = BigInteger.ZERO;
            for (char letter : letters.toLowerCase(Locale.ROOT).toCharArray()) {
                rank = rank.multiply(BigInteger.valueOf(LETTERS)).add(BigInteger.valueOf(letter - 'a' + 1L));
            }
            return rank.multiply(BigInteger.TEN.pow(digits.length())).add(number());
        }
    }

    private final String range;
    private final boolean onlyNumberMoves;
    private final boolean descends;
    private final Name lowest;
    private final long steps;

    AlphanumericRange(String first, String last) {
        range = Excerpt.quoted(first + ".." + last);
        Name from = name(first);
        Name to = name(last);
        onlyNumberMoves = from.letters.equals(to.letters) && !from.digits.isEmpty() && !to.digits.isEmpty();
        BigInteger span = onlyNumberMoves
                ? to.number().subtract(from.number())
                : to.rank().subtract(from.rank());
        descends = span.signum() < 0;
        lowest = descends ? to : from;
        if (!onlyNumberMoves && from.digits.length() != to.digits.length()) {
            throw unreachableEnd();
        } else if (span.abs().compareTo(BigInteger.valueOf(RowLimit.MAX_ROWS)) >= 0) {
            throw RowLimit.tooManyRows("the range " + range + " makes");
        }
        steps = span.abs().longValueExact();
        if (!afterLowest(steps).equals(descends ? first : last)) {
            throw unreachableEnd();
        }
    }

    private Name name(String end) {
        Matcher name = NAME.matcher(end);
        if (!name.matches()) {
            throw new UsageException("bad range " + range + ": its ends must both be integers, or both be letters with"
                    + " optional digits. Write it like 1..10, a..e or web1..web3.");
        }
        return new Name(name.group(1), name.group(2));
    }

    private UsageException unreachableEnd() {
        return new UsageException("bad range " + range + ": counting from one end never reaches the other."
                + " Give both the same letter case and the same number of digits.");
    }

    long count() {
        return steps + 1;
    }

    String valueAt(long index) {
        return afterLowest(descends ? steps - index : index);
    }

    private String afterLowest(long distance) {
        if (onlyNumberMoves) {
            String number = lowest.number().add(BigInteger.valueOf(distance)).toString();
            return lowest.letters + "0".repeat(Math.max(0, lowest.digits.length() - number.length())) + number;
        }
        StringBuilder name = new StringBuilder(lowest.letters).append(lowest.digits);
        long carry = distance;
        for (int i = name.length() - 1; i >= 0; i--) {
            char start = firstOfClass(name.charAt(i));
            int size = start == '0' ? 10 : LETTERS;
            carry += name.charAt(i) - start;
            name.setCharAt(i, (char) (start + carry % size));
            carry /= size;
        }
        // Letters have no zero, so a carry of one into a new leading position gives the first letter.
        for (; carry > 0; carry = (carry - 1) / LETTERS) {
            name.insert(0, (char) (firstOfClass(name.charAt(0)) + (carry - 1) % LETTERS));
        }
        return name.toString();
    }

    private static char firstOfClass(char character) {
        return character >= 'a' ? 'a' : character >= 'A' ? 'A' : '0';
    }
}
