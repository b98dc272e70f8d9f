package dev.salvo.report.results;

import dev.salvo.system.Bytes;
import java.util.regex.Pattern;

/** Guards the text of a CSV cell, so that no spreadsheet reads it as a formula or a number. */
public final class SpreadsheetText {
    /** Where the list separator is a semicolon, a spreadsheet starts a cell after one, quoted or not. */
    private static final Pattern FORMULA_AFTER_SEMICOLON = Pattern.compile(";(?=[\\s\"]*+[=+@-])");

    private SpreadsheetText() {}

    /** An apostrophe goes before whatever does not start as a word or a path does. */
    public static String of(String text) {
        String line = FORMULA_AFTER_SEMICOLON
                .matcher(Bytes.printable(text.stripTrailing()))
                .replaceAll(";'");
        boolean isPlain = line.isEmpty()
                || Character.isLetter(line.codePointAt(0))
                || line.startsWith("/")
                || line.startsWith("./");
        return isPlain ? line : "'" + line;
    }
}
