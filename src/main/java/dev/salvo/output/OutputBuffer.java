package dev.salvo.output;

import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Output that cannot be printed yet. It stays in memory while it is small, then spills to an unlinked temporary file.
 */
public final class OutputBuffer implements FrameSink, AutoCloseable {
    private static final int MEMORY_BYTES = 32 * 1024;

    private final Path temporaryFolder;
    private ByteBuffer memory = ByteBuffer.allocate(0);
    private @Nullable FileChannel spillFile;
    private long spilledBytes;

    public OutputBuffer(Path temporaryFolder) {
        this.temporaryFolder = temporaryFolder;
    }

    /** The number of bytes, including the frames' headers. */
    long size() {
        return spilledBytes + memory.position();
    }

    boolean fitsInMemory(int moreBytes) {
        return size() + HEADER_BYTES + moreBytes <= MEMORY_BYTES;
    }

    @Override
    public void write(int stream, byte[] bytes, int offset, int length) {
        if (length == 0) {
            return;
        }
        boolean spills = memory.position() + 2 * HEADER_BYTES + length > MEMORY_BYTES;
        int needed = memory.position() + HEADER_BYTES + (spills ? 0 : length);
        if (needed > memory.capacity()) {
            memory = ByteBuffer.allocate(Math.min(2 * needed, MEMORY_BYTES)).put(memory.flip());
        }
        memory.put((byte) stream).putInt(length);
        if (spills) {
            spill(memory.flip());
            memory.clear();
            spill(ByteBuffer.wrap(bytes, offset, length));
        } else {
            memory.put(bytes, offset, length);
        }
    }

    private void spill(ByteBuffer bytes) {
        try {
            if (spillFile == null) {
                spillFile = PrivateFiles.temporary(temporaryFolder);
            }
            spilledBytes += PrivateFiles.write(spillFile, bytes, spilledBytes);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Writes everything to {@code target}, and empties this buffer. */
    public void drainTo(FrameSink target) {
        try {
            if (spillFile != null) {
                FrameSink.replay(spillFile, 0, spilledBytes, target);
            }
        } catch (IOException e) {
            throw failure(e);
        }
        memory.flip();
        while (memory.hasRemaining()) {
            int stream = memory.get();
            int length = memory.getInt();
            target.write(stream, memory.array(), memory.position(), length);
            memory.position(memory.position() + length);
        }
        close();
    }

    /** Copies the frames, with their headers, into {@code file}. */
    void copyTo(FileChannel file, long position) throws IOException {
        for (long done = 0; spillFile != null && done < spilledBytes; ) {
            done += spillFile.transferTo(done, spilledBytes - done, file.position(position + done));
        }
        PrivateFiles.write(file, memory.duplicate().flip(), position + spilledBytes);
    }

    private SalvoException failure(IOException cause) {
        return SalvoException.systemError(
                "cannot buffer output in " + FileNames.text(temporaryFolder) + " (TMPDIR chooses the folder)", cause);
    }

    /** Drops the contents. The buffer can be written to again. */
    @Override
    public void close() {
        memory.clear();
        spilledBytes = 0;
        PrivateFiles.closeQuietly(spillFile);
        spillFile = null;
    }
}
