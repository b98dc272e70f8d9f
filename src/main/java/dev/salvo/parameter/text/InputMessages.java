package dev.salvo.parameter.text;

import dev.salvo.system.Bytes;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.io.IOException;

/** The phrases that messages about input share. */
public final class InputMessages {
    private InputMessages() {}

    public static String file(String name) {
        return name.equals(TextFiles.STDIN) ? "stdin" : Bytes.printable(name);
    }

    public static String place(String file, long line) {
        return file(file) + ", line " + line;
    }

    public static UsageException fault(String file, long line, String causeAndRemedy) {
        return new UsageException(place(file, line) + ": " + causeAndRemedy);
    }

    public static UsageException unreadable(String file, IOException cause) {
        return new UsageException("cannot read " + file(file) + ": " + SalvoException.reason(cause), cause);
    }

    public static String amount(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
