package dev.salvo.history.ledger;

import dev.salvo.history.store.Jdbc;
import dev.salvo.history.store.Store;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/**
 * The rows of SALVO_BLOCK that make up one log of one run, as they are stored. A method that takes a connection is
 * part of the caller's transaction.
 *
 * @param log one of the numbers that {@link BlockLog} lists
 */
public record BlockRows(Store store, String runId, int log) {
    private static final String OF_LOG = " FROM SALVO_BLOCK WHERE RUN_ID = ? AND LOG = ?";
    private static final String INSERT = "INSERT INTO SALVO_BLOCK (RUN_ID, LOG, SEQ, BODY) VALUES (?, ?, ?, ?)";

    public int insert(Connection connection, long sequence, byte[] body) throws SQLException {
        return Jdbc.update(connection, INSERT, runId, log, sequence, body);
    }

    /** For PostgreSQL only. */
    public void insertIfAbsent(long sequence, byte[] body) {
        store.transaction(
                connection -> Jdbc.update(connection, INSERT + " ON CONFLICT DO NOTHING", runId, log, sequence, body));
    }

    /** The sequence number after the highest. */
    public long nextSequence(Connection connection) throws SQLException {
        return Jdbc.query(connection, row -> row.getLong(1), "SELECT COALESCE(MAX(SEQ) + 1, 0)" + OF_LOG, runId, log)
                .get(0);
    }

    /** Lowest first. */
    public List<Long> sequences() {
        String sql = "SELECT SEQ" + OF_LOG + " ORDER BY SEQ";
        return store.read(connection -> Jdbc.query(connection, row -> row.getLong(1), sql, runId, log));
    }

    public Optional<byte[]> find(long sequence) {
        return body("SELECT BODY" + OF_LOG + " AND SEQ = ?", sequence);
    }

    /** Deletes a row and returns its body. For PostgreSQL only. */
    public Optional<byte[]> take(long sequence) {
        return body("DELETE" + OF_LOG + " AND SEQ = ? RETURNING BODY", sequence);
    }

    private Optional<byte[]> body(String sql, long sequence) {
        List<byte[]> bodies = store.transaction(
                connection -> Jdbc.query(connection, row -> row.getBytes(1), sql, runId, log, sequence));
        return bodies.stream().findFirst();
    }

    /** Makes this row the only one. */
    public void replaceAll(long sequence, byte[] body) {
        store.transaction(connection -> {
            deleteAll(connection);
            return insert(connection, sequence, body);
        });
    }

    public void clear() {
        store.transaction(this::deleteAll);
    }

    private int deleteAll(Connection connection) throws SQLException {
        return Jdbc.update(connection, "DELETE" + OF_LOG, runId, log);
    }
}
