package dev.salvo.parameter.table;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.salvo.parameter.Source;
import dev.salvo.parameter.text.Encodings;
import dev.salvo.parameter.text.InputMessages;
import dev.salvo.parameter.text.LineReader;
import dev.salvo.parameter.text.TextDecoder;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** A table's characters, read once: decoded, with LF for every line end, and with a bound on a record's length. */
final class TableText extends Reader {
    private static final int HEAD_CHARS = 1 << 20;
    /** Parsers read ahead of the record they are in, by less than this. */
    private static final int READ_AHEAD_BYTES = 64 << 10;

    private final String file;
    private final TextDecoder decoder;
    private final String head;
    private String pending;
    private int position;
    private boolean isAfterCr;
    private long lastLine = 1;
    private long recordLine = 1;
    private long recordBytes;
    private String remedyForLength = "Look for a quote that is never closed.";

    TableText(InputStream stream, Source.Table table) throws IOException {
        file = table.file();
        decoder = decoder(Encodings.peekable(stream), table);
        StringBuilder start = new StringBuilder();
        String more;
        do {
            more = decodeMore();
            start.append(more);
        } while (!more.isEmpty() && start.length() < HEAD_CHARS);
        head = start.toString();
        pending = head;
    }

    private static TextDecoder decoder(PushbackInputStream in, Source.Table table) throws IOException {
        String file = table.file();
        if (Encodings.take(in, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new UsageException(InputMessages.file(file)
                    + " is a workbook in the old format (.xls), or one with a password."
                    + " Save the sheet as CSV (UTF-8), or as .xlsx without a password, and name that file.");
        }
        Charset named = table.encoding() == null ? null : Encodings.named(table.encoding());
        Charset charset = Encodings.takeByteOrderMark(in);
        if (charset == null) {
            charset = named == null ? unmarkedUtf16(in) : named;
        }
        if (charset == null) {
            return new TextDecoder(in, file, UTF_8, TextDecoder.OnInvalidBytes.GUESS);
        }
        boolean keepsBytes = charset.equals(UTF_8) && charset.equals(named);
        return new TextDecoder(
                in, file, charset, keepsBytes ? TextDecoder.OnInvalidBytes.KEEP : TextDecoder.OnInvalidBytes.REFUSE);
    }

    /** Detects UTF-16 without a byte order mark: in no other encoding is every second byte NUL. */
    private static @Nullable Charset unmarkedUtf16(PushbackInputStream in) throws IOException {
        byte[] start = in.readNBytes(Encodings.BOM_BYTES);
        in.unread(start);
        if (start.length < Encodings.BOM_BYTES) {
            return null;
        } else if (start[0] != 0 && start[1] == 0 && start[2] != 0 && start[3] == 0) {
            return UTF_16LE;
        }
        return start[0] == 0 && start[1] != 0 && start[2] == 0 && start[3] != 0 ? UTF_16BE : null;
    }

    /** The start of the text, from which its format is detected. */
    String head() {
        return head;
    }

    boolean isLongerThanHead() {
        return head.length() >= HEAD_CHARS;
    }

    /** The line that showed the file not to be UTF-8, or 0. */
    long guessedAtLine() {
        return decoder.guessedAtLine();
    }

    String guessedEncoding() {
        return decoder.guessedName();
    }

    /** Starts to measure a new record. */
    void beginRecord(long line) {
        recordLine = line;
        recordBytes = 0;
    }

    long recordLine() {
        return recordLine;
    }

    void setRemedyForLength(String remedy) {
        remedyForLength = remedy;
    }

    UsageException tooLong() {
        return InputMessages.fault(
                file, recordLine, "this record is longer than the limit of 16 MiB a line or cell. " + remedyForLength);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (position == pending.length()) {
            pending = decodeMore();
            position = 0;
            if (pending.isEmpty()) {
                return -1;
            }
        }
        int count = Math.min(length, pending.length() - position);
        pending.getChars(position, position + count, target, offset);
        position += count;
        recordBytes += count;
        if (recordBytes > LineReader.MAX_LINE_BYTES + READ_AHEAD_BYTES) {
            throw tooLong();
        }
        return count;
    }

    private String decodeMore() throws IOException {
        String text = decoder.next();
        if (isAfterCr && text.startsWith("\n")) {
            text = text.length() > 1 ? text.substring(1) : decoder.next();
        }
        isAfterCr = text.endsWith("\r");
        text = text.replace("\r\n", "\n").replace('\r', '\n');
        int nul = text.indexOf('\0');
        lastLine += lineEnds(nul < 0 ? text : text.substring(0, nul));
        if (nul >= 0) {
            throw InputMessages.fault(
                    file, lastLine, "a NUL byte, so this is not text. Save the table as CSV, or name its --encoding.");
        }
        return text;
    }

    static int lineEnds(String text) {
        int count = 0;
        for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
            count++;
        }
        return count;
    }

    @Override
    public void close() {
        // The stream belongs to whoever opened it.
    }
}
