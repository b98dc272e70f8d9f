package dev.salvo.history;

import dev.salvo.history.activity.ActivityStore;
import dev.salvo.history.activity.PostgresActivityStore;
import dev.salvo.history.adjust.Mailbox;
import dev.salvo.history.adjust.PostgresMailbox;
import dev.salvo.history.kept.OutputLog;
import dev.salvo.history.kept.PostgresOutputLog;
import dev.salvo.history.postgres.PostgresStore;
import dev.salvo.history.postgres.ReconnectingStore;
import dev.salvo.history.postgres.SummaryRow;
import dev.salvo.history.store.Jdbc;
import dev.salvo.history.store.Store;
import dev.salvo.system.Caller;
import dev.salvo.system.PrivateFiles;
import java.io.Closeable;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A run in PostgreSQL, held by an advisory lock on the connection that also writes its record. */
final class PostgresLockedRun implements LockedRun {
    private final PostgresStore database;
    private final SummaryRow row;
    private final ReconnectingStore store;
    private final RunFolder folder;
    private final @Nullable Closeable folderLock;
    private boolean isUnpublished;
    private boolean needsFolder;
    private boolean stopTaken;

    private PostgresLockedRun(
            PostgresStore database, SummaryRow row, ReconnectingStore store, RunFolder folder, boolean isNew) {
        this.database = database;
        this.row = row;
        this.store = store;
        this.folder = folder;
        this.isUnpublished = isNew;
        this.needsFolder = !isNew;
        // Lock the folder first: a salvo on this machine that is waiting out an outage holds only that lock.
        this.folderLock = lockIfWritable(folder);
    }

    /** Takes over the connection. */
    static LockedRun take(PostgresStore database, RunFolder folder, boolean isNew, Duration maxOutage, Caller caller) {
        SummaryRow row = new SummaryRow(folder.id());
        PostgresLockedRun locked = null;
        try {
            locked = new PostgresLockedRun(
                    database, row, new ReconnectingStore(database, row, maxOutage, caller::tell), folder, isNew);
            database.transaction(connection -> {
                if (isNew) {
                    row.insert(connection);
                }
                if (!row.tryLock(connection)) {
                    throw RunCatalog.locked(row.runId());
                }
                row.setOwner(connection, database.sessionName());
                return true;
            });
            return locked;
        } catch (RuntimeException e) {
            database.close();
            PrivateFiles.closeQuietly(locked);
            throw e;
        }
    }

    private static @Nullable Closeable lockIfWritable(RunFolder folder) {
        try {
            return folder.create();
        } catch (IOException asInAReadOnlyContainer) {
            return null;
        }
    }

    @Override
    public Store openStore(boolean isNew) {
        return store;
    }

    @Override
    public Optional<RunFolder> folder() {
        return folderLock == null ? Optional.empty() : Optional.of(folder);
    }

    @Override
    public OutputLog outputLog() {
        return new PostgresOutputLog(store, false, row.runId());
    }

    @Override
    public void publish(RunSummary summary) {
        isUnpublished = false;
        needsFolder = true;
        store.transaction(connection -> row.setSummary(connection, RunSummary.FORMAT.write(summary)));
        needsFolder = summary.state() != RunSummary.State.SUCCEEDED || summary.checkpoint() != null;
    }

    @Override
    public boolean isActivityRequested() {
        return new PostgresActivityStore(store, row.runId()).isRequested();
    }

    @Override
    public ActivityStore activity() {
        return new PostgresActivityStore(store, row.runId());
    }

    /** Asked several times a second, which is also how an idle run notices an outage. */
    @Override
    public boolean takeStopRequest() {
        boolean isNewRequest = store.read(row::isStopRequested) && !stopTaken;
        stopTaken |= isNewRequest;
        return isNewRequest;
    }

    @Override
    public Mailbox mailbox() {
        return new PostgresMailbox(store, false, row.runId());
    }

    @Override
    public void duringOutages(Consumer<String> notices, BooleanSupplier isStopping) {
        store.duringOutages(notices, isStopping);
    }

    @Override
    public void close() {
        if (folderLock != null && !needsFolder) {
            folder.deleteAndUnlock(folderLock);
        } else {
            PrivateFiles.closeQuietly(folderLock);
        }
        try {
            if (isUnpublished) {
                database.attempt(row::delete);
            }
            // The server would drop the lock only a moment after the connection, too late for a resume that follows.
            database.attempt(connection -> Jdbc.query(connection, row -> true, "SELECT pg_advisory_unlock_all()"));
        } catch (SQLException lost) {
            // The lock has gone with the connection.
        }
        database.close();
    }
}
