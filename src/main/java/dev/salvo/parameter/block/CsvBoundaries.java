package dev.salvo.parameter.block;

import static dev.salvo.parameter.block.InputWindow.END;
import static dev.salvo.parameter.block.InputWindow.NONE;
import static dev.salvo.parameter.block.InputWindow.NO_LIMIT;

import dev.salvo.system.UsageException;
import java.io.IOException;

/**
 * A record ends at a line break outside quotes, so every byte must be read. A quote opens a quoted field only at the
 * start of a field. Elsewhere it is text, as in {@code 5" disk}.
 *
 * <p>The delimiter tells where a field starts. It is the comma, unless the first record that has any delimiter has more
 * tabs, semicolons or bars. Up to the end of that record, all four count.
 */
final class CsvBoundaries extends BoundaryRule {
    private static final String DELIMITERS = ",\t;|";
    private static final String BYTE_ORDER_MARK = "\u00EF\u00BB\u00BF";
    private static final byte QUOTE = '"';
    private static final int UNKNOWN = -2;

    private final String name;
    private int delimiter = UNKNOWN;

    CsvBoundaries(InputWindow input, String name) {
        super(input);
        this.name = name;
    }

    @Override
    void checkStart() throws IOException {
        if ((input.at(0) == 0xFF && input.at(1) == 0xFE) || (input.at(0) == 0xFE && input.at(1) == 0xFF)) {
            throw new UsageException(name + " is UTF-16 text, in which a cut would split a character."
                    + " Convert it with iconv -f UTF-16 -t UTF-8.");
        }
    }

    @Override
    long headerLineEnd(long start) throws IOException {
        return next(start, NO_LIMIT);
    }

    @Override
    long next(long start, long limit) throws IOException {
        return delimiter == UNKNOWN ? nextWithAnyDelimiter(start, limit) : nextWithKnownDelimiter(start, limit);
    }

    /** Goes from quote to quote, which is several times faster than a look at each byte. */
    private long nextWithKnownDelimiter(long start, long limit) throws IOException {
        long offset = start;
        while (offset != NONE) {
            long end = input.afterEither(NEWLINE, QUOTE, offset, limit);
            if (end == NONE || end == offset || input.at(end - 1) != QUOTE) {
                return end;
            }
            long quote = end - 1;
            offset = quote == start || input.at(quote - 1) == delimiter ? afterQuotedField(quote, limit) : end;
        }
        return NONE;
    }

    private long nextWithAnyDelimiter(long start, long limit) throws IOException {
        int[] counts = new int[DELIMITERS.length()];
        long offset = start == 0 && hasByteOrderMark() ? BYTE_ORDER_MARK.length() : start;
        boolean isFieldStart = true;
        while (offset != NONE && offset <= limit) {
            int c = input.at(offset);
            if (c == END) {
                return offset;
            }
            if (c == '\n' && offset < limit) {
                chooseDelimiter(counts);
                return offset + 1;
            }
            offset = c == QUOTE && isFieldStart ? afterQuotedField(offset, limit) : offset + 1;
            isFieldStart = DELIMITERS.indexOf(c) >= 0;
            if (isFieldStart) {
                counts[DELIMITERS.indexOf(c)]++;
            }
        }
        return NONE;
    }

    private boolean hasByteOrderMark() throws IOException {
        return input.at(0) == BYTE_ORDER_MARK.charAt(0)
                && input.latin1(0, BYTE_ORDER_MARK.length()).equals(BYTE_ORDER_MARK);
    }

    private void chooseDelimiter(int[] counts) {
        int most = 0;
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] > most) {
                most = counts[i];
                delimiter = DELIMITERS.charAt(i);
            }
        }
    }

    /** The offset after the closing quote, or {@link InputWindow#NONE} if that is above the limit. */
    private long afterQuotedField(long opening, long limit) throws IOException {
        long quote = opening;
        do {
            long end = input.after(QUOTE, quote + 1, limit);
            if (end == NONE) {
                return NONE;
            }
            if (end == quote + 1 || input.at(end - 1) != QUOTE) {
                throw new UsageException(name + ": the quote at byte offset " + opening
                        + " opens a CSV field that is never closed. Close it, or cut the input as lines.");
            }
            quote = end;
        } while (input.at(quote) == QUOTE);
        return quote;
    }
}
