package dev.salvo.parameter;

import dev.salvo.system.Bytes;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.io.IOException;

/** The phrases that messages about input share. */
final class Wording {
    private static final int EXCERPT_LENGTH = 60;

    private Wording() {}

    static String file(String name) {
        return name.equals(Source.STDIN) ? "stdin" : Bytes.printable(name);
    }

    static String place(String file, long line) {
        return file(file) + ", line " + line;
    }

    static UsageException fault(String file, long line, String causeAndRemedy) {
        return new UsageException(place(file, line) + ": " + causeAndRemedy);
    }

    static UsageException unreadable(String file, IOException cause) {
        return new UsageException("cannot read " + file(file) + ": " + SalvoException.reason(cause), cause);
    }

    /** The start of a text, in quotes and safe for a terminal. */
    static String excerpt(String text) {
        boolean isLong = text.codePointCount(0, text.length()) > EXCERPT_LENGTH;
        String shown = isLong ? text.substring(0, text.offsetByCodePoints(0, EXCERPT_LENGTH)) + "..." : text;
        return "'" + Bytes.printable(shown) + "'";
    }

    static String amount(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
