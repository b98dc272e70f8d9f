package dev.salvo.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.salvo.host.FileNames;
import dev.salvo.host.PrivateFiles;
import dev.salvo.host.RecordJson;
import dev.salvo.host.SalvoException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Optional;

/** One run's folder in the history. Whoever runs the run holds the lock in it. */
public final class RunFolder {
    private final Path path;

    RunFolder(Path path) {
        this.path = path;
    }

    Path store() {
        return path.resolve("store.mv.db");
    }

    /** For output that waits for its turn. */
    public Path held() {
        return path.resolve("held");
    }

    /** For the process that each slot last started. */
    public Path slots() {
        return path.resolve("slots");
    }

    private Path summary() {
        return path.resolve("run.json");
    }

    private Path lockFile() {
        return path.resolve("lock");
    }

    private Path stopRequest() {
        return path.resolve("stop");
    }

    /** Returns the lock. */
    Closeable create() throws IOException {
        PrivateFiles.createFolders(path);
        return LockedFile.open(lockFile(), StandardOpenOption.CREATE_NEW)
                .orElseThrow(() -> new IOException("another salvo has taken " + id()));
    }

    Closeable lock() {
        try {
            Closeable lock = LockedFile.open(lockFile(), StandardOpenOption.CREATE)
                    .orElseThrow(() -> SalvoException.trouble("run " + id()
                            + " is locked: another salvo is running it. Wait for that one, or use `salvo stop " + id()
                            + "`."));
            Files.deleteIfExists(stopRequest());
            return lock;
        } catch (IOException e) {
            throw SalvoException.trouble("cannot lock run " + id(), e);
        }
    }

    public boolean isLive() {
        return LockedFile.isLocked(lockFile());
    }

    /** A file rather than a signal, so that it reaches a salvo in another container or on another login node. */
    public void requestStop() {
        try {
            PrivateFiles.open(stopRequest(), StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                    .close();
        } catch (IOException e) {
            throw SalvoException.trouble("cannot ask run " + id() + " to stop", e);
        }
    }

    boolean takeStopRequest() {
        boolean requested = Files.exists(stopRequest());
        if (requested) {
            PrivateFiles.deleteQuietly(stopRequest());
        }
        return requested;
    }

    boolean hasSummary() {
        return !Files.notExists(summary());
    }

    /** As it was written; none for a run that never got as far as its first task. */
    Optional<RunSummary> readSummary() {
        try {
            String text = Files.readString(summary(), ISO_8859_1);
            RunSummary summary = RecordJson.read(text, RunSummary.class);
            if (summary.format() > RunSummary.FORMAT) {
                throw Schema.tooNew("run " + id());
            }
            return Optional.of(summary);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException | IllegalArgumentException e) {
            throw SalvoException.trouble(FileNames.text(summary()) + " is damaged or unreadable ("
                    + SalvoException.reason(e).lines().findFirst().orElse("") + "). Move its folder away to go on.");
        }
    }

    /** With the state as it is now. */
    Optional<RunSummary> currentSummary() {
        Optional<RunSummary> summary = readSummary();
        if (summary.isEmpty() || summary.get().state() != RunSummary.State.RUNNING || isLive()) {
            return summary;
        }
        // Read again: the run may have ended in good order since.
        return readSummary().map(run -> run.state() == RunSummary.State.RUNNING ? run.crashed() : run);
    }

    /** Readers see the old summary or the new one, whole, even after a power cut. */
    void writeSummary(RunSummary summary) {
        Path draft = path.resolve("run.json.new");
        try {
            boolean isFirst = !hasSummary();
            try (FileChannel file = PrivateFiles.open(
                    draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
                PrivateFiles.write(file, US_ASCII.encode(RecordJson.write(summary) + "\n"), 0);
                file.force(false);
            }
            Files.move(draft, summary(), StandardCopyOption.ATOMIC_MOVE);
            if (isFirst) {
                PrivateFiles.syncFolder(path);
                PrivateFiles.syncFolder(requireNonNull(path.getParent()));
            }
        } catch (IOException e) {
            throw SalvoException.trouble("cannot write " + FileNames.text(summary()), e);
        }
    }

    Instant lastWritten() {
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
                Files.deleteIfExists(summary());
                delete();
                lock.get().close();
            }
            return lock.isPresent();
        } catch (IOException deletedMeanwhile) {
            return !hasSummary();
        }
    }

    void delete() {
        PrivateFiles.deleteQuietly(path);
    }

    private String id() {
        return String.valueOf(path.getFileName());
    }
}
