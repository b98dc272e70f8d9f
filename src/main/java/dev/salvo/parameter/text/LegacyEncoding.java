package dev.salvo.parameter.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;

/** The encodings that a table may be in if it is neither Unicode nor Windows-1252. Of two that fit, the first wins. */
enum LegacyEncoding {
    CP949("CP949", 0xB0A1, 0xC8FE, "EUC-KR"),
    SHIFT_JIS("CP932", 0x8140, 0x9872, "SHIFT_JIS"),
    GBK("GBK", 0xB0A1, 0xD7F9, "GB18030"),
    EUC_JP("EUC-JP", 0xA4A1, 0xCFD3, "EUC-JP"),
    BIG5("Big5", 0xA440, 0xC67E, "BIG5"),
    WINDOWS_1251("Windows-1251", "оеаинтсрвлкмі", "WINDOWS-1251"),
    KOI8_R("KOI8-R", "оеаинтсрвлкм", "KOI8-R"),
    CP866("CP866", "оеаинтсрвлкм", "IBM866"),
    WINDOWS_1253("Windows-1253", "αάοόιίεέτσςνηρ", "WINDOWS-1253", "ISO-8859-7"),
    WINDOWS_1255("Windows-1255", "יוהלארמתבש", "WINDOWS-1255"),
    WINDOWS_1256("Windows-1256", "اليمونرتبةدع"),
    WINDOWS_1250("Windows-1250", "áäąăčćďéěęíłňńóöőřšśşťţúůüűýžźż"),
    MAC_ROMAN("MacRoman", "áàâäãåçéèêíñóôöøúüßµ°"),
    CP850("CP850", "áàâäãåçéèêíñóôöøúüßµ°");

    /** The share of a text that its alphabet's most frequent letters reach, and that a wrong reading rarely does. */
    private static final double USUAL_SHARE = 0.65;

    /** Spaces and punctuation, which say nothing of how well an encoding fits. */
    private static final String UNCOUNTED = "\u00A0\u3000«»“”–—№°、。，（）：・";

    private final String label;
    private final String frequentLetters;
    private final int firstFrequentCode;
    private final int lastFrequentCode;
    private final String detectorNames;

    LegacyEncoding(String label, String frequentLetters, String... detectorNames) {
        this(label, frequentLetters, 0, 0, String.join(" ", detectorNames));
    }

    /** The East Asian standards put their frequent characters in one range of two-byte codes. */
    LegacyEncoding(String label, int firstFrequentCode, int lastFrequentCode, String detectorName) {
        this(label, "", firstFrequentCode, lastFrequentCode, detectorName);
    }

    LegacyEncoding(String label, String frequentLetters, int first, int last, String detectorNames) {
        this.label = label;
        this.frequentLetters = frequentLetters;
        this.firstFrequentCode = first;
        this.lastFrequentCode = last;
        this.detectorNames = detectorNames;
    }

    /** The name in messages, which {@code --encoding} accepts. */
    String label() {
        return label;
    }

    Charset charset() {
        return Encodings.named(label);
    }

    boolean isEastAsian() {
        return frequentLetters.isEmpty();
    }

    boolean isDetectedAs(String name) {
        return List.of(detectorNames.split(" ")).contains(name);
    }

    /** How much the bytes look like text in this encoding, from 0 to 1. */
    double fit(byte[] sample) {
        Charset charset = charset();
        String text;
        try {
            text = " " + charset.newDecoder().decode(ByteBuffer.wrap(sample)) + " ";
        } catch (CharacterCodingException e) {
            return 0;
        }
        int counted = 0;
        int frequent = 0;
        for (int i = 1; i < text.length() - 1; i++) {
            char c = text.charAt(i);
            if (isSignOfRelatedEncoding(c)) {
                return 0;
            } else if (c >= 0x80 && UNCOUNTED.indexOf(c) < 0) {
                counted++;
                boolean isFrequent = isEastAsian()
                        ? hasFrequentCode(c, charset)
                        : isFrequentLetter(text.charAt(i - 1), c, text.charAt(i + 1));
                frequent += isFrequent ? 1 : 0;
            }
        }
        double share = (double) frequent / Math.max(1, counted);
        return isEastAsian() || isLatin() ? share : Math.min(1, share / USUAL_SHARE);
    }

    /** KOI8-U has letters where KOI8-R draws boxes, and ISO-8859-7 has one where Windows-1253 has the pilcrow. */
    private boolean isSignOfRelatedEncoding(char c) {
        return !isEastAsian() && (c == '¶' || Character.UnicodeBlock.BOX_DRAWING.equals(Character.UnicodeBlock.of(c)));
    }

    private boolean isLatin() {
        return this == WINDOWS_1250 || this == MAC_ROMAN || this == CP850;
    }

    private boolean hasFrequentCode(char c, Charset charset) {
        byte[] bytes = String.valueOf(c).getBytes(charset);
        if (bytes.length != 2) {
            return false;
        }
        int code = ByteBuffer.wrap(bytes).getChar();
        // CP949 and GBK put rare characters between the rows of the older standards that they extend.
        boolean isExtension = (this == CP949 || this == GBK) && (code & 0xFF) < 0xA1;
        return code >= firstFrequentCode && code <= lastFrequentCode && !isExtension;
    }

    /** An accented Latin letter stands beside ASCII letters, and a letter of another alphabet does not. */
    private boolean isFrequentLetter(char before, char c, char after) {
        return frequentLetters.indexOf(Character.toLowerCase(c)) >= 0
                && !(Character.isLowerCase(before) && Character.isUpperCase(c))
                && isLatin() == (isAsciiLetter(before) || isAsciiLetter(after));
    }

    private static boolean isAsciiLetter(char c) {
        return c < 0x80 && Character.isLetter(c);
    }
}
