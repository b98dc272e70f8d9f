package dev.salvo.history;

import dev.salvo.history.activity.ActivityStore;
import dev.salvo.history.adjust.Mailbox;
import dev.salvo.history.h2.H2Store;
import dev.salvo.history.kept.FileOutputLog;
import dev.salvo.history.kept.OutputLog;
import dev.salvo.history.store.LockedFile;
import dev.salvo.history.store.Store;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The default catalog: a folder for each run, with an H2 file and a summary in it. */
final class FolderCatalog implements RunCatalog {
    private final Caller caller;
    private final Path runsFolder;

    FolderCatalog(Caller caller) {
        this.caller = caller;
        this.runsFolder = caller.stateFolder().resolve("runs");
    }

    RunFolder folder(String runId) {
        return new RunFolder(runsFolder.resolve(runId));
    }

    @Override
    public List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        if (!Files.isDirectory(runsFolder)) {
            return entries;
        }
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(runsFolder)) {
            for (Path folder : folders) {
                if (RunSummary.isId(String.valueOf(folder.getFileName()))) {
                    entries.add(new RunFolder(folder));
                }
            }
        } catch (IOException e) {
            throw SalvoException.systemError("cannot read the history in " + FileNames.text(runsFolder), e);
        }
        entries.sort((a, b) -> b.id().compareTo(a.id()));
        return entries;
    }

    @Override
    public Optional<LockedRun> create(String runId) {
        RunFolder folder = folder(runId);
        try {
            return Optional.of(new FolderLockedRun(folder, folder.create()));
        } catch (IOException e) {
            folder.delete();
            String where = FileNames.text(runsFolder);
            String reason = SalvoException.reason(e);
            if (reason.contains("No space") || reason.contains("quota")) {
                throw SalvoException.systemError("cannot record the run in " + where + ": " + reason
                        + ". Free some space, or use --no-history.");
            }
            caller.tell(
                    "warning: cannot write to " + where + " (" + reason + "), so this run stays out of the history");
            return Optional.empty();
        }
    }

    @Override
    public LockedRun lock(String runId) {
        RunFolder folder = folder(runId);
        try {
            return new FolderLockedRun(folder, folder.lock(caller::tell));
        } catch (IOException e) {
            throw SalvoException.systemError("cannot lock run " + runId, e);
        }
    }

    @Override
    public boolean isLocked(String runId) {
        return folder(runId).isLive();
    }

    @Override
    public Snapshot read(RunSummary run) {
        return Snapshot.ofFile(folder(run.id()).store(), caller, run);
    }

    @Override
    public WatchedRun watch(String runId) {
        return new WatchedRun() {
            @Override
            public Optional<RunSummary> summary() {
                return folder(runId).summary();
            }

            @Override
            public ActivityStore activity() {
                return folder(runId).activity();
            }
        };
    }

    @Override
    public OutputLog outputLog(String runId) {
        return new FileOutputLog(folder(runId).output());
    }

    @Override
    public Map<String, Long> outputSizes() {
        Map<String, Long> sizes = new HashMap<>();
        for (Entry entry : entries()) {
            sizes.put(entry.id(), FileOutputLog.size(folder(entry.id()).output()));
        }
        return sizes;
    }

    @Override
    public void requestStop(String runId) {
        folder(runId).requestStop();
    }

    @Override
    public Mailbox mailbox(String runId) {
        return folder(runId).mailbox();
    }

    @Override
    public List<String> deleteUnlessLocked(List<String> runIds) {
        return runIds.stream().filter(id -> folder(id).deleteUnlessLive()).toList();
    }

    /** Deletes folders without a summary: the local part of runs in PostgreSQL, which another machine may have pruned. */
    void deleteLeftovers(Instant writtenBefore) {
        for (Entry entry : entries()) {
            if (entry.lastWritten().isBefore(writtenBefore)
                    && !folder(entry.id()).hasSummary()
                    && !folder(entry.id()).holdsRemoteFolder()) {
                folder(entry.id()).deleteUnlessLive();
            }
        }
    }

    private record FolderLockedRun(RunFolder place, LockedFile lock) implements LockedRun {
        @Override
        public Store openStore(boolean isNew) {
            return H2Store.openGuardedBy(lock, place.store(), isNew);
        }

        @Override
        public Optional<RunFolder> folder() {
            return Optional.of(place);
        }

        @Override
        public OutputLog outputLog() {
            return new FileOutputLog(place.output(), lock::checkStillHeld);
        }

        @Override
        public void publish(RunSummary summary) {
            lock.checkStillHeld();
            place.writeSummary(summary);
        }

        @Override
        public void checkStillHeld() {
            lock.checkStillHeld();
        }

        @Override
        public boolean isActivityRequested() {
            return Files.exists(place.activityRequest());
        }

        @Override
        public ActivityStore activity() {
            return place.activity();
        }

        @Override
        public boolean takeStopRequest() {
            return place.takeStopRequest();
        }

        @Override
        public Mailbox mailbox() {
            return place.mailbox();
        }

        @Override
        public void close() {
            if (place.hasSummary()) {
                PrivateFiles.closeQuietly(lock);
            } else {
                place.deleteAndUnlock(lock);
            }
        }
    }
}
