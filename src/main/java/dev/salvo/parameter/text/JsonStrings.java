package dev.salvo.parameter.text;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Finds JSON escapes that no argument can hold: NUL, and an unpaired surrogate. */
public final class JsonStrings {
    private JsonStrings() {}

    /** The first such escape, if any. Escapes for raw bytes, which Python writes in file names, are allowed. */
    public static @Nullable String unusableEscape(String value) {
        int i = 0;
        while (i < value.length()) {
            int c = value.codePointAt(i);
            if (c == 0 || (c >= 0xD800 && c < 0xDC80) || (c > 0xDCFF && c <= 0xDFFF)) {
                return "\\u" + HexFormat.of().toHexDigits((char) c);
            }
            i += Character.charCount(c);
        }
        return null;
    }
}
