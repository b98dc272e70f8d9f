package dev.salvo.process.os;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * The writing end of a child's stdin, for large amounts, and for one thread. A child may stop reading at any time, so
 * that is no error: the methods then return false. This class copies through the heap, which works with any pipe.
 */
public class BlockPipe implements Closeable {
    private static final int PIECE_BYTES = 64 << 10;

    private final OutputStream pipe;

    BlockPipe(OutputStream pipe) {
        this.pipe = pipe;
    }

    /** Writes the buffer's remaining bytes, and leaves its position alone. */
    public boolean write(ByteBuffer bytes) {
        byte[] piece = new byte[Math.min(PIECE_BYTES, bytes.remaining())];
        try {
            for (int at = bytes.position(); at < bytes.limit(); at += piece.length) {
                int count = Math.min(piece.length, bytes.limit() - at);
                bytes.get(at, piece, 0, count);
                pipe.write(piece, 0, count);
            }
            pipe.flush();
            return true;
        } catch (IOException readerHasGone) {
            return false;
        }
    }

    /**
     * Writes a part of a file.
     *
     * @throws IOException if the file cannot be read, or ends too early
     */
    public boolean send(Path file, long offset, long length) throws IOException {
        ByteBuffer piece = ByteBuffer.allocate(PIECE_BYTES);
        try (FileChannel channel = FileChannel.open(file)) {
            for (long done = 0; done < length; done += piece.limit()) {
                piece.clear().limit((int) Math.min(PIECE_BYTES, length - done));
                if (channel.read(piece, offset + done) < 0) {
                    throw new IOException("it has become shorter");
                }
                if (!write(piece.flip())) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        pipe.close();
    }
}
