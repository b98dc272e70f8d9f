package dev.salvo.parameter;

import dev.salvo.system.StoredAs;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.List;
import java.util.function.LongFunction;

/** One entry of a list: a value, or a range that is worked out as it is read. Stored as part of a {@link Source}. */
public sealed interface ListItem {
    /** The range that {@code text} spells, or else the text itself. */
    static ListItem parse(String text) {
        return RangeParser.parse(text);
    }

    long count();

    /** Gives the value at each index below {@link #count}. */
    LongFunction<String> values();

    record Text(String text) implements ListItem {
        @Override
        public long count() {
            return 1;
        }

        @Override
        public LongFunction<String> values() {
            return index -> text;
        }
    }

    /** Many values in one item. In a stored plan that is far smaller than a {@link Text} for each. */
    record Texts(List<String> texts) implements ListItem {
        public Texts {
            texts = List.copyOf(texts);
        }

        @Override
        public long count() {
            return texts.size();
        }

        @Override
        public LongFunction<String> values() {
            return index -> texts.get((int) index);
        }
    }

    /** One value that is a list, and so gives a command several words. */
    record Words(List<String> words) implements ListItem {
        public Words {
            words = List.copyOf(words);
        }

        @Override
        public long count() {
            return 1;
        }

        @Override
        public LongFunction<String> values() {
            return index -> String.join(" ", words);
        }
    }

    record Repeated(String text, long count) implements ListItem {
        @Override
        public LongFunction<String> values() {
            return index -> text;
        }
    }

    /**
     * Exact decimals, with as many decimal places as {@code first} or {@code step} has.
     *
     * @param digits how many digits stand before the point at least
     */
    record Numbers(String first, String step, long count, int digits) implements ListItem {
        /** Whole numbers. A count beyond the limit on rows is refused when the source is read. */
        public static Numbers of(BigInteger first, BigInteger step, BigInteger count, int digits) {
            long bounded = count.max(BigInteger.ZERO)
                    .min(BigInteger.valueOf(RowLimit.MAX_ROWS + 1))
                    .longValueExact();
            return new Numbers(first.toString(), step.toString(), bounded, digits);
        }

        @Override
        public LongFunction<String> values() {
            BigDecimal start = new BigDecimal(first);
            BigDecimal stride = new BigDecimal(step);
            return index ->
                    padded(start.add(stride.multiply(BigDecimal.valueOf(index))).toPlainString());
        }

        private String padded(String number) {
            if (digits <= 1) {
                return number;
            }
            int sign = number.startsWith("-") ? 1 : 0;
            int point = number.indexOf('.');
            int missing = digits - ((point < 0 ? number.length() : point) - sign);
            return missing <= 0 ? number : number.substring(0, sign) + "0".repeat(missing) + number.substring(sign);
        }
    }

    record Letters(String first, long step, long count) implements ListItem {
        @Override
        public LongFunction<String> values() {
            return index -> Character.toString((int) (first.charAt(0) + index * step));
        }
    }

    /** Names from {@code first} to {@code last}, up or down, as {@link AlphanumericRange} counts them. */
    @StoredAs("Odometer")
    record Alphanumeric(String first, String last) implements ListItem {
        @Override
        public long count() {
            return new AlphanumericRange(first, last).count();
        }

        @Override
        public LongFunction<String> values() {
            return new AlphanumericRange(first, last)::valueAt;
        }
    }

    /** Calendar days, written like 2026-02-27. */
    record Days(String first, long step, long count) implements ListItem {
        @Override
        public LongFunction<String> values() {
            LocalDate start = LocalDate.parse(first);
            return index -> start.plusDays(index * step).toString();
        }
    }
}
