package dev.salvo.history.store;

import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A meta page of a BoltDB file, the format of the original pll's checkpoints. The file begins with two of them, and
 * its transactions overwrite them in turn.
 *
 * @param root the page that lists the buckets
 */
public record BoltHeader(int version, int pageSize, long root, long pageCount, long transaction) {
    private static final int MAGIC = 0xED0CDAED;
    private static final int MIN_PAGE_SIZE = 1024;
    private static final int MAX_PAGE_SIZE = 64 * 1024;

    // Where the fields of a meta page are.
    private static final int MAGIC_AT = 16;
    private static final int VERSION_AT = 20;
    private static final int PAGE_SIZE_AT = 24;
    private static final int ROOT_AT = 32;
    private static final int PAGE_COUNT_AT = 56;
    private static final int TRANSACTION_AT = 64;
    private static final int CHECKSUM_AT = 72;
    private static final int END = 80;

    /** Whether this is a BoltDB file, sound or damaged. */
    public static boolean isIn(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (FileChannel channel = FileChannel.open(file)) {
            return isIn(channel);
        } catch (IOException e) {
            throw SalvoException.systemError("cannot read " + Bytes.printable(FileNames.text(file)), e);
        }
    }

    public static boolean isIn(FileChannel file) throws IOException {
        ByteBuffer start = PrivateFiles.read(file, 0, MAX_PAGE_SIZE + END).order(ByteOrder.LITTLE_ENDIAN);
        return (start.limit() >= VERSION_AT && start.getInt(MAGIC_AT) == MAGIC)
                || latest(start).isPresent();
    }

    /** The later of the two meta pages, or the only sound one, as after a power cut during a transaction. */
    public static Optional<BoltHeader> latest(ByteBuffer file) {
        Optional<BoltHeader> first = at(file, 0);
        if (first.isPresent()) {
            return at(file, first.get().pageSize)
                    .filter(second -> second.transaction > first.get().transaction)
                    .or(() -> first);
        }
        // Only the first page could say where the second begins, so each page size is tried.
        for (int pageSize = MIN_PAGE_SIZE; pageSize <= MAX_PAGE_SIZE; pageSize *= 2) {
            Optional<BoltHeader> second = at(file, pageSize);
            if (second.isPresent() && second.get().pageSize == pageSize) {
                return second;
            }
        }
        return Optional.empty();
    }

    private static Optional<BoltHeader> at(ByteBuffer file, int start) {
        if (start > file.limit() - END) {
            return Optional.empty();
        }
        ByteBuffer page = file.slice(start, END).order(ByteOrder.LITTLE_ENDIAN);
        long fnv1a = 0xcbf29ce484222325L;
        for (int i = MAGIC_AT; i < CHECKSUM_AT; i++) {
            fnv1a = (fnv1a ^ Byte.toUnsignedInt(page.get(i))) * 0x100000001b3L;
        }
        int pageSize = page.getInt(PAGE_SIZE_AT);
        if (page.getInt(MAGIC_AT) != MAGIC || fnv1a != page.getLong(CHECKSUM_AT) || pageSize < MIN_PAGE_SIZE) {
            return Optional.empty();
        }
        return Optional.of(new BoltHeader(
                page.getInt(VERSION_AT),
                pageSize,
                page.getLong(ROOT_AT),
                page.getLong(PAGE_COUNT_AT),
                page.getLong(TRANSACTION_AT)));
    }

    /** What to tell someone who gave a BoltDB file to a command that cannot use it. */
    public static String advice(String name) {
        return Bytes.printable(name) + " is a BoltDB file, as the original pll writes. It was left as it is."
                + " `salvo pll -c FILE TEMPLATE` goes on with such a checkpoint, and `salvo pll -d -c FILE` lists it.";
    }
}
