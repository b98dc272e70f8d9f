package dev.salvo.parameter;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code FROM..TO} and {@code FROM..TO..STEP}. Text of any other shape, such as {@code main..dev}, is a value.
 */
final class RangeParser {
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");
    private static final Pattern LETTER = Pattern.compile("[a-zA-Z]");
    private static final Pattern DAY = Pattern.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}");

    private final String text;
    private final String from;
    private final String to;
    private final @Nullable BigDecimal givenStep;

    private RangeParser(String text, String[] parts) {
        this.text = text;
        this.from = parts[0];
        this.to = parts[1];
        this.givenStep = parts.length == 3 ? new BigDecimal(parts[2]) : null;
    }

    static ListItem parse(String text) {
        if (!text.contains("..")) {
            return new ListItem.Text(text);
        }
        String[] parts = text.split("\\.\\.", 4);
        if (parts.length == 2 || (parts.length == 3 && NUMBER.matcher(parts[2]).matches())) {
            RangeParser range = new RangeParser(text, parts);
            if (range.endsAre(NUMBER)) {
                return range.numbers();
            } else if (range.endsAre(LETTER)) {
                return range.letters();
            } else if (range.endsAre(DAY)) {
                return range.days();
            }
        }
        return new ListItem.Text(text);
    }

    private boolean endsAre(Pattern kind) {
        return kind.matcher(from).matches() && kind.matcher(to).matches();
    }

    private ListItem numbers() {
        BigDecimal first = new BigDecimal(from);
        BigDecimal span = new BigDecimal(to).subtract(first);
        if (givenStep == null && !isWhole(span)) {
            throw badRange("steps of 1 miss its end. Add a step, as in " + text + ".."
                    + span.ulp().toPlainString());
        }
        BigDecimal step = step(span);
        int digits = isPadded(from) || isPadded(to) ? Math.max(digits(from), digits(to)) : 1;
        return new ListItem.Numbers(
                first.setScale(span.scale()).toPlainString(), step.toPlainString(), count(span), digits);
    }

    private ListItem letters() {
        if (Character.isUpperCase(from.charAt(0)) != Character.isUpperCase(to.charAt(0))) {
            throw badRange("its letters differ in case. Write two ranges, as in a..z,A..Z");
        }
        BigDecimal span = BigDecimal.valueOf((long) to.charAt(0) - from.charAt(0));
        return new ListItem.Letters(from, wholeStep(span), count(span));
    }

    private ListItem days() {
        BigDecimal span = BigDecimal.valueOf(epochDay(to) - epochDay(from));
        return new ListItem.Days(from, wholeStep(span), count(span));
    }

    private long epochDay(String day) {
        try {
            return LocalDate.parse(day).toEpochDay();
        } catch (DateTimeException e) {
            throw badRange("the calendar has no day " + day + ". Write YEAR-MONTH-DAY");
        }
    }

    /** The step, signed so that it leads towards the end. */
    private BigDecimal step(BigDecimal span) {
        BigDecimal step = givenStep == null ? BigDecimal.ONE : givenStep;
        if (step.signum() == 0) {
            throw badRange("its step is zero. Leave the step out to count by 1");
        } else if (step.signum() < 0 && span.signum() > 0) {
            throw badRange("it goes up and its step goes down. Drop the minus sign or swap the ends");
        }
        return span.signum() < 0 ? step.abs().negate() : step;
    }

    private long wholeStep(BigDecimal span) {
        BigDecimal step = step(span);
        if (!isWhole(step)) {
            throw badRange("its step is a fraction. Use a whole number");
        }
        return count(span) == 1 ? 1 : step.longValueExact();
    }

    private long count(BigDecimal span) {
        BigDecimal steps = span.divide(step(span), 0, RoundingMode.DOWN);
        if (steps.compareTo(BigDecimal.valueOf(RowLimit.MAX_ROWS)) >= 0) {
            throw RowLimit.tooManyRows("the range " + Excerpt.quoted(text) + " makes");
        }
        return steps.longValueExact() + 1;
    }

    private static boolean isWhole(BigDecimal number) {
        return number.setScale(0, RoundingMode.DOWN).compareTo(number) == 0;
    }

    private static boolean isPadded(String number) {
        return digits(number) > 1 && (number.startsWith("0") || number.startsWith("-0"));
    }

    private static int digits(String number) {
        int point = number.indexOf('.');
        return (point < 0 ? number.length() : point) - (number.startsWith("-") ? 1 : 0);
    }

    private UsageException badRange(String causeAndRemedy) {
        return new UsageException("bad range " + Excerpt.quoted(text) + ": " + causeAndRemedy
                + ".\nTo pass it on as text, start the list with list:");
    }
}
