package dev.salvo.history.h2;

import static java.util.Objects.requireNonNull;

import dev.salvo.history.store.LockedFile;
import dev.salvo.system.PrivateFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.h2.store.fs.FileBaseDefault;
import org.jspecify.annotations.Nullable;

/**
 * The file under an H2 database, opened and locked by salvo. So it can have any name, even one that H2 would misread.
 * H2's writes stay in memory until {@link #publish}: a file that turns out foreign or damaged is never touched, and a
 * new one appears whole or not at all.
 */
final class StoreFile extends FileBaseDefault {
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Write(long position, byte[] bytes) {}

    private final Path path;
    private final FileChannel disk;
    private final Closeable owner;
    private final String databaseName = StoreFileSystem.register(this);
    private final List<Write> staged = new ArrayList<>();
    private long size;
    private boolean published;
    private @Nullable IOException writeFailure;

    /** @param disk opened with DSYNC, if it is to be published */
    StoreFile(Path path, FileChannel disk, Closeable owner) throws IOException {
        this.path = path;
        this.disk = disk;
        this.owner = owner;
        this.size = disk.size();
    }

    /** For a JDBC URL. */
    String databaseName() {
        return databaseName;
    }

    /** What H2 makes of {@link #databaseName}. */
    String fileName() {
        return databaseName + StoreFileSystem.SUFFIX;
    }

    synchronized @Nullable IOException writeFailure() {
        return writeFailure;
    }

    /** Throws if another salvo has taken the file over. A private copy has no other users. */
    void checkStillHeld() {
        if (owner instanceof LockedFile locked) {
            locked.checkStillHeld();
        }
    }

    synchronized void publish() throws IOException {
        if (published) {
            return;
        }
        if (disk.size() == 0) {
            writeThrough(PrivateFiles.read(this, 0, Math.toIntExact(size)), 0);
            PrivateFiles.syncFolder(requireNonNull(path.getParent()));
        } else {
            for (Write write : staged) {
                writeThrough(ByteBuffer.wrap(write.bytes), write.position);
            }
        }
        staged.clear();
        published = true;
    }

    private void writeThrough(ByteBuffer bytes, long position) throws IOException {
        if (writeFailure != null) {
            throw writeFailure;
        }
        checkStillHeld();
        long sizeBefore = disk.size();
        try {
            PrivateFiles.write(disk, bytes, position);
        } catch (IOException e) {
            writeFailure = e;
            // Half a block at the end would make a sound store look cut short.
            disk.truncate(sizeBefore);
            throw e;
        }
    }

    @Override
    public synchronized int write(ByteBuffer source, long position) throws IOException {
        int length = source.remaining();
        if (published) {
            writeThrough(source, position);
        } else {
            byte[] bytes = new byte[length];
            source.get(bytes);
            staged.add(new Write(position, bytes));
        }
        size = Math.max(size, position + length);
        return length;
    }

    @Override
    public synchronized int read(ByteBuffer target, long position) throws IOException {
        if (published) {
            return disk.read(target, position);
        } else if (position >= size) {
            return -1;
        }
        int length = (int) Math.min(target.remaining(), size - position);
        byte[] bytes = PrivateFiles.read(disk, position, length).array();
        for (Write write : staged) {
            long from = Math.max(position, write.position);
            long to = Math.min(position + length, write.position + write.bytes.length);
            if (from < to) {
                System.arraycopy(
                        write.bytes, (int) (from - write.position), bytes, (int) (from - position), (int) (to - from));
            }
        }
        target.put(bytes);
        return length;
    }

    @Override
    public synchronized long size() {
        return size;
    }

    @Override
    protected void implTruncate(long newSize) throws IOException {
        size = Math.min(size, newSize);
        if (published) {
            checkStillHeld();
            disk.truncate(newSize);
        }
    }

    /** Every write has reached the disk by the time it returns. */
    @Override
    public void force(boolean metaData) {}

    /** Unlocks and closes the file. H2 closes only the views that {@link StoreFileSystem} gives it. */
    void release() {
        StoreFileSystem.unregister(databaseName);
        PrivateFiles.closeQuietly(owner);
    }
}
