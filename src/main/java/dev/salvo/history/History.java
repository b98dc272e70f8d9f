package dev.salvo.history;

import dev.salvo.host.Bytes;
import dev.salvo.host.FileNames;
import dev.salvo.host.Host;
import dev.salvo.host.PrivateFiles;
import dev.salvo.host.SalvoException;
import dev.salvo.host.UsageException;
import dev.salvo.plan.Plan;
import dev.salvo.process.Supervisor;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The runs recorded under {@code $XDG_STATE_HOME/salvo}. */
public final class History {
    private static final int FINISHED_RUNS_KEPT = 200;
    private static final Duration UNFINISHED_RUNS_KEPT = Duration.ofDays(30);

    private final Host host;
    private final Path runsFolder;

    public History(Host host) {
        this.host = host;
        this.runsFolder = host.xdgFolder("XDG_STATE_HOME", ".local/state").resolve("runs");
    }

    /**
     * Records a new run, and holds it locked.
     *
     * @param checkpoint the file to keep the record in, rather than the run's folder
     * @param listed false keeps the run out of the history
     */
    public RunRecord create(Plan plan, @Nullable Path checkpoint, boolean listed) {
        RunSummary summary =
                RunSummary.ofNew(plan, parentRun(), checkpoint == null ? null : FileNames.text(checkpoint));
        // First, so that a refused checkpoint leaves no run behind.
        Store store = checkpoint == null ? null : H2Store.open(checkpoint, true);
        RunFolder folder = folder(summary.id());
        Closeable lock = null;
        try {
            lock = listed ? createOrWarn(folder) : null;
            if (store == null) {
                store = lock == null ? H2Store.inMemory() : H2Store.open(folder.store(), true);
            }
            return RunRecord.create(summary, plan, store, lock == null ? null : folder, lock);
        } catch (RuntimeException e) {
            PrivateFiles.closeQuietly(store);
            PrivateFiles.closeQuietly(lock);
            folder.delete();
            throw e;
        }
    }

    private @Nullable Closeable createOrWarn(RunFolder folder) {
        try {
            return folder.create();
        } catch (IOException e) {
            String where = FileNames.text(runsFolder);
            String reason = SalvoException.reason(e);
            if (reason.contains("No space") || reason.contains("quota")) {
                throw SalvoException.trouble("cannot record the run in " + where + ": " + reason
                        + ". Free some space, or use --no-history.");
            }
            host.tell("warning: cannot write to " + where + " (" + reason + "), so this run stays out of the history");
            return null;
        }
    }

    /** Opens a recorded run in order to go on with it, and holds it locked. */
    public RunRecord reopen(RunSummary run) {
        RunFolder folder = folder(run.id());
        Closeable lock = folder.lock();
        Store store = null;
        try {
            RunSummary latest = folder.readSummary().orElse(run);
            store = H2Store.open(storeFile(run), false);
            return RunRecord.reopen(latest, store, folder, lock);
        } catch (RuntimeException e) {
            PrivateFiles.closeQuietly(store);
            PrivateFiles.closeQuietly(lock);
            throw e;
        }
    }

    /** Opens a recorded run in order to look at it, live or not. */
    public Snapshot read(RunSummary run) {
        return Snapshot.ofFile(storeFile(run), host, run);
    }

    private Path storeFile(RunSummary run) {
        return run.checkpoint() == null ? folder(run.id()).store() : FileNames.path(run.checkpoint());
    }

    public RunFolder folder(String runId) {
        return new RunFolder(runsFolder.resolve(runId));
    }

    /** Newest first, read as they are asked for. */
    public Stream<RunSummary> runs() {
        return ids().stream().flatMap(id -> folder(id).currentSummary().stream());
    }

    /** The runs that a command given no RUN chooses from: those begun here, and not by some other run's task. */
    public Stream<RunSummary> runsStartedHere() {
        String here = FileNames.text(host.directory());
        return runs().filter(run -> run.directory().equals(here) && Objects.equals(run.parent(), parentRun()));
    }

    /** The run whose id is, starts with or ends with {@code name}. */
    public RunSummary find(String name) {
        List<String> matches = ids().stream()
                .filter(id -> !name.isEmpty() && (id.startsWith(name) || id.endsWith(name)))
                .toList();
        if (matches.size() > 1) {
            throw new UsageException("'" + Bytes.printable(name) + "' could be any of " + matches.size()
                    + " runs, such as " + matches.get(0) + " and " + matches.get(1) + ". Give more of the id.");
        }
        return matches.stream()
                .flatMap(id -> folder(id).currentSummary().stream())
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        "there is no run '" + Bytes.printable(name) + "'. `salvo runs` lists those there are."));
    }

    /** Deletes finished runs beyond the newest 200, and unfinished ones after 30 days. */
    public void pruneByItself(Instant now) {
        List<String> ids = ids();
        Instant limit = now.minus(UNFINISHED_RUNS_KEPT);
        int finished = 0;
        for (String id : ids) {
            RunFolder folder = folder(id);
            boolean isOld = folder.lastWritten().isBefore(limit);
            if (isOld || ids.size() > FINISHED_RUNS_KEPT) {
                try {
                    boolean isFinished = folder.readSummary()
                            .filter(run -> run.state() == RunSummary.State.SUCCEEDED)
                            .isPresent();
                    if (isFinished ? ++finished > FINISHED_RUNS_KEPT : isOld) {
                        folder.deleteUnlessLive();
                    }
                } catch (SalvoException damagedOrNewer) {
                    // What this salvo cannot read is not for it to judge.
                }
            }
        }
    }

    private @Nullable String parentRun() {
        return host.variable(Supervisor.RUN_VARIABLE).orElse(null);
    }

    private List<String> ids() {
        List<String> ids = new ArrayList<>();
        if (!Files.isDirectory(runsFolder)) {
            return ids;
        }
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(runsFolder)) {
            for (Path folder : folders) {
                String name = String.valueOf(folder.getFileName());
                if (isId(name)) {
                    ids.add(name);
                }
            }
        } catch (IOException e) {
            throw SalvoException.trouble("cannot read the history in " + FileNames.text(runsFolder), e);
        }
        ids.sort(Comparator.reverseOrder());
        return ids;
    }

    static boolean isId(String name) {
        return name.length() == 23
                && name.charAt(8) == '-'
                && name.chars().allMatch(c -> c == '-' || HexFormat.isHexDigit(c));
    }
}
