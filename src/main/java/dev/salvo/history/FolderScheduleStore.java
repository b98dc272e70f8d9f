package dev.salvo.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.history.store.LockedFile;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The schedulers' state in a plain file. It is not in H2, since only one process at a time can open an H2 file. */
final class FolderScheduleStore implements ScheduleStore {
    private static final Duration STALE_LOCK_FILE_AGE = Duration.ofDays(1);

    private final Path folder;
    private final Path file;
    private final Path schedulers;
    private final long scheduler;
    private @Nullable LockedFile presence;

    FolderScheduleStore(Caller caller, long scheduler) {
        this.folder = caller.stateFolder().resolve("schedule");
        this.file = folder.resolve("book.json");
        this.schedulers = folder.resolve("schedulers");
        this.scheduler = scheduler;
    }

    @Override
    public String name() {
        return Bytes.printable(FileNames.text(file));
    }

    private Path presenceFile(long id) {
        return schedulers.resolve(Long.toHexString(id));
    }

    /** Locks a file that shows this scheduler to be alive. Makes it again if the folder was deleted. */
    void announce() throws IOException {
        if (presence == null || !presence.isStillHeld() || Files.notExists(presenceFile(scheduler))) {
            PrivateFiles.closeQuietly(presence);
            presence = null;
            PrivateFiles.createFolders(schedulers);
            presence = LockedFile.open(presenceFile(scheduler), StandardOpenOption.CREATE)
                    .orElseThrow(() -> new IOException("its lock is taken"));
            deleteStaleLockFiles();
        }
    }

    private void deleteStaleLockFiles() throws IOException {
        long limit = Instant.now().minus(STALE_LOCK_FILE_AGE).toEpochMilli();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(schedulers)) {
            for (Path other : files) {
                try {
                    if (!LockedFile.isOwnerRecord(other)
                            && Files.getLastModifiedTime(other).toMillis() < limit
                            && !LockedFile.isLocked(other)) {
                        LockedFile.delete(other);
                    }
                } catch (NoSuchFileException e) {
                    // Another scheduler was quicker.
                }
            }
        }
    }

    @Override
    public String read() {
        try {
            announce();
            return Files.notExists(file) ? "" : Files.readString(file, ISO_8859_1);
        } catch (IOException e) {
            throw SalvoException.systemError("cannot use " + name(), e);
        }
    }

    @Override
    public boolean replace(String expected, String text) {
        try (LockedFile lock = LockedFile.open(folder.resolve("lock"), StandardOpenOption.CREATE)
                .orElse(null)) {
            if (lock == null || !read().equals(expected)) {
                return false;
            }
            if (!lock.isStillHeld()) {
                return false;
            }
            PrivateFiles.replace(file, ISO_8859_1.encode(text));
            PrivateFiles.syncFolder(folder);
            return true;
        } catch (IOException e) {
            throw SalvoException.systemError("cannot write " + name(), e);
        }
    }

    /** Whether that scheduler used this state folder, and did not end in good order. */
    boolean knows(long otherScheduler) {
        return Files.exists(presenceFile(otherScheduler));
    }

    @Override
    public Presence presenceOf(long otherScheduler) {
        return switch (LockedFile.stateOf(presenceFile(otherScheduler))) {
            case HELD -> Presence.ALIVE;
            case FREE -> Presence.DEAD;
            case SILENT -> Presence.UNSEEN;
        };
    }

    @Override
    public void close() {
        PrivateFiles.closeQuietly(presence);
        PrivateFiles.deleteQuietly(presenceFile(scheduler));
    }
}
