package dev.salvo.history.store;

import dev.salvo.system.SalvoException;
import java.io.Closeable;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;

/** A database with salvo's schema, on one connection that threads use in turn. */
public interface Store extends Closeable {
    interface Work<T> {
        T run(Connection connection) throws SQLException;
    }

    /** For Spring Batch. It gives the one connection, so calls made inside {@link #transaction} are part of it. */
    DataSource dataSource();

    /** Spring Batch's name for the kind of database. */
    String databaseType();

    /** Where the data is, for messages. */
    String name();

    /** Whether what is stored outlives this process. */
    boolean isDurable();

    /** Whether a transaction would now have to wait for the database to come back. */
    default boolean isInOutage() {
        return false;
    }

    /** Throws if another salvo has taken the store over. */
    default void checkStillHeld() {}

    /**
     * Runs the work atomically; a nested call joins the outer one. A failure is a {@link SalvoException} in the user's terms. After an
     * outage the work may be done again, so it must not depend on what an earlier try did in memory.
     */
    <T> T transaction(Work<T> work);

    /** A transaction that changes nothing, which a store may be able to run at less cost. */
    default <T> T read(Work<T> work) {
        return transaction(work);
    }

    /** Returns once every transaction so far would survive a power cut. Until the first call, nothing is changed. */
    void sync();

    @Override
    void close();

    default SalvoException damaged(String evidence) {
        return damaged(name(), evidence);
    }

    static SalvoException damaged(String name, String evidence) {
        return SalvoException.systemError(name + " is damaged: " + evidence
                + ". It was left as it is. Restore it from a copy, or delete it to start over.");
    }
}
