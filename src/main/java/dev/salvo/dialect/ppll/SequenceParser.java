package dev.salvo.dialect.ppll;

import dev.salvo.parameter.ListItem;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the SPEC of {@code -s}: a comma-separated list of {@code A..B} and {@code B}. */
final class SequenceParser {
    private static final Pattern INTEGER = Pattern.compile("-?[0-9]+");

    private SequenceParser() {}

    static List<ListItem> parse(String spec) {
        List<ListItem> ranges = new ArrayList<>();
        for (String term : spec.split(",", -1)) {
            ranges.add(range(term.strip()));
        }
        return ranges;
    }

    private static ListItem range(String term) {
        int dots = term.indexOf("..");
        String first = dots < 0 ? "1" : term.substring(0, dots);
        String last = dots < 0 ? term : term.substring(dots + 2);
        if (INTEGER.matcher(first).matches() && INTEGER.matcher(last).matches()) {
            return numbers(first, last);
        } else if (dots < 0) {
            throw new UsageException("'" + Excerpt.of(term, 60)
                    + "' is neither an integer nor a range. Write it like 5, 08..11, a..e or 1..3,7..9.");
        }
        ListItem names = new ListItem.Alphanumeric(first, last);
        // Counting refuses ends that do not fit each other.
        return names.count() == 1 ? new ListItem.Text(first) : names;
    }

    private static ListItem numbers(String first, String last) {
        BigInteger span = new BigInteger(last).subtract(new BigInteger(first));
        if (span.bitLength() > Long.SIZE - 2) {
            throw new UsageException("the range " + Excerpt.of(first + ".." + last, 60)
                    + " makes more rows than the limit of 10^12. Use fewer values.");
        }
        String lower = (span.signum() < 0 ? last : first).replace("-", "");
        return new ListItem.Numbers(
                first,
                span.signum() < 0 ? "-1" : "1",
                span.abs().longValueExact() + 1,
                lower.startsWith("0") ? lower.length() : 1);
    }
}
