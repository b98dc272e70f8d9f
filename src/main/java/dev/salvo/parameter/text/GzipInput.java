package dev.salvo.parameter.text;

import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Unpacks gzip (RFC 1952) as it arrives, with any number of members, as bgzip and {@code cat a.gz b.gz} make them.
 *
 * <p>Java's {@code GZIPInputStream} would give a short list without an error: it ends in silence where a later
 * member's header is damaged, or has not yet come through a pipe.
 */
final class GzipInput extends InputStream {
    /** Above what lists of similar paths reach, and below the 229 that `gzip -1` makes of one byte repeated. */
    private static final int MAX_EXPANSION = 200;

    private static final long ALWAYS_ALLOWED_BYTES = 32 << 20;
    private static final int HAS_HEADER_CHECKSUM = 2;
    private static final int HAS_EXTRA_FIELD = 4;
    private static final int HAS_NAME = 8;
    private static final int HAS_COMMENT = 16;
    private static final int RESERVED_FLAGS = 0xE0;

    private final InputStream in;
    private final String file;
    private final ByteBuffer packed = ByteBuffer.allocate(16 << 10).flip();
    private final Inflater inflater = new Inflater(true);
    private final CRC32 checksum = new CRC32();
    private long packedBytes;
    private long unpackedBytes;
    private boolean isInMember;
    private boolean hasEnded;

    GzipInput(InputStream in, String file) {
        this.in = in;
        this.file = file;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        while (!hasEnded) {
            if (!isInMember) {
                beginMemberOrEnd();
            } else if (inflater.finished()) {
                endMember();
            } else {
                int count = inflate(target, offset, length);
                if (count > 0) {
                    return count;
                } else if (!inflater.finished() && !hasMore()) {
                    throw cutOff();
                }
            }
        }
        return -1;
    }

    private int inflate(byte[] target, int offset, int length) {
        int count;
        try {
            inflater.setInput(packed);
            count = inflater.inflate(target, offset, length);
        } catch (DataFormatException e) {
            throw damaged("its data cannot be unpacked");
        }
        checksum.update(target, offset, count);
        unpackedBytes += count;
        if (unpackedBytes > Math.max(ALWAYS_ALLOWED_BYTES, MAX_EXPANSION * packedBytes)) {
            throw new UsageException(InputMessages.file(file) + " expands beyond the limit of " + MAX_EXPANSION
                    + " times its size. If you trust it, unpack it first, or pipe it through `zcat`.");
        }
        return count;
    }

    private void beginMemberOrEnd() throws IOException {
        // Tapes and some archivers pad a file with zeros.
        while (hasMore() && packed.get(packed.position()) == 0) {
            packed.get();
        }
        if (!packed.hasRemaining()) {
            hasEnded = true;
            inflater.end();
            return;
        }
        skipHeader();
        inflater.reset();
        checksum.reset();
        isInMember = true;
    }

    private void skipHeader() throws IOException {
        if (number(1) != 0x1F || number(1) != 0x8B || number(1) != 8) {
            throw damaged("other bytes follow the compressed data");
        }
        long flags = number(1);
        if ((flags & RESERVED_FLAGS) != 0) {
            throw damaged("a header is invalid");
        }
        skipBytes(6); // the time, the level of compression and the operating system
        if ((flags & HAS_EXTRA_FIELD) != 0) {
            skipBytes(number(2));
        }
        int texts = Long.bitCount(flags & (HAS_NAME | HAS_COMMENT));
        while (texts > 0) {
            texts -= number(1) == 0 ? 1 : 0;
        }
        if ((flags & HAS_HEADER_CHECKSUM) != 0) {
            skipBytes(2);
        }
    }

    private void endMember() throws IOException {
        if (number(4) != checksum.getValue() || number(4) != (inflater.getBytesWritten() & 0xFFFFFFFFL)) {
            throw damaged("its checksum or length is wrong");
        }
        isInMember = false;
    }

    private void skipBytes(long count) throws IOException {
        for (long i = 0; i < count; i++) {
            number(1);
        }
    }

    /** Reads an unsigned number, low byte first. */
    private long number(int bytes) throws IOException {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            if (!hasMore()) {
                throw cutOff();
            }
            value |= (packed.get() & 0xFFL) << (8 * i);
        }
        return value;
    }

    private boolean hasMore() throws IOException {
        if (!packed.hasRemaining()) {
            int count = Math.max(0, in.read(packed.array(), 0, packed.capacity()));
            packed.position(0).limit(count);
            packedBytes += count;
        }
        return packed.hasRemaining();
    }

    private UsageException cutOff() {
        return damaged("it is cut off before its end");
    }

    private UsageException damaged(String cause) {
        return new UsageException(InputMessages.file(file) + " is a damaged gzip file: " + cause
                + ". Copy or compress it again; `gzip -t` checks a file.");
    }
}
