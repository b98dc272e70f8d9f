package dev.salvo.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.salvo.history.activity.ActivityStore;
import dev.salvo.history.activity.FileActivityStore;
import dev.salvo.history.adjust.FolderMailbox;
import dev.salvo.history.adjust.Mailbox;
import dev.salvo.history.store.LockedFile;
import dev.salvo.system.Bytes;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/**
 * One run's folder. Whoever runs the run on this machine holds the lock in it. With PostgreSQL it has no summary and no
 * store.
 */
public final class RunFolder implements RunCatalog.Entry {
    private static final int DELETE_TRIES = 5;
    private static final long DELETE_PAUSE_NANOS = 10_000_000;

    private final Path path;

    RunFolder(Path path) {
        this.path = path;
    }

    /** Also the place for a back end's remote folder, unless the user names another. */
    public Path path() {
        return path;
    }

    Path store() {
        return path.resolve("store.mv.db");
    }

    /** The folder for output that waits for its turn under {@code -k}. */
    public Path held() {
        return path.resolve("held");
    }

    /** The file that notes the process that each slot last started. */
    public Path slots() {
        return path.resolve("slots");
    }

    /** The file in which the user edits the run's command. */
    public Path commandDraft() {
        return path.resolve("command.sh");
    }

    Path output() {
        return path.resolve("output");
    }

    ActivityStore activity() {
        return new FileActivityStore(activityRequest(), path.resolve("activity.json"));
    }

    Path activityRequest() {
        return path.resolve("watched");
    }

    private Path summaryFile() {
        return path.resolve("run.json");
    }

    private Path lockFile() {
        return path.resolve("lock");
    }

    private Path stopRequest() {
        return path.resolve("stop");
    }

    Mailbox mailbox() {
        return new FolderMailbox(path.resolve("adjust"));
    }

    /** Makes the folder unless it exists, and returns its lock. */
    LockedFile create() throws IOException {
        PrivateFiles.createFolders(path);
        return lock(notice -> {});
    }

    LockedFile lock(Consumer<String> notices) throws IOException {
        LockedFile lock = LockedFile.open(lockFile(), notices, StandardOpenOption.CREATE)
                .orElseThrow(() -> RunCatalog.locked(id()));
        PrivateFiles.deleteQuietly(stopRequest());
        return lock;
    }

    public boolean isLive() {
        return LockedFile.isLocked(lockFile());
    }

    /** A file rather than a signal, so that it reaches a salvo in another container or on another login node. */
    void requestStop() {
        try {
            PrivateFiles.open(stopRequest(), StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                    .close();
        } catch (IOException e) {
            throw SalvoException.systemError("cannot ask run " + id() + " to stop", e);
        }
    }

    boolean takeStopRequest() {
        boolean requested = Files.exists(stopRequest());
        if (requested) {
            PrivateFiles.deleteQuietly(stopRequest());
        }
        return requested;
    }

    boolean holdsRemoteFolder() {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(path, "salvo-*")) {
            return folders.iterator().hasNext();
        } catch (IOException goneOrNoFolder) {
            return false;
        }
    }

    boolean hasSummary() {
        return !Files.notExists(summaryFile());
    }

    private Optional<RunSummary> readSummary() {
        String name = FileNames.text(summaryFile());
        try {
            return Optional.of(RunSummary.parse(Files.readString(summaryFile(), ISO_8859_1), id(), name));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw SalvoException.systemError("cannot read " + Bytes.printable(name), e);
        }
    }

    @Override
    public Optional<RunSummary> summary() {
        Optional<RunSummary> summary = readSummary();
        if (summary.isEmpty() || summary.get().state() != RunSummary.State.RUNNING || isLive()) {
            return summary;
        }
        // Read again: the run may have ended in good order since.
        return readSummary().map(RunSummary::asUnlocked);
    }

    @Override
    public SummaryGlance glance() {
        try {
            return SummaryGlance.of(Files.readString(summaryFile(), ISO_8859_1));
        } catch (IOException e) {
            return SummaryGlance.of("");
        }
    }

    /** Readers see the old summary or the new one, whole, even after a power cut. */
    void writeSummary(RunSummary summary) {
        try {
            boolean isFirst = !hasSummary();
            PrivateFiles.replace(summaryFile(), US_ASCII.encode(RunSummary.FORMAT.write(summary) + "\n"));
            if (isFirst) {
                PrivateFiles.syncFolder(path);
                PrivateFiles.syncFolder(requireNonNull(path.getParent()));
            }
        } catch (IOException e) {
            throw SalvoException.systemError("cannot write " + FileNames.text(summaryFile()), e);
        }
    }

    @Override
    public Instant lastWritten() {
        try {
            return Files.getLastModifiedTime(path).toInstant();
        } catch (IOException deletedMeanwhile) {
            return Instant.MAX;
        }
    }

    /** Returns whether the run is gone. A checkpoint is the user's file, and stays. */
    boolean deleteUnlessLive() {
        try {
            Optional<LockedFile> lock = LockedFile.open(lockFile(), StandardOpenOption.CREATE);
            if (lock.isPresent()) {
                PrivateFiles.deleteQuietly(summaryFile());
                deleteAndUnlock(lock.get());
            }
            return lock.isPresent() && !hasSummary();
        } catch (IOException goneOrNoFolder) {
            if (Files.isRegularFile(path)) {
                delete();
            }
            return !hasSummary();
        }
    }

    /**
     * The lock file goes last, once it is closed. NFS and FUSE keep a deleted file under a hidden name while it is open,
     * and a moment longer, and until then its folder cannot be removed.
     */
    void deleteAndUnlock(Closeable lock) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(path)) {
            for (Path file : files) {
                if (!file.equals(lockFile()) && !LockedFile.isOwnerRecord(file)) {
                    PrivateFiles.deleteQuietly(file);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            // A file that stays behind only takes up space.
        }
        PrivateFiles.closeQuietly(lock);
        for (int i = 0; i < DELETE_TRIES && Files.exists(path) && !isLive(); i++) {
            LockSupport.parkNanos(i * DELETE_PAUSE_NANOS);
            delete();
        }
    }

    void delete() {
        PrivateFiles.deleteQuietly(path);
    }

    @Override
    public String id() {
        return String.valueOf(path.getFileName());
    }
}
