package dev.salvo.history;

import dev.salvo.history.activity.ActivityStore;
import dev.salvo.history.activity.PostgresActivityStore;
import dev.salvo.history.adjust.Mailbox;
import dev.salvo.history.adjust.PostgresMailbox;
import dev.salvo.history.kept.OutputLog;
import dev.salvo.history.kept.PostgresOutputLog;
import dev.salvo.history.postgres.PostgresStore;
import dev.salvo.history.postgres.StoreUrl;
import dev.salvo.history.postgres.SummaryRow;
import dev.salvo.history.store.Jdbc;
import dev.salvo.history.store.Store;
import dev.salvo.system.Caller;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The catalog in a PostgreSQL database, which many machines may share. Each call has a connection of its own. */
final class PostgresCatalog implements RunCatalog {
    private final StoreUrl url;
    private final FolderCatalog folders;
    private final Duration maxOutage;
    private final Caller caller;

    private PostgresCatalog(StoreUrl url, FolderCatalog folders, Caller caller) {
        this.url = url;
        this.maxOutage = url.patience();
        this.folders = folders;
        this.caller = caller;
    }

    /** Returns the interface type, so that the JVM does not load this class just to verify its caller. */
    static RunCatalog of(String url, FolderCatalog folders, Caller caller) {
        return new PostgresCatalog(new StoreUrl(url, caller.environment()), folders, caller);
    }

    private PostgresStore connect() {
        return PostgresStore.open(url);
    }

    private <T> T transaction(Store.Work<T> work) {
        try (PostgresStore database = connect()) {
            return database.transaction(work);
        }
    }

    private record Row(String id, @Nullable String json, Instant lastWritten, boolean isLocked) implements Entry {
        @Override
        public Optional<RunSummary> summary() {
            return Optional.ofNullable(json)
                    .map(text -> RunSummary.parse(text, id, "the summary of run " + id))
                    .map(run -> isLocked ? run : run.asUnlocked());
        }

        @Override
        public SummaryGlance glance() {
            return SummaryGlance.of(json == null ? "" : json);
        }
    }

    /** Reads the locks before the summaries as well as with them, or a run that has just ended would look crashed. */
    @Override
    public List<Entry> entries() {
        return transaction(connection -> {
            List<String> lockedBefore = Jdbc.query(
                    connection,
                    row -> row.getString(1),
                    "SELECT RUN_ID FROM SALVO_SUMMARY WHERE " + SummaryRow.IS_LOCKED);
            List<Entry> entries = Jdbc.query(
                    connection,
                    row -> new Row(
                            row.getString(1),
                            row.getString(2),
                            row.getObject(3, OffsetDateTime.class).toInstant(),
                            row.getBoolean(4) || lockedBefore.contains(row.getString(1))),
                    "SELECT RUN_ID, SUMMARY, WRITTEN, " + SummaryRow.IS_LOCKED
                            + " FROM SALVO_SUMMARY ORDER BY RUN_ID COLLATE \"C\" DESC");
            // Ids become names of local folders.
            return entries.stream().filter(entry -> RunSummary.isId(entry.id())).toList();
        });
    }

    @Override
    public Optional<LockedRun> create(String runId) {
        return Optional.of(PostgresLockedRun.take(connect(), folders.folder(runId), true, maxOutage, caller));
    }

    @Override
    public LockedRun lock(String runId) {
        return PostgresLockedRun.take(connect(), folders.folder(runId), false, maxOutage, caller);
    }

    @Override
    public boolean isLocked(String runId) {
        return transaction(new SummaryRow(runId)::isLocked);
    }

    @Override
    public Snapshot read(RunSummary run) {
        return new Snapshot(connect());
    }

    @Override
    public WatchedRun watch(String runId) {
        return new Watched(connect(), runId);
    }

    private record Watched(PostgresStore database, String runId) implements WatchedRun {
        /** Reads the lock twice, as {@link #entries} does. */
        @Override
        public Optional<RunSummary> summary() {
            boolean wasLocked = database.transaction(new SummaryRow(runId)::isLocked);
            String sql = "SELECT SUMMARY, " + SummaryRow.IS_LOCKED + " FROM SALVO_SUMMARY WHERE RUN_ID = ?";
            List<Row> rows = database.transaction(connection -> Jdbc.query(
                    connection,
                    row -> new Row(runId, row.getString(1), Instant.now(), row.getBoolean(2) || wasLocked),
                    sql,
                    runId));
            return rows.stream().findFirst().flatMap(Row::summary);
        }

        @Override
        public ActivityStore activity() {
            return new PostgresActivityStore(database, runId);
        }

        @Override
        public void close() {
            database.close();
        }
    }

    @Override
    public OutputLog outputLog(String runId) {
        return new PostgresOutputLog(connect(), true, runId);
    }

    @Override
    public Map<String, Long> outputSizes() {
        return transaction(PostgresOutputLog::sizes);
    }

    @Override
    public void requestStop(String runId) {
        transaction(new SummaryRow(runId)::requestStop);
    }

    @Override
    public Mailbox mailbox(String runId) {
        return new PostgresMailbox(connect(), true, runId);
    }

    @Override
    public List<String> deleteUnlessLocked(List<String> runIds) {
        List<String> deleted = new ArrayList<>();
        try (PostgresStore database = connect()) {
            for (String runId : runIds) {
                if (!folders.isLocked(runId) && database.transaction(new SummaryRow(runId)::delete)) {
                    folders.folder(runId).delete();
                    deleted.add(runId);
                }
            }
        }
        return deleted;
    }
}
