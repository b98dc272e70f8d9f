package dev.salvo.process.os;

import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Fills a child's stdin through libc. A part of a file goes by sendfile(2), and so is never copied into salvo. */
final class NativeBlockPipe extends BlockPipe {
    private static final int PIECE_BYTES = 128 << 10;

    /** Native memory is reused from task to task, as only a collection would free it. */
    private static final Queue<NativeBlock> SPARE_PIECES = new ConcurrentLinkedQueue<>();

    private final int descriptor;
    private final boolean isLarge;

    NativeBlockPipe(int descriptor) {
        super(new NativePipe(descriptor));
        this.descriptor = descriptor;
        this.isLarge = LargePipes.tryAcquire(descriptor);
    }

    @Override
    public boolean write(ByteBuffer bytes) {
        NativeBlock spare = SPARE_PIECES.poll();
        NativeBlock piece = spare == null ? new NativeBlock(PIECE_BYTES) : spare;
        try {
            int at = bytes.position();
            while (at < bytes.limit()) {
                int count = Math.min(PIECE_BYTES, bytes.limit() - at);
                piece.bytes.put(0, bytes, at, count);
                long written = Libc.Transfer.write(descriptor, piece.address, count);
                if (written < 0 && Libc.errno() != Libc.EINTR) {
                    return false;
                }
                at += (int) Math.max(0, written);
            }
            return true;
        } finally {
            SPARE_PIECES.add(piece);
        }
    }

    @Override
    public boolean send(Path file, long offset, long length) throws IOException {
        int source = Libc.Transfer.open(Bytes.encode(FileNames.text(file) + "\0"), Libc.O_RDONLY | Libc.O_CLOEXEC);
        long[] position = {offset};
        long end = offset + length;
        while (source >= 0 && position[0] < end) {
            long sent = Libc.Transfer.sendfile(descriptor, source, position, end - position[0]);
            if (sent == 0 || (sent < 0 && Libc.errno() != Libc.EINTR)) {
                break;
            }
        }
        if (source >= 0) {
            Libc.close(source);
        }
        // Some file systems lack sendfile. After any other failure, the plain copy finds out which side has failed.
        return position[0] == end || super.send(file, position[0], end - position[0]);
    }

    @Override
    public void close() throws IOException {
        super.close();
        if (isLarge) {
            LargePipes.release();
        }
    }
}
