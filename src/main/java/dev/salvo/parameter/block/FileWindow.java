package dev.salvo.parameter.block;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Reads one page of a file after a jump, and more at a time for as long as the reading goes straight on. */
final class FileWindow extends InputWindow {
    private static final int PAGE = 8 << 10;
    private static final int LARGEST_READ = 128 << 10;

    private final FileChannel file;
    private final long length;

    FileWindow(FileChannel file) throws IOException {
        this.file = file;
        length = file.size();
        bytes = new byte[(int) Math.min(LARGEST_READ, length)];
    }

    @Override
    boolean load(long offset) throws IOException {
        if (offset >= length) {
            return false;
        }
        int size = offset == base + filled ? Math.max(PAGE, Math.min(2 * filled, LARGEST_READ)) : PAGE;
        base = offset - offset % PAGE;
        filled = 0;
        ByteBuffer target = ByteBuffer.wrap(bytes, 0, (int) Math.min(size, length - base));
        while (target.hasRemaining()) {
            if (file.read(target, base + target.position()) < 0) {
                throw new EOFException("the file became shorter while it was being read");
            }
        }
        filled = target.position();
        return true;
    }

    @Override
    long length() {
        return length;
    }
}
