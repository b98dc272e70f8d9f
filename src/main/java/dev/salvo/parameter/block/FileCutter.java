package dev.salvo.parameter.block;

import java.io.IOException;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * Finds the blocks of a regular file, one after another, in constant memory and with no limit on a record's length.
 *
 * <p>For blocks by size of single lines, null records, FASTA or a record start, it reads only near each cut. For FASTQ,
 * CSV, records of several lines, or a number of records, it reads each block through. Malformed input is a
 * {@code UsageException} when the cutter reaches it, so a caller that wants to know first must list all the blocks.
 */
public final class FileCutter {
    private final BlockFinder finder;
    private final ByteRange header;
    private long offset;

    /**
     * Reads the header. The caller closes the file, whose position is not used.
     *
     * @param name what messages call the file
     */
    public FileCutter(Cut cut, FileChannel file, String name) throws IOException {
        finder = new BlockFinder(new FileWindow(file), name, cut);
        offset = finder.headerEnd();
        header = new ByteRange(0, offset);
    }

    /** The header, which is empty if there is none. */
    public ByteRange header() {
        return header;
    }

    /** The next block, which is never empty, or null after the last. */
    public @Nullable ByteRange next() throws IOException {
        long end = finder.blockEnd(offset);
        if (end == InputWindow.NONE) {
            return null;
        }
        ByteRange block = new ByteRange(offset, end - offset);
        offset = end;
        return block;
    }
}
