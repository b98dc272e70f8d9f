package dev.salvo.parameter.recording;

import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A thread-safe, append-only byte sequence. The newest bytes are in memory, the rest in an unlinked private file. */
public final class ByteLog implements AutoCloseable {
    private static final int MEMORY_BYTES = 1 << 20;

    private final Path folder;
    private byte[] tail = new byte[256];
    private int tailLength;
    private long spilled;
    private @Nullable FileChannel file;
    private boolean isClosed;

    public ByteLog(Path folder) {
        this.folder = folder;
    }

    public synchronized long size() {
        return spilled + tailLength;
    }

    public synchronized void append(byte[] bytes) {
        int done = 0;
        while (done < bytes.length) {
            makeRoom();
            int length = Math.min(bytes.length - done, tail.length - tailLength);
            System.arraycopy(bytes, done, tail, tailLength, length);
            tailLength += length;
            done += length;
        }
    }

    /** Appends unsigned LEB128: seven bits in each byte, the lowest first, with the top bit set if more follow. */
    public synchronized void appendNumber(int number) {
        int rest = number;
        do {
            makeRoom();
            tail[tailLength++] = (byte) (rest < 0x80 ? rest : rest | 0x80);
            rest >>>= 7;
        } while (rest != 0);
    }

    /** The length, then the bytes. */
    public synchronized void appendText(byte[] text) {
        appendNumber(text.length);
        append(text);
    }

    public synchronized byte[] bytes(long from, int maxLength) {
        byte[] bytes = new byte[(int) Math.max(0, Math.min(maxLength, size() - from))];
        int onDisk = (int) Math.max(0, Math.min(bytes.length, spilled - from));
        try {
            ByteBuffer target = ByteBuffer.wrap(bytes, 0, onDisk);
            while (target.hasRemaining()) {
                if (file().read(target, from + target.position()) < 0) {
                    throw new EOFException("it has been cut short");
                }
            }
        } catch (IOException e) {
            throw SalvoException.systemError("cannot read back the temporary copy of the input", e);
        }
        if (onDisk < bytes.length) {
            System.arraycopy(tail, (int) (from + onDisk - spilled), bytes, onDisk, bytes.length - onDisk);
        }
        return bytes;
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        PrivateFiles.closeQuietly(file);
    }

    private void makeRoom() {
        if (tailLength < tail.length) {
            return;
        } else if (tail.length < MEMORY_BYTES) {
            tail = Arrays.copyOf(tail, tail.length * 4);
            return;
        }
        try {
            PrivateFiles.write(file(), ByteBuffer.wrap(tail), spilled);
        } catch (IOException e) {
            String where = Bytes.printable(FileNames.text(folder));
            throw SalvoException.systemError("cannot keep the input in " + where + " (TMPDIR picks another folder)", e);
        }
        spilled += tailLength;
        tailLength = 0;
    }

    private FileChannel file() throws IOException {
        if (isClosed) {
            throw new ClosedChannelException();
        } else if (file == null) {
            file = PrivateFiles.temporary(folder);
        }
        return file;
    }
}
