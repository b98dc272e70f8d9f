package dev.salvo.history;

import dev.salvo.history.postgres.PostgresStore;
import dev.salvo.history.postgres.StoreUrl;
import dev.salvo.history.store.Jdbc;
import dev.salvo.history.store.Store;
import dev.salvo.system.PrivateFiles;
import java.io.IOException;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The schedulers' state in PostgreSQL: one row, and an advisory lock for each scheduler that is connected. */
final class PostgresScheduleStore implements ScheduleStore {
    private final StoreUrl url;
    private final FolderScheduleStore thisMachine;
    private final long scheduler;
    private @Nullable PostgresStore database;
    private boolean isAnnounced;

    PostgresScheduleStore(StoreUrl url, FolderScheduleStore thisMachine, long scheduler) {
        this.url = url;
        this.thisMachine = thisMachine;
        this.scheduler = scheduler;
    }

    @Override
    public String name() {
        return "the table SALVO_SCHEDULE of " + url;
    }

    @Override
    public String read() {
        try {
            thisMachine.announce();
        } catch (IOException asInAReadOnlyContainer) {
            // Then others know this scheduler by its connection alone.
        }
        return transaction(connection ->
                String.join("", Jdbc.query(connection, row -> row.getString(1), "SELECT BOOK FROM SALVO_SCHEDULE")));
    }

    @Override
    public boolean replace(String expected, String text) {
        String sql = "INSERT INTO SALVO_SCHEDULE (BOOK) VALUES (?)"
                + " ON CONFLICT (ONLY_ROW) DO UPDATE SET BOOK = EXCLUDED.BOOK WHERE SALVO_SCHEDULE.BOOK = ?";
        return transaction(connection -> Jdbc.update(connection, sql, text, expected) > 0);
    }

    /** A lock on this machine outlasts an outage, so it is checked first. */
    @Override
    public Presence presenceOf(long otherScheduler) {
        if (thisMachine.knows(otherScheduler)) {
            return thisMachine.presenceOf(otherScheduler);
        }
        return transaction(connection -> Jdbc.test(connection, "pg_try_advisory_xact_lock(?)", otherScheduler))
                ? Presence.UNSEEN
                : Presence.ALIVE;
    }

    private <T> T transaction(Store.Work<T> work) {
        boolean isNew = database == null;
        PostgresStore open = database == null ? PostgresStore.open(url) : database;
        database = open;
        try {
            if (!isAnnounced) {
                if (!isNew) {
                    open.reconnect();
                }
                // Shared, so as not to wait for a lost session of this scheduler's that the server has yet to end.
                open.attempt(connection ->
                        Jdbc.query(connection, row -> true, "SELECT pg_advisory_lock_shared(?)", scheduler));
                isAnnounced = true;
            }
            return open.attempt(work);
        } catch (SQLException e) {
            isAnnounced = false;
            throw open.failure(e);
        }
    }

    @Override
    public void close() {
        PrivateFiles.closeQuietly(database);
        thisMachine.close();
    }
}
