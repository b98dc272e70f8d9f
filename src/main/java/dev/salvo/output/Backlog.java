package dev.salvo.output;

import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Output that cannot be printed yet: in memory while it is small, and beyond that in an unlinked temporary file. */
final class Backlog implements Frames, AutoCloseable {
    private static final int MEMORY_BYTES = 32 * 1024;

    private final Path temporaryFolder;
    private ByteBuffer recent = ByteBuffer.allocate(0);
    private @Nullable FileChannel earlier;
    private long earlierBytes;

    Backlog(Path temporaryFolder) {
        this.temporaryFolder = temporaryFolder;
    }

    /** In stored form. */
    long size() {
        return earlierBytes + recent.position();
    }

    boolean fitsInMemory(int moreBytes) {
        return size() + HEADER_BYTES + moreBytes <= MEMORY_BYTES;
    }

    @Override
    public void write(int stream, byte[] bytes, int offset, int length) {
        if (length == 0) {
            return;
        }
        boolean spills = recent.position() + 2 * HEADER_BYTES + length > MEMORY_BYTES;
        int needed = recent.position() + HEADER_BYTES + (spills ? 0 : length);
        if (needed > recent.capacity()) {
            recent = ByteBuffer.allocate(Math.min(2 * needed, MEMORY_BYTES)).put(recent.flip());
        }
        recent.put((byte) stream).putInt(length);
        if (spills) {
            spill(recent.flip());
            recent.clear();
            spill(ByteBuffer.wrap(bytes, offset, length));
        } else {
            recent.put(bytes, offset, length);
        }
    }

    private void spill(ByteBuffer bytes) {
        try {
            if (earlier == null) {
                earlier = PrivateFiles.temporary(temporaryFolder);
            }
            earlierBytes += PrivateFiles.write(earlier, bytes, earlierBytes);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Plays everything to {@code target}, and is then empty. */
    void drainTo(Frames target) {
        try {
            if (earlier != null) {
                Frames.replay(earlier, 0, earlierBytes, target);
            }
        } catch (IOException e) {
            throw failure(e);
        }
        recent.flip();
        while (recent.hasRemaining()) {
            int stream = recent.get();
            int length = recent.getInt();
            target.write(stream, recent.array(), recent.position(), length);
            recent.position(recent.position() + length);
        }
        close();
    }

    /** Copies the stored form into {@code file}. */
    void copyTo(FileChannel file, long position) throws IOException {
        for (long done = 0; earlier != null && done < earlierBytes; ) {
            done += earlier.transferTo(done, earlierBytes - done, file.position(position + done));
        }
        PrivateFiles.write(file, recent.duplicate().flip(), position + earlierBytes);
    }

    private SalvoException failure(IOException cause) {
        return SalvoException.trouble(
                "cannot buffer output in " + FileNames.text(temporaryFolder) + " (TMPDIR chooses the folder)", cause);
    }

    /** Drops the contents. It can be written to again. */
    @Override
    public void close() {
        recent.clear();
        earlierBytes = 0;
        PrivateFiles.closeQuietly(earlier);
        earlier = null;
    }
}
