package dev.salvo.history;

import dev.salvo.config.Settings;
import dev.salvo.history.adjust.Mailbox;
import dev.salvo.history.h2.H2Store;
import dev.salvo.history.kept.FileOutputLog;
import dev.salvo.history.kept.KeptOutput;
import dev.salvo.history.kept.OutputKeeper;
import dev.salvo.history.kept.OutputLog;
import dev.salvo.history.ledger.RestartPosition;
import dev.salvo.history.store.Store;
import dev.salvo.plan.Plan;
import dev.salvo.process.Supervisor;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import dev.salvo.task.TaskListener;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.h2.util.MathUtils;
import org.jspecify.annotations.Nullable;

/** The recorded runs: under {@code $XDG_STATE_HOME/salvo}, or in the PostgreSQL database that the settings name. */
public final class History {
    /** Set for a hook, to its script. */
    public static final String HOOK_VARIABLE = "SALVO_HOOK";

    private final Caller caller;
    private final Settings settings;
    private final FolderCatalog folders;
    private final RunCatalog catalog;
    private final Set<String> warnedOf = new HashSet<>();

    public History(Caller caller) {
        this.caller = caller;
        this.settings = Settings.of(caller);
        this.folders = new FolderCatalog(caller);
        this.catalog = settings.storeUrl().isEmpty()
                ? folders
                : PostgresCatalog.of(settings.storeUrl().get(), folders, caller);
    }

    /** Initializes the slow parts of the JDK that H2 is about to need, in the same order. Call it on a spare thread. */
    public static void warmUp() {
        Object[] unused = {BigDecimal.ONE, ZoneId.systemDefault(), MathUtils.secureRandomLong()};
    }

    /**
     * Records a new run, and holds it locked.
     *
     * @param checkpoint the file to keep the record in, rather than the catalog
     * @param listed false keeps the run out of the history
     */
    public RunRecord create(Plan plan, @Nullable Path checkpoint, boolean listed, @Nullable Origin origin) {
        RunSummary summary =
                RunSummary.ofNew(plan, parentRun(), checkpoint == null ? null : FileNames.text(checkpoint), origin);
        // First, so that a refused checkpoint leaves no run behind.
        Store store = checkpoint == null ? null : H2Store.open(checkpoint, true, caller::tell);
        LockedRun locked = null;
        try {
            locked = listed ? catalog.create(summary.id()).orElse(null) : null;
            if (store == null) {
                store = locked == null ? H2Store.inMemory() : locked.openStore(true);
            }
            return RunRecord.create(summary, plan, store, locked, settings.output());
        } catch (RuntimeException e) {
            PrivateFiles.closeQuietly(store);
            PrivateFiles.closeQuietly(locked);
            throw e;
        }
    }

    /**
     * Opens a recorded run in order to go on with it, and holds it locked.
     *
     * @param savedPosition finds the run's restart position in its store. A checkpoint has none, since it knows tasks by
     *     key and not by row
     */
    public RunRecord reopen(RunSummary run, BiFunction<RunSummary, Store, RestartPosition> savedPosition) {
        LockedRun locked = catalog.lock(run.id());
        Store store = null;
        try {
            // What was asked of an earlier invocation, and never answered, is not meant for this one.
            locked.mailbox().clear();
            RunSummary latest = find(run.id());
            String checkpoint = latest.checkpoint();
            store = checkpoint == null
                    ? locked.openStore(false)
                    : H2Store.open(FileNames.path(checkpoint), false, caller::tell);
            RestartPosition position = checkpoint == null ? savedPosition.apply(latest, store) : RestartPosition.START;
            return RunRecord.reopen(latest, store, locked, position, settings.output());
        } catch (RuntimeException e) {
            PrivateFiles.closeQuietly(store);
            locked.close();
            throw e;
        }
    }

    /** Opens a recorded run in order to look at it, live or not. */
    public Snapshot read(RunSummary run) {
        String checkpoint = run.checkpoint();
        return checkpoint == null ? catalog.read(run) : Snapshot.ofFile(FileNames.path(checkpoint), caller, run);
    }

    /**
     * Opens a run's attempts with their output, live or not.
     *
     * @param remote adds to a snapshot the attempts that only a remote back end has, and tells a listener of them
     */
    public RunOutput readOutput(RunSummary run, @Nullable BiConsumer<Snapshot, TaskListener> remote) {
        // The ledger is read first: output is stored ahead of it, so each result then has its output.
        Snapshot snapshot = read(run);
        try {
            return new RunOutput(snapshot, keptOutput(snapshot, run.id(), remote));
        } catch (RuntimeException e) {
            snapshot.close();
            throw e;
        }
    }

    /** As {@link #readOutput}, for one of the runs in a snapshot that is open already. */
    public KeptOutput keptOutput(Snapshot snapshot, String runId, @Nullable BiConsumer<Snapshot, TaskListener> remote) {
        List<OutputLog> logs = new ArrayList<>();
        try {
            long stored = snapshot.ledger(runId).count();
            logs.add(catalog.outputLog(runId));
            if (remote != null) {
                OutputLog spooled = FileOutputLog.temporary(caller.temporaryFolder());
                logs.add(spooled);
                OutputKeeper keeper = new OutputKeeper(spooled, settings.output());
                keeper.begin(snapshot.plan(runId), false, stored, caller::tell);
                remote.accept(snapshot, keeper);
                keeper.finish();
            }
            return new KeptOutput(snapshot.ledger(runId), logs);
        } catch (RuntimeException e) {
            logs.forEach(OutputLog::close);
            throw e;
        }
    }

    /** Opens a run in order to follow it. */
    public WatchedRun watch(String runId) {
        return catalog.watch(runId);
    }

    /** The run's folder on this machine, which need not exist. */
    public RunFolder folder(String runId) {
        return folders.folder(runId);
    }

    /** Newest first, read as they are asked for. A damaged one is passed over with a warning. */
    public Stream<RunSummary> runs() {
        return catalog.entries().stream().flatMap(entry -> summaryOrWarning(entry).stream());
    }

    private Optional<RunSummary> summaryOrWarning(RunCatalog.Entry entry) {
        try {
            return entry.summary();
        } catch (SalvoException damaged) {
            if (warnedOf.add(entry.id())) {
                caller.tell("warning: " + damaged.getMessage());
            }
            return Optional.empty();
        }
    }

    /** The runs that a command given no RUN chooses from: those begun here, and not by some other run's task. */
    public Stream<RunSummary> runsStartedHere() {
        Stream<RunSummary> here = runs().filter(this::wasStartedHere);
        if (caller.variable(HOOK_VARIABLE).isEmpty()) {
            return here;
        }
        // A hook has SALVO_RUN as a task does, but its run has ended, and is the one that it means.
        return Stream.concat(
                runs().filter(run -> run.id().equals(parentRun()) && run.state() != RunSummary.State.RUNNING), here);
    }

    private boolean wasStartedHere(RunSummary run) {
        return run.directory().equals(FileNames.text(caller.directory())) && Objects.equals(run.parent(), parentRun());
    }

    /** The first of {@link #runsStartedHere}, for a command that must not act on an older run by mistake. */
    public Optional<RunSummary> certainlyLatestHere() {
        Optional<RunSummary> latest = runsStartedHere().findFirst();
        for (String damaged : warnedOf) {
            if (latest.isEmpty() || damaged.compareTo(latest.get().id()) > 0) {
                throw SalvoException.systemError("run " + damaged + " cannot be read, and may be the latest one here."
                        + latest.map(run -> " For the one before it, add its id: " + run.id())
                                .orElse(""));
            }
        }
        return latest;
    }

    /** The run whose id is, starts with or ends with {@code name}; or else the latest run of that job. */
    public RunSummary find(String name) {
        return entry(name).summary().orElseThrow(new RunName(name, caller)::notFound);
    }

    /** Those of these runs that have a {@link RunSummary#remoteFolder}. */
    public List<RunSummary> withRemoteFolders(Collection<String> runIds) {
        Set<String> wanted = new HashSet<>(runIds);
        List<RunSummary> runs = new ArrayList<>();
        for (RunCatalog.Entry entry : wanted.isEmpty() ? List.<RunCatalog.Entry>of() : catalog.entries()) {
            try {
                if (wanted.contains(entry.id())) {
                    entry.summary().filter(run -> run.remoteFolder() != null).ifPresent(runs::add);
                }
            } catch (SalvoException damaged) {
                // It names no remote folder that could be found.
            }
        }
        return runs;
    }

    /** The whole id, even of a run that is damaged. */
    public String idOf(String name) {
        return entry(name).id();
    }

    private RunCatalog.Entry entry(String name) {
        return new RunName(name, caller).findIn(catalog.entries(), this::summaryOrWarning);
    }

    /** Whether a salvo, on whatever machine, has the run. Once this is false, it can be resumed. */
    public boolean isLive(String runId) {
        return catalog.isLocked(runId);
    }

    /** Returns at once. The run ends as it does after SIGTERM. */
    public void requestStop(String runId) {
        catalog.requestStop(runId);
    }

    /** For sending adjustments to a live run. Close it afterwards. */
    public Mailbox mailbox(String runId) {
        return catalog.mailbox(runId);
    }

    public Pruner pruner() {
        return new Pruner(catalog, folders, settings);
    }

    private @Nullable String parentRun() {
        return caller.variable(Supervisor.RUN_VARIABLE).orElse(null);
    }
}
