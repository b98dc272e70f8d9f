package dev.salvo.history;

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
final class PostgresClaim implements Claim {
    private final PostgresStore database;
    private final SummaryRow row;
    private final PatientStore store;
    private final RunFolder folder;
    private final @Nullable Closeable folderLock;
    private boolean leavesNothing;
    private boolean needsFolder;
    private boolean stopTaken;

    private PostgresClaim(PostgresStore database, SummaryRow row, PatientStore store, RunFolder folder, boolean isNew) {
        this.database = database;
        this.row = row;
        this.store = store;
        this.folder = folder;
        this.leavesNothing = isNew;
        this.needsFolder = !isNew;
        // First: a salvo on this machine that is waiting out an outage has no other lock.
        this.folderLock = lockIfWritable(folder);
    }

    /** Takes over the connection. */
    static Claim take(PostgresStore database, RunFolder folder, boolean isNew, Duration patience, Caller caller) {
        SummaryRow row = new SummaryRow(folder.id());
        PostgresClaim claim = null;
        try {
            claim = new PostgresClaim(
                    database, row, new PatientStore(database, row, patience, caller::tell), folder, isNew);
            database.transaction(connection -> {
                if (isNew) {
                    row.insert(connection);
                }
                if (!row.tryLock(connection)) {
                    throw Archive.locked(row.runId());
                }
                row.setOwner(connection, database.sessionName());
                return true;
            });
            return claim;
        } catch (RuntimeException e) {
            database.close();
            PrivateFiles.closeQuietly(claim);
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
    public void publish(RunSummary summary) {
        leavesNothing = false;
        needsFolder = true;
        store.transaction(connection -> row.setSummary(connection, summary));
        needsFolder = summary.state() != RunSummary.State.SUCCEEDED || summary.checkpoint() != null;
    }

    /** Asked several times a second, which is also how an idle run notices an outage. */
    @Override
    public boolean takeStopRequest() {
        boolean isNews = store.look(row::isStopRequested) && !stopTaken;
        stopTaken |= isNews;
        return isNews;
    }

    @Override
    public void duringOutages(Consumer<String> notices, BooleanSupplier isInAHurry) {
        store.duringOutages(notices, isInAHurry);
    }

    @Override
    public void close() {
        if (folderLock != null && !needsFolder) {
            folder.delete();
        }
        PrivateFiles.closeQuietly(folderLock);
        try {
            if (leavesNothing) {
                database.attempt(row::delete);
            }
            // The server would drop the lock only a moment after the connection, too late for a resume that follows.
            database.attempt(
                    connection -> Transactions.query(connection, row -> true, "SELECT pg_advisory_unlock_all()"));
        } catch (SQLException lost) {
            // The lock has gone with the connection.
        }
        database.close();
    }
}
