package dev.salvo.history.store;

import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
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
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file that one process holds at a time. The operating system's lock guards it, and is released however its holder
 * ends. Other machines may not see that lock, and some file systems have none, so the holder also keeps an {@link
 * OwnerRecord} beside the file.
 */
public final class LockedFile implements Closeable {
    public enum State {
        HELD,
        FREE,
        /** Its owner's lock could not be seen from here, and the heartbeat has stopped: it is dead or suspended. */
        SILENT
    }

    /** Closing any descriptor of a file drops this process's lock on it, so a held file is never opened again. */
    private static final Map<Object, LockedFile> HELD = new HashMap<>();

    /** Locking is retried, because a process that only tests the lock also holds it for a moment. */
    private static final int TRIES = 10;

    private static final long RETRY_NANOS = 20_000_000;

    /** Long enough for a rival, who found the same owner dead at the same moment, to have replaced the record too. */
    private static final long TAKEOVER_NANOS = 300_000_000;

    private final Path file;
    private final FileChannel channel;
    private final Object key;
    private final boolean hasLock;
    private final List<FileChannel> closedWithIt = new ArrayList<>();
    private volatile @Nullable OwnerHeartbeat heartbeat;
    private volatile LockedFile guard = this;

    private LockedFile(Path file, FileChannel channel, Object key, boolean hasLock) {
        this.file = file;
        this.channel = channel;
        this.key = key;
        this.hasLock = hasLock;
    }

    /** Opens for reading and writing; none if someone else holds it. */
    public static Optional<LockedFile> open(Path file, OpenOption... more) throws IOException {
        return open(file, notice -> {}, more);
    }

    /** Tells {@code notices} if it has to wait for the heartbeat of a salvo on another machine. */
    public static Optional<LockedFile> open(Path file, Consumer<String> notices, OpenOption... more)
            throws IOException {
        LockedFile locked = lock(file, more);
        boolean isOwned = false;
        try {
            isOwned = locked != null && locked.becomeOwner(notices);
            return isOwned ? Optional.ofNullable(locked) : Optional.empty();
        } finally {
            if (!isOwned) {
                PrivateFiles.closeQuietly(locked);
            }
        }
    }

    /** Opens another file, which has no record of its own and is held for as long as this one is. */
    public Optional<LockedFile> openGuarded(Path other, OpenOption... more) throws IOException {
        LockedFile locked = lock(other, more);
        if (locked != null) {
            locked.guard = this;
        }
        return Optional.ofNullable(locked);
    }

    private static @Nullable LockedFile lock(Path file, OpenOption[] more) throws IOException {
        OpenOption[] options = Arrays.copyOf(more, more.length + 2);
        options[more.length] = StandardOpenOption.READ;
        options[more.length + 1] = StandardOpenOption.WRITE;
        synchronized (HELD) {
            if (isHeldHere(file)) {
                return null;
            }
            FileChannel channel = PrivateFiles.open(file, options);
            try {
                for (int i = 0; i < TRIES; i++) {
                    Answer answer = tryLock(channel, false);
                    if (answer != Answer.TAKEN) {
                        LockedFile locked = new LockedFile(file, channel, key(file), answer == Answer.GRANTED);
                        HELD.put(locked.key, locked);
                        return locked;
                    }
                    LockSupport.parkNanos(RETRY_NANOS);
                }
            } catch (IOException e) {
                channel.close();
                throw e;
            }
            channel.close();
            return null;
        }
    }

    private enum Answer {
        GRANTED,
        TAKEN,
        NO_LOCKS
    }

    private static Answer tryLock(FileChannel channel, boolean isShared) {
        try {
            return channel.tryLock(0, Long.MAX_VALUE, isShared) == null ? Answer.TAKEN : Answer.GRANTED;
        } catch (IOException suchAsEnolckOrEnosys) {
            return Answer.NO_LOCKS;
        }
    }

    private boolean becomeOwner(Consumer<String> notices) throws IOException {
        Path recordFile = OwnerRecord.fileOf(file);
        boolean mayHaveRival = false;
        for (int i = 0; i < TRIES; i++) {
            try {
                OwnerHeartbeat started = OwnerHeartbeat.start(recordFile, hasLock);
                heartbeat = started;
                if (mayHaveRival) {
                    LockSupport.parkNanos(TAKEOVER_NANOS);
                    return started.beat();
                }
                return true;
            } catch (FileAlreadyExistsException e) {
                OwnerRecord record = OwnerRecord.read(recordFile).orElse(null);
                if (record != null) {
                    State state = new OwnerWatch(recordFile, record, hasLock).awaitVerdict(notices);
                    if (state == State.HELD) {
                        return false;
                    } else if (OwnerRecord.read(recordFile).equals(Optional.of(record))) {
                        PrivateFiles.deleteQuietly(recordFile);
                        mayHaveRival = state == State.SILENT || !hasLock;
                    }
                }
            } catch (IOException folderIsFullOrReadOnly) {
                // The lock alone must do: a full disk is no reason to refuse to prune.
                return true;
            }
        }
        // The record is another user's, which this one can neither read nor delete.
        return hasLock;
    }

    public static boolean isLocked(Path file) {
        return stateOf(file) == State.HELD;
    }

    public static State stateOf(Path file) {
        try {
            Answer answer;
            synchronized (HELD) {
                if (isHeldHere(file)) {
                    return State.HELD;
                }
                try (FileChannel channel = FileChannel.open(file)) {
                    answer = tryLock(channel, true);
                }
            }
            if (answer == Answer.TAKEN) {
                return State.HELD;
            }
            Path recordFile = OwnerRecord.fileOf(file);
            return OwnerRecord.read(recordFile)
                    .map(record -> new OwnerWatch(recordFile, record, answer == Answer.GRANTED).look())
                    .orElse(State.FREE);
        } catch (IOException e) {
            return State.FREE;
        } catch (SalvoException recordOfANewerSalvo) {
            return State.HELD;
        }
    }

    /** Whether the file is one that says who holds another. */
    public static boolean isOwnerRecord(Path file) {
        return String.valueOf(file.getFileName()).endsWith(OwnerRecord.SUFFIX);
    }

    /** Deletes a file that nobody holds, with the record of its last owner. */
    public static void delete(Path file) throws IOException {
        Files.deleteIfExists(OwnerRecord.fileOf(file));
        Files.delete(file);
    }

    /** False once another salvo has taken this one for dead. It costs no system call while the heartbeat is regular. */
    public boolean isStillHeld() {
        OwnerHeartbeat current = guard.heartbeat;
        return current == null || current.isHeld();
    }

    /** To be called before each write to what this file guards. */
    public void checkStillHeld() {
        if (!isStillHeld()) {
            throw SalvoException.systemError("another salvo took over " + Bytes.printable(FileNames.text(file))
                    + " while this one was suspended or cut off, so this one stops and records nothing more."
                    + " `salvo status` shows how the run stands.");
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
        OwnerHeartbeat current = heartbeat;
        if (current != null) {
            current.stop();
        }
        synchronized (HELD) {
            HELD.remove(key, this);
            closedWithIt.forEach(PrivateFiles::closeQuietly);
            channel.close();
        }
    }
}
