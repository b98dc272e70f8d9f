package dev.salvo.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.zip.CRC32;

/**
 * Converts between the system's bytes and strings without loss, whatever the locale.
 *
 * <p>Valid UTF-8 becomes the characters it spells. Any other byte B becomes the lone surrogate U+DC00 + B, which no
 * valid text contains, and turns back into B on the way out. Every string in salvo is of this kind.
 */
public final class Bytes {
    /** Orders as the encoded bytes do, which for valid text is by code point. */
    public static final Comparator<String> ORDER = (a, b) -> Arrays.compareUnsigned(encode(a), encode(b));

    private static final int ESCAPE_BASE = 0xDC00;

    private Bytes() {}

    public static String decode(byte[] bytes) {
        return decode(bytes, 0, bytes.length);
    }

    public static String decode(byte[] bytes, int offset, int length) {
        String text = new String(bytes, offset, length, UTF_8);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes, offset, length);
        CharBuffer out = CharBuffer.allocate(length);
        while (decoder.decode(in, out, true).isError()) {
            out.put((char) (ESCAPE_BASE + (in.get() & 0xFF)));
        }
        return out.flip().toString();
    }

    /** Decodes a small text file: drops a byte-order mark, reads UTF-16 if so marked, and turns line ends into LF. */
    public static String decodeDocument(byte[] bytes) {
        boolean isUtf16 = bytes.length > 1 && bytes[0] + bytes[1] == -3 && (bytes[0] == -1 || bytes[1] == -1);
        String text = isUtf16 ? new String(bytes, StandardCharsets.UTF_16) : decode(bytes);
        text = text.startsWith("\uFEFF") ? text.substring(1) : text;
        int firstLineEnd = text.indexOf('\n');
        if (firstLineEnd < 0) {
            return text.replace('\r', '\n');
        }
        return firstLineEnd > 0 && text.charAt(firstLineEnd - 1) == '\r' ? text.replace("\r\n", "\n") : text;
    }

    public static byte[] encode(String text) {
        // The encoder writes ? for a lone surrogate, so text without a ? needs no slow search of its characters.
        byte[] plain = text.getBytes(UTF_8);
        int escape = hasQuestionMark(plain) ? nextEscape(text, 0) : -1;
        if (escape < 0) {
            return plain;
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream(text.length());
        int start = 0;
        for (; escape >= 0; escape = nextEscape(text, start)) {
            out.writeBytes(text.substring(start, escape).getBytes(UTF_8));
            out.write(text.charAt(escape) - ESCAPE_BASE);
            start = escape + 1;
        }
        out.writeBytes(text.substring(start).getBytes(UTF_8));
        return out.toByteArray();
    }

    private static boolean hasQuestionMark(byte[] bytes) {
        for (byte b : bytes) {
            if (b == '?') {
                return true;
            }
        }
        return false;
    }

    /** The text with control characters and raw bytes spelled out, so that a terminal cannot act on them. */
    public static String printable(String text) {
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            if (c == '\n') {
                out.append("\\n");
            } else if (c == '\t') {
                out.append("\\t");
            } else if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
                out.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
            } else {
                out.appendCodePoint(c);
            }
        });
        return out.toString();
    }

    private static int nextEscape(String text, int from) {
        for (int i = from; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= ESCAPE_BASE + 0x80
                    && c <= ESCAPE_BASE + 0xFF
                    && (i == 0 || !Character.isHighSurrogate(text.charAt(i - 1)))) {
                return i;
            }
        }
        return -1;
    }

    /** Tells whether a text has changed. It is no defence against a change that is meant to go unnoticed. */
    public static long checksum(String text) {
        CRC32 sum = new CRC32();
        sum.update(encode(text));
        return sum.getValue();
    }
}
