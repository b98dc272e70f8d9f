package dev.salvo.history.store;

import dev.salvo.system.PrivateFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/** A file under the operating system's lock, which is released however its holder ends. */
public final class LockedFile implements Closeable {
    /** Closing any descriptor of a file drops this process's lock on it, so a held file is never opened again. */
    private static final Map<Object, LockedFile> HELD = new HashMap<>();

    /** Locking is retried, because a process that only tests the lock also holds it for a moment. */
    private static final int TRIES = 10;

    private static final long RETRY_NANOS = 20_000_000;

    private final FileChannel channel;
    private final Object key;
    private final List<FileChannel> closedWithIt = new ArrayList<>();

    private LockedFile(FileChannel channel, Object key) {
        this.channel = channel;
        this.key = key;
    }

    /** Opens for reading and writing; none if someone else holds it. */
    public static Optional<LockedFile> open(Path file, OpenOption... more) throws IOException {
        OpenOption[] options = Arrays.copyOf(more, more.length + 2);
        options[more.length] = StandardOpenOption.READ;
        options[more.length + 1] = StandardOpenOption.WRITE;
        synchronized (HELD) {
            if (isHeldHere(file)) {
                return Optional.empty();
            }
            FileChannel channel = PrivateFiles.open(file, options);
            try {
                for (int i = 0; i < TRIES; i++) {
                    if (channel.tryLock() != null) {
                        LockedFile locked = new LockedFile(channel, key(file));
                        HELD.put(locked.key, locked);
                        return Optional.of(locked);
                    }
                    LockSupport.parkNanos(RETRY_NANOS);
                }
            } catch (IOException e) {
                channel.close();
                throw e;
            }
            channel.close();
            return Optional.empty();
        }
    }

    public static boolean isLocked(Path file) {
        synchronized (HELD) {
            if (isHeldHere(file)) {
                return true;
            }
            try (FileChannel channel = FileChannel.open(file)) {
                return channel.tryLock(0, Long.MAX_VALUE, true) == null;
            } catch (IOException e) {
                return false;
            }
        }
    }

    /** Copies a file, whoever holds it, without taking its lock or dropping this process's. */
    public static void copy(Path file, FileChannel target) throws IOException {
        Object key = key(file);
        LockedFile holder;
        synchronized (HELD) {
            holder = HELD.get(key);
        }
        FileChannel source = holder == null ? FileChannel.open(file) : holder.channel;
        try {
            long position = 0;
            for (long copied = 1; copied > 0; position += copied) {
                copied = source.transferTo(position, Integer.MAX_VALUE, target);
            }
        } finally {
            if (holder == null) {
                closeOnceUnheld(source, key);
            }
        }
    }

    private static void closeOnceUnheld(FileChannel reader, Object key) throws IOException {
        synchronized (HELD) {
            LockedFile holder = HELD.get(key);
            if (holder == null) {
                reader.close();
            } else {
                holder.closedWithIt.add(reader);
            }
        }
    }

    private static boolean isHeldHere(Path file) {
        try {
            return HELD.containsKey(key(file));
        } catch (IOException doesNotExist) {
            return false;
        }
    }

    private static Object key(Path file) throws IOException {
        return Objects.requireNonNullElse(
                Files.readAttributes(file, BasicFileAttributes.class).fileKey(), file);
    }

    public FileChannel channel() {
        return channel;
    }

    @Override
    public void close() throws IOException {
        synchronized (HELD) {
            HELD.remove(key);
            closedWithIt.forEach(PrivateFiles::closeQuietly);
            channel.close();
        }
    }
}
