package dev.salvo.history.kept;

import dev.salvo.history.ledger.BlockLog;
import dev.salvo.history.store.Jdbc;
import dev.salvo.history.store.Store;
import dev.salvo.system.SalvoException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Kept output in PostgreSQL, as two more of the run's logs, so that every machine can read it. */
public final class PostgresOutputLog implements OutputLog {
    private static final int OUTPUT = -2;
    private static final int RUNNING = -3;
    private static final String OF_LOG = " FROM SALVO_BLOCK WHERE RUN_ID = ? AND LOG = ?";

    private final Store store;
    private final boolean ownsStore;
    private final String runId;

    public PostgresOutputLog(Store store, boolean ownsStore, String runId) {
        this.store = store;
        this.ownsStore = ownsStore;
        this.runId = runId;
    }

    /** The stored bytes of each run that has output. */
    public static Map<String, Long> sizes(Connection connection) throws SQLException {
        String sql = "SELECT RUN_ID, SUM(OCTET_LENGTH(BODY)) FROM SALVO_BLOCK WHERE LOG = ? GROUP BY RUN_ID";
        Map<String, Long> sizes = new HashMap<>();
        Jdbc.query(connection, row -> Map.entry(row.getString(1), row.getLong(2)), sql, OUTPUT)
                .forEach(run -> sizes.put(run.getKey(), run.getValue()));
        return sizes;
    }

    @Override
    public void append(List<byte[]> blocks, boolean sync) {
        store.transaction(connection -> {
            String sql = "SELECT COALESCE(MAX(SEQ) + 1, 0)" + OF_LOG;
            long next = Jdbc.query(connection, row -> row.getLong(1), sql, runId, OUTPUT)
                    .get(0);
            for (byte[] block : blocks) {
                new BlockLog(store, runId, OUTPUT).put(connection, next++, block);
            }
            return next;
        });
    }

    @Override
    public List<Long> positions() {
        return store.transaction(connection ->
                Jdbc.query(connection, row -> row.getLong(1), "SELECT SEQ" + OF_LOG + " ORDER BY SEQ", runId, OUTPUT));
    }

    @Override
    public byte[] read(long position) {
        return find(OUTPUT, position)
                .orElseThrow(() -> SalvoException.systemError(
                        "the output of run " + runId + " was dropped while it was being read."));
    }

    private Optional<byte[]> find(int log, long sequence) {
        String sql = "SELECT BODY" + OF_LOG + " AND SEQ = ?";
        return store
                .transaction(connection -> Jdbc.query(connection, row -> row.getBytes(1), sql, runId, log, sequence))
                .stream()
                .findFirst();
    }

    @Override
    public void setRunning(byte @Nullable [] block) {
        replace(RUNNING, block);
    }

    @Override
    public byte @Nullable [] running() {
        return find(RUNNING, 0).orElse(null);
    }

    @Override
    public void drop(Keeping why) {
        replace(OUTPUT, OutputEntries.onlyNote(why));
        replace(RUNNING, null);
    }

    private void replace(int log, byte @Nullable [] block) {
        store.transaction(connection -> {
            int deleted = Jdbc.update(connection, "DELETE" + OF_LOG, runId, log);
            if (block != null) {
                new BlockLog(store, runId, log).put(connection, 0, block);
            }
            return deleted;
        });
    }

    @Override
    public String name() {
        return "the output of run " + runId + " in " + store.name();
    }

    @Override
    public void close() {
        if (ownsStore) {
            store.close();
        }
    }
}
