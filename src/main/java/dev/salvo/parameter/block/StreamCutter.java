package dev.salvo.parameter.block;

import dev.salvo.system.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream into blocks, and gives each as soon as its end is known. It reads only during a call, on the caller's
 * thread, and holds one buffer besides those of the blocks that are not yet released. Malformed input, or a block over
 * the limit, is a {@link UsageException}.
 */
public final class StreamCutter {
    /** The most bytes in a block, and so in a record, unless the block size is larger. */
    public static final int RECORD_LIMIT = 256 << 20;

    /** The largest block size for a stream, whose blocks are held in arrays. */
    public static final int MAX_BLOCK_SIZE = 1 << 30;

    private final StreamWindow input;
    private final BlockFinder finder;
    private byte @Nullable [] header;
    private long offset;

    /**
     * Reads nothing yet. The caller closes the stream.
     *
     * @param name what messages call the stream
     */
    public StreamCutter(Cut cut, InputStream in, String name) {
        this(cut, in, name, RECORD_LIMIT);
    }

    StreamCutter(Cut cut, InputStream in, String name, int recordLimit) {
        if (cut.blockSize() > MAX_BLOCK_SIZE) {
            throw new UsageException("the blocks of " + name + " are held in memory, so the block size can be at most"
                    + " 1G. Use a smaller size, or give the input as a file.");
        }
        input = new StreamWindow(in, name, cut, (int) Math.max(recordLimit, cut.blockSize()));
        finder = new BlockFinder(input, name, cut);
    }

    /** The header, which is empty if there is none. The first call reads it, and every call gives the same array. */
    public byte[] header() throws IOException {
        if (header == null) {
            offset = finder.headerEnd();
            StreamBlock lines = input.take(offset);
            header = Arrays.copyOfRange(lines.buffer(), lines.start(), lines.start() + lines.length());
            lines.release();
        }
        return header;
    }

    /** The next block, which is never empty and lacks the header, or null after the last. */
    public @Nullable StreamBlock next() throws IOException {
        header();
        long end = finder.blockEnd(offset);
        if (end == InputWindow.NONE) {
            return null;
        }
        offset = end;
        return input.take(end);
    }
}
