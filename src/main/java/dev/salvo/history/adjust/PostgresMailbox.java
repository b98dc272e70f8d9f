package dev.salvo.history.adjust;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.history.store.Jdbc;
import dev.salvo.history.store.Store;
import java.util.List;
import java.util.Optional;

/**
 * A mailbox in two more of the run's logs. A table of its own would be a new version of the schema, which the older
 * salvos that share the database would refuse.
 */
public final class PostgresMailbox implements Mailbox {
    private static final int REQUESTS = -4;
    private static final int ANSWERS = -5;
    private static final String OF_LOG = " FROM SALVO_BLOCK WHERE RUN_ID = ? AND LOG = ?";

    private final Store store;
    private final boolean ownsStore;
    private final String runId;

    public PostgresMailbox(Store store, boolean ownsStore, String runId) {
        this.store = store;
        this.ownsStore = ownsStore;
        this.runId = runId;
    }

    private static int log(Kind kind) {
        return kind == Kind.REQUEST ? REQUESTS : ANSWERS;
    }

    @Override
    public void put(Kind kind, long number, String text) {
        String sql = "INSERT INTO SALVO_BLOCK (RUN_ID, LOG, SEQ, BODY) VALUES (?, ?, ?, ?)";
        store.transaction(
                connection -> Jdbc.update(connection, sql, runId, log(kind), number, text.getBytes(ISO_8859_1)));
    }

    @Override
    public Optional<String> take(Kind kind, long number) {
        String sql = "DELETE" + OF_LOG + " AND SEQ = ? RETURNING BODY";
        List<String> texts = store.transaction(connection ->
                Jdbc.query(connection, row -> new String(row.getBytes(1), ISO_8859_1), sql, runId, log(kind), number));
        return texts.stream().findFirst();
    }

    @Override
    public List<Long> requests() {
        String sql = "SELECT SEQ" + OF_LOG + " ORDER BY SEQ";
        return store.read(connection -> Jdbc.query(connection, row -> row.getLong(1), sql, runId, REQUESTS));
    }

    @Override
    public void clear() {
        String sql = "DELETE FROM SALVO_BLOCK WHERE RUN_ID = ? AND LOG IN (?, ?)";
        store.transaction(connection -> Jdbc.update(connection, sql, runId, REQUESTS, ANSWERS));
    }

    @Override
    public void close() {
        if (ownsStore) {
            store.close();
        }
    }
}
