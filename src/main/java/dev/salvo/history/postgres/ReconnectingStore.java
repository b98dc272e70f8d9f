package dev.salvo.history.postgres;

import static java.util.Objects.requireNonNull;

import dev.salvo.history.store.Store;
import dev.salvo.system.Durations;
import dev.salvo.system.SalvoException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The store of a run in PostgreSQL, for the salvo that has its lock. A transaction waits out an outage, and takes
 * effect exactly once: each one counts itself in the run's row, so that after a lost answer the count tells whether it
 * was committed. Its work may be done more than once.
 */
public final class ReconnectingStore implements Store {
    private static final long RETRY_NANOS = 250_000_000;

    /** How long an outage is waited out once salvo has been told to stop. */
    private static final Duration WAIT_WHEN_STOPPING = Duration.ofSeconds(3);

    /** Classes of SQLSTATE: no connection, the server is out of something, is going down, or has become a standby. */
    private static final List<String> OUTAGES = List.of("08", "53", "57", "58", "25006");

    private final PostgresStore database;
    private final SummaryRow row;
    private final Duration maxOutage;
    private volatile Consumer<String> notices;
    private volatile BooleanSupplier isStopping = () -> false;
    private volatile boolean inOutage;
    private long outageStartNanos;
    private long commits;
    private @Nullable SalvoException finalFailure;

    public ReconnectingStore(PostgresStore database, SummaryRow row, Duration maxOutage, Consumer<String> notices) {
        this.database = database;
        this.row = row;
        this.maxOutage = maxOutage;
        this.notices = notices;
    }

    public void duringOutages(Consumer<String> newNotices, BooleanSupplier stopping) {
        notices = newNotices;
        isStopping = stopping;
    }

    @Override
    public synchronized <T> T transaction(Work<T> work) {
        if (database.isInTransaction()) {
            return database.transaction(work);
        }
        AtomicReference<T> result = new AtomicReference<>();
        long before = commits;
        read(connection -> {
            if (commits == before) {
                result.set(work.run(connection));
                row.countCommit(connection);
            }
            return true;
        });
        commits = before + 1;
        return requireNonNull(result.get());
    }

    /** A transaction that changes nothing, and so need not be counted. */
    @Override
    public synchronized <T> T read(Work<T> work) {
        while (finalFailure == null) {
            try {
                if (inOutage) {
                    reconnectAndLock();
                }
                T result = database.attempt(work);
                if (inOutage) {
                    inOutage = false;
                    notices.accept(name() + " is back after " + Durations.format(outage()) + "; nothing was lost");
                }
                return result;
            } catch (SQLException e) {
                awaitRetry(e);
            }
        }
        throw finalFailure;
    }

    private void reconnectAndLock() throws SQLException {
        database.reconnect();
        // Lock first: then the old session's last transaction is settled, and no other salvo can take the run.
        boolean isLocked = database.attempt(row::tryLock);
        Optional<Long> found = database.attempt(connection -> row.commitsOf(connection, database.sessionName()));
        if (found.isEmpty()) {
            throw giveUp("another salvo has resumed or pruned run " + row.runId() + " while " + name()
                    + " was out of reach, so this one stops.");
        } else if (!isLocked) {
            throw new SQLException("the run's lock is not free yet");
        } else if (found.get() < commits) {
            throw giveUp(name() + " has come back without its latest commits, as after a restore or a failover."
                    + " The tasks whose results it has lost run again when the run is resumed.");
        }
        commits = found.get();
    }

    private void awaitRetry(SQLException failure) {
        String reason = PostgresStore.reason(failure);
        if (!inOutage) {
            if (OUTAGES.stream().noneMatch(String.valueOf(failure.getSQLState())::startsWith)) {
                throw database.failure(failure);
            }
            outageStartNanos = System.nanoTime();
            inOutage = true;
            notices.accept("lost " + name() + " (" + reason + "). Tasks go on, and their results are kept until it is"
                    + " back; trying for " + Durations.format(maxOutage));
        } else if (outage().compareTo(maxOutage) > 0
                || (outage().compareTo(WAIT_WHEN_STOPPING) > 0 && isStopping.getAsBoolean())) {
            throw giveUp("gave up on " + name() + " after " + Durations.format(outage()) + " (" + reason
                    + "). What was recorded before is safe; tasks that ended since run again when the run is resumed.");
        } else {
            LockSupport.parkNanos(RETRY_NANOS);
        }
    }

    private Duration outage() {
        return Duration.ofNanos(System.nanoTime() - outageStartNanos);
    }

    private SalvoException giveUp(String message) {
        database.close();
        finalFailure = SalvoException.systemError(message);
        return finalFailure;
    }

    @Override
    public boolean isInOutage() {
        return inOutage;
    }

    @Override
    public DataSource dataSource() {
        return database.dataSource();
    }

    @Override
    public String databaseType() {
        return database.databaseType();
    }

    @Override
    public String name() {
        return database.name();
    }

    @Override
    public SalvoException damaged(String evidence) {
        return database.damaged(evidence);
    }

    @Override
    public boolean isDurable() {
        return database.isDurable();
    }

    @Override
    public void sync() {
        database.sync();
    }

    /** The connection holds the run's lock, so the owner of that lock closes it. */
    @Override
    public void close() {}
}
