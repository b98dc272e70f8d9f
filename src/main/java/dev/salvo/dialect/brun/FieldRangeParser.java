package dev.salvo.dialect.brun;

import dev.salvo.parameter.ListItem;
import dev.salvo.parameter.text.Whitespace;
import dev.salvo.system.UsageException;
import java.math.BigInteger;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Parses {@code END}, {@code START,END} or {@code START,END,STEP} into whole numbers. END itself is excluded. */
final class FieldRangeParser {
    private static final Pattern WHOLE_NUMBER = Pattern.compile("[-+]?[0-9]+");
    private static final Pattern PADDED = Pattern.compile("-?0[0-9]+");

    private FieldRangeParser() {}

    static List<ListItem> parse(String text) {
        List<String> parts =
                Stream.of(text.split(",", -1)).map(Whitespace::trim).toList();
        if (parts.size() > 3 || !parts.stream().allMatch(WHOLE_NUMBER.asMatchPredicate())) {
            throw new UsageException("a range is END, START,END or START,END,STEP, in whole numbers.");
        }
        boolean hasStart = parts.size() > 1;
        BigInteger start = hasStart ? new BigInteger(parts.get(0)) : BigInteger.ZERO;
        BigInteger end = new BigInteger(parts.get(hasStart ? 1 : 0));
        BigInteger step = parts.size() == 3 ? new BigInteger(parts.get(2)) : BigInteger.ONE;
        if (step.signum() == 0) {
            throw new UsageException("the step is zero. Leave it out to count by 1.");
        }
        String smaller = parts.get(hasStart && end.compareTo(start) < 0 ? 1 : 0);
        int width = PADDED.matcher(smaller).matches() ? smaller.length() : 1;

        // A minus sign counts towards the width, so the numbers on either side of zero are padded separately.
        boolean goesUp = step.signum() > 0;
        BigInteger count = count(start, end, step);
        BigInteger onFirstSide = count(start, goesUp ? BigInteger.ZERO : BigInteger.ONE.negate(), step)
                .min(count);
        return List.of(
                ListItem.Numbers.of(start, step, onFirstSide, goesUp ? width - 1 : width),
                ListItem.Numbers.of(
                        start.add(step.multiply(onFirstSide)),
                        step,
                        count.subtract(onFirstSide),
                        goesUp ? width : width - 1));
    }

    private static BigInteger count(BigInteger start, BigInteger end, BigInteger step) {
        BigInteger span = end.subtract(start);
        return span.signum() == step.signum()
                ? span.abs().subtract(BigInteger.ONE).divide(step.abs()).add(BigInteger.ONE)
                : BigInteger.ZERO;
    }
}
