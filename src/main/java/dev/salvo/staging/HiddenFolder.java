package dev.salvo.staging;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The folder {@code .salvo-SCOPE-ID}, in which one attempt makes its files. Beside it are {@code .salvo-SCOPE-ID.lock},
 * which salvo keeps locked for as long as the folder exists, and at times {@code .salvo-SCOPE-ID.old}, for the outputs
 * that are being replaced. No ID is used twice, so a process that outlives its attempt cannot write into a later one.
 */
final class HiddenFolder {
    private static final String PREFIX = ".salvo-";
    private static final Pattern ENTRY =
            Pattern.compile("(?<name>\\.salvo-(?<scope>all|[0-9a-f]{8})-[0-9a-f]{16})(?:\\.lock|\\.old)?");

    /** The names in use in this process. Their lock files are never opened twice, as closing one would drop the lock. */
    private static final Set<String> IN_USE = ConcurrentHashMap.newKeySet();

    private final String name;
    private final Path parent;
    private @Nullable FileChannel lock;

    private HiddenFolder(Path parent, String name) {
        this.parent = parent;
        this.name = name;
    }

    /** Chooses a name, and makes nothing yet. See {@link dev.salvo.system.LockScope}. */
    static HiddenFolder in(Path parent, String scope) {
        String id = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
        return new HiddenFolder(parent, PREFIX + scope + "-" + id);
    }

    /** The hidden folder that this entry of {@code parent} belongs to, if it does and is of this scope. */
    static Optional<HiddenFolder> of(Path parent, Path entry, String scope) {
        Matcher parts = ENTRY.matcher(String.valueOf(entry.getFileName()));
        return parts.matches() && parts.group("scope").equals(scope)
                ? Optional.of(new HiddenFolder(parent, parts.group("name")))
                : Optional.empty();
    }

    /** Whether the path is a hidden folder, or one of the entries beside it. */
    static boolean isOne(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.startsWith(PREFIX) && ENTRY.matcher(name).matches();
    }

    Path path() {
        return parent.resolve(name);
    }

    Path forOlderOutputs() {
        return parent.resolve(name + ".old");
    }

    private Path lockFile() {
        return parent.resolve(name + ".lock");
    }

    void create() throws IOException {
        IN_USE.add(name);
        // Another run may take the new lock file for abandoned, and remove it, before it is locked.
        do {
            unlock();
            lock = FileChannel.open(lockFile(), CREATE_NEW, WRITE);
            try {
                lock.lock();
            } catch (IOException fileSystemHasNoLocks) {
                // Then no other run gets the lock either, and so none removes the folder.
            }
        } while (Files.notExists(lockFile()));
        Files.createDirectory(path());
    }

    void removeIfAbandoned() {
        if (!IN_USE.add(name)) {
            return;
        }
        try {
            if (Files.exists(path()) ? lockExistingFolder() : lockMissingFolder()) {
                remove();
            }
        } catch (IOException goneOrAnotherUsers) {
            // It is not known to be abandoned, so it stays.
        } finally {
            unlock();
            IN_USE.remove(name);
        }
    }

    /** A task that outlived its run may have made the folder again, after its lock file was removed. */
    private boolean lockExistingFolder() throws IOException {
        lock = FileChannel.open(lockFile(), CREATE, WRITE, NOFOLLOW_LINKS);
        return lock.tryLock() != null;
    }

    /** The owner may still be in {@link #create}, and have made a second lock file since this one was opened. */
    private boolean lockMissingFolder() throws IOException {
        Object opened = lockFileKey();
        lock = FileChannel.open(lockFile(), WRITE, NOFOLLOW_LINKS);
        return lock.tryLock() != null && Objects.equals(opened, lockFileKey());
    }

    private Object lockFileKey() throws IOException {
        return Files.readAttributes(lockFile(), BasicFileAttributes.class).fileKey();
    }

    void remove() {
        try {
            if (lock != null) {
                FileTrees.delete(path());
                FileTrees.delete(forOlderOutputs());
                Files.deleteIfExists(lockFile());
            }
        } catch (IOException e) {
            // A process of the task may still be writing there. The next run removes what is left.
        } finally {
            unlock();
            IN_USE.remove(name);
        }
    }

    private void unlock() {
        try {
            if (lock != null) {
                lock.close();
            }
        } catch (IOException e) {
            // The descriptor, and with it the lock, is gone even so.
        }
        lock = null;
    }
}
