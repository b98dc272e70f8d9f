package dev.salvo.dialect.xargs;

import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.math.BigInteger;

/** Parses the numbers of xargs's options. */
final class Count {
    /** Scripts give huge numbers to mean no limit, so larger ones are lowered to this, and not refused. */
    private static final BigInteger MOST = BigInteger.valueOf(Integer.MAX_VALUE - 1);

    private Count() {}

    /** Blanks may lead, as they do in the output of BSD's {@code wc -l}. */
    static int parse(String text, int least) {
        int count = text.matches("\\s*\\+?[0-9]+")
                ? new BigInteger(text.strip()).min(MOST).intValue()
                : -1;
        if (count < least) {
            throw new UsageException(Excerpt.quoted(text) + " is not a whole number of " + least + " or more.");
        }
        return count;
    }
}
