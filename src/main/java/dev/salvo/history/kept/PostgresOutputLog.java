package dev.salvo.history.kept;

import dev.salvo.history.ledger.BlockLog;
import dev.salvo.history.ledger.BlockRows;
import dev.salvo.history.store.Jdbc;
import dev.salvo.history.store.Store;
import dev.salvo.system.SalvoException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Kept output in PostgreSQL, as two more of the run's logs, so that every machine can read it. */
public final class PostgresOutputLog implements OutputLog {
    private final Store store;
    private final boolean ownsStore;
    private final String runId;
    private final BlockRows outputRows;
    private final BlockRows runningRow;

    public PostgresOutputLog(Store store, boolean ownsStore, String runId) {
        this.store = store;
        this.ownsStore = ownsStore;
        this.runId = runId;
        this.outputRows = new BlockRows(store, runId, BlockLog.OUTPUT);
        this.runningRow = new BlockRows(store, runId, BlockLog.RUNNING_OUTPUT);
    }

    /** The stored bytes of each run that has output. */
    public static Map<String, Long> sizes(Connection connection) throws SQLException {
        String sql = "SELECT RUN_ID, SUM(OCTET_LENGTH(BODY)) FROM SALVO_BLOCK WHERE LOG = ? GROUP BY RUN_ID";
        Map<String, Long> sizes = new HashMap<>();
        Jdbc.query(connection, row -> Map.entry(row.getString(1), row.getLong(2)), sql, BlockLog.OUTPUT)
                .forEach(run -> sizes.put(run.getKey(), run.getValue()));
        return sizes;
    }

    @Override
    public void append(List<byte[]> blocks, boolean sync) {
        store.transaction(connection -> {
            long next = outputRows.nextSequence(connection);
            for (byte[] block : blocks) {
                outputRows.insert(connection, next++, block);
            }
            return next;
        });
    }

    @Override
    public List<Long> positions() {
        return outputRows.sequences();
    }

    @Override
    public byte[] read(long position) {
        return outputRows
                .find(position)
                .orElseThrow(() -> SalvoException.systemError(
                        "the output of run " + runId + " was dropped while it was being read."));
    }

    @Override
    public void setRunning(byte @Nullable [] block) {
        if (block == null) {
            runningRow.clear();
        } else {
            runningRow.replaceAll(0, block);
        }
    }

    @Override
    public byte @Nullable [] running() {
        return runningRow.find(0).orElse(null);
    }

    @Override
    public void drop(Keeping why) {
        outputRows.replaceAll(0, OutputEntries.onlyNote(why));
        runningRow.clear();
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
