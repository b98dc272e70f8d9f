package dev.salvo.system;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads and writes numbers of bytes as people type them. K, M, G and T are powers of 1024. */
public final class Sizes {
    private static final String UNITS = "KMGT";
    private static final Pattern SIZE =
            Pattern.compile("(\\d{1,20}(?:\\.\\d{1,20})?|\\.\\d{1,20}) ?(?:([KMGT])I?)?B?", Pattern.CASE_INSENSITIVE);

    /** More than any machine has, yet small enough that a few such sizes add up without overflow. */
    private static final BigDecimal MAX_BYTES = BigDecimal.valueOf(1L << 60);

    private Sizes() {}

    /** Such as {@code 512K}, {@code 1.5g}, {@code 8MB} or {@code 2GiB}. A lone number is bytes, and 0 is allowed. */
    public static long parse(String text) {
        Matcher size = SIZE.matcher(text);
        if (!size.matches()) {
            throw new UsageException(Excerpt.quoted(text) + " is not a size. Write it like 512K, 200M or 1.5G.");
        }
        int power = size.group(2) == null ? 0 : UNITS.indexOf(size.group(2).toUpperCase(Locale.ROOT)) + 1;
        BigDecimal bytes = new BigDecimal(size.group(1)).multiply(BigDecimal.valueOf(1L << (10 * power)));
        return bytes.min(MAX_BYTES).setScale(0, RoundingMode.UP).longValue();
    }

    /** Short and rounded down to a tenth: {@code 900B}, {@code 512K}, {@code 1.5G}. */
    public static String format(long bytes) {
        int power = 0;
        while (power < UNITS.length() && bytes >> (10 * power) >= 1024) {
            power++;
        }
        long unit = 1L << (10 * power);
        long tenths = bytes % unit * 10 / unit;
        return bytes / unit + (tenths == 0 ? "" : "." + tenths) + (power == 0 ? 'B' : UNITS.charAt(power - 1));
    }
}
