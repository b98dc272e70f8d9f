package dev.salvo.system.zone;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Parses a compiled zone file (TZif, version 2 or later), such as {@code /etc/localtime}. */
final class ZoneFileParser {
    private static final int MAGIC = 0x545a6966;
    private static final int TYPE_BYTES = 6;
    /** Some files start with a change long before the first year that Java has. */
    private static final long EARLIEST = -(1L << 40);

    /** The numbers of entries in the block of data that follows. */
    private record Header(int utFlags, int standardFlags, int leapSeconds, int changes, int types, int nameBytes) {
        static Header read(ByteBuffer in) {
            if (in.getInt() != MAGIC || in.get() < '2') {
                throw new IllegalArgumentException();
            }
            skip(in, 15);
            return new Header(in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInt());
        }

        int blockBytes(int timeBytes) {
            return changes * (timeBytes + 1) + types * TYPE_BYTES + nameBytes + standardFlags + utFlags;
        }
    }

    private ZoneFileParser() {}

    /** Throws a {@link DateTimeException} that gives the reason if the bytes are not such a file. */
    static OffsetHistory parse(byte[] bytes) {
        try {
            return read(ByteBuffer.wrap(bytes));
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new DateTimeException("the file is not a zone file that salvo can read", e);
        }
    }

    private static OffsetHistory read(ByteBuffer in) {
        // The data comes twice: with 32-bit times for old readers, and then with 64-bit times.
        Header old = Header.read(in);
        if (old.leapSeconds != 0) {
            throw new DateTimeException("the zone counts leap seconds, and salvo does not");
        }
        skip(in, old.blockBytes(Integer.BYTES));
        Header header = Header.read(in);
        int times = in.position();
        int indexes = times + header.changes * Long.BYTES;
        int types = indexes + header.changes;
        NavigableMap<Long, ZoneOffset> changes = new TreeMap<>();
        for (int i = 0; i < header.changes; i++) {
            int type = Byte.toUnsignedInt(in.get(indexes + i));
            changes.put(
                    Math.max(EARLIEST, in.getLong(times + i * Long.BYTES)),
                    ZoneOffset.ofTotalSeconds(in.getInt(types + type * TYPE_BYTES)));
        }
        skip(in, header.blockBytes(Long.BYTES));
        // The last line is a POSIX rule for the times after the last listed change.
        String rule = StandardCharsets.US_ASCII.decode(in).toString();
        if (rule.length() < 2 || !rule.endsWith("\n")) {
            throw new BufferUnderflowException();
        } else if (!rule.isBlank()) {
            long last = changes.isEmpty() ? EARLIEST : changes.lastKey();
            changes.putAll(PosixZoneParser.parse(rule.strip()).changes().tailMap(last, false));
        }
        return new OffsetHistory(ZoneOffset.ofTotalSeconds(in.getInt(types)), changes);
    }

    private static void skip(ByteBuffer in, int bytes) {
        in.position(in.position() + bytes);
    }
}
