package dev.salvo.system.terminal;

import dev.salvo.system.Bytes;
import java.util.regex.Pattern;

/** Measures and cuts text by the columns that it takes on a terminal. */
public final class TerminalText {
    private static final String DOTS = "...";

    /** A control sequence, a string such as a window title, or a short escape. The text may end in the middle of one. */
    private static final Pattern ESCAPE_SEQUENCE =
            Pattern.compile("\\e\\[[0-?]*[ -/]*[@-~]?|\\e[\\]PX^_][^\\a\\e\\n]*\\a?|\\e[ -/]*[0-~]?");

    /** The first and last of each range of characters that take two columns: East Asian scripts, and emoji. */
    private static final int[] WIDE = {
        0x1100, 0x115F, 0x231A, 0x231B, 0x23E9, 0x23EC, 0x23F0, 0x23F0, 0x23F3, 0x23F3, 0x2614, 0x2615, 0x26A1, 0x26A1,
        0x26AA, 0x26AB, 0x26D4, 0x26D4, 0x2705, 0x2705, 0x2728, 0x2728, 0x274C, 0x274C, 0x274E, 0x274E, 0x2753, 0x2755,
        0x2757, 0x2757, 0x2B1B, 0x2B1C, 0x2B50, 0x2B50, 0x2B55, 0x2B55, 0x2E80, 0xA4CF, 0xAC00, 0xD7A3, 0xF900, 0xFAFF,
        0xFE30, 0xFE6F, 0xFF01, 0xFF60, 0xFFE0, 0xFFE6, 0x1F300, 0x1F64F, 0x1F680, 0x1F6FF, 0x1F7E0, 0x1F7EB, 0x1F900,
        0x1FAFF, 0x20000, 0x3FFFD
    };

    private TerminalText() {}

    /** Drops colours, cursor movements and the like. Other control characters stay, for {@link Bytes#printable}. */
    public static String withoutEscapeSequences(String text) {
        return ESCAPE_SEQUENCE.matcher(text).replaceAll("");
    }

    /** The columns that a text without control characters takes. */
    public static int width(String text) {
        return text.codePoints().map(TerminalText::widthOf).sum();
    }

    private static int widthOf(int character) {
        int type = Character.getType(character);
        if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK || type == Character.FORMAT) {
            return 0;
        }
        for (int i = 0; i < WIDE.length && character >= WIDE[i]; i += 2) {
            if (character <= WIDE[i + 1]) {
                return 2;
            }
        }
        return 1;
    }

    /** The text made {@linkplain Bytes#printable printable}, in at most so many columns. Three dots mark a cut. */
    public static String cut(String text, int columns) {
        String printable = Bytes.printable(text);
        if (width(printable) <= columns) {
            return printable;
        }
        String dots = columns > DOTS.length() ? DOTS : "";
        int room = columns - dots.length();
        int end = 0;
        while (end < printable.length() && widthOf(printable.codePointAt(end)) <= room) {
            room -= widthOf(printable.codePointAt(end));
            end = printable.offsetByCodePoints(end, 1);
        }
        return printable.substring(0, end) + dots;
    }

    /** As {@link #cut}, and filled with spaces to exactly so many columns. */
    public static String padded(String text, int columns) {
        String cut = cut(text, columns);
        return cut + " ".repeat(Math.max(0, columns - width(cut)));
    }
}
