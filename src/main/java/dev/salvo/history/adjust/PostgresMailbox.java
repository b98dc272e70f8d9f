package dev.salvo.history.adjust;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.salvo.history.ledger.BlockLog;
import dev.salvo.history.ledger.BlockRows;
import dev.salvo.history.store.Store;
import java.util.List;
import java.util.Optional;

/**
 * A mailbox in two more of the run's logs. A table of its own would be a new version of the schema, which the older
 * salvos that share the database would refuse.
 */
public final class PostgresMailbox implements Mailbox {
    private final Store store;
    private final boolean ownsStore;
    private final String runId;

    public PostgresMailbox(Store store, boolean ownsStore, String runId) {
        this.store = store;
        this.ownsStore = ownsStore;
        this.runId = runId;
    }

    private BlockRows rows(Kind kind) {
        return new BlockRows(store, runId, kind == Kind.REQUEST ? BlockLog.ADJUST_REQUESTS : BlockLog.ADJUST_ANSWERS);
    }

    @Override
    public void put(Kind kind, long number, String text) {
        store.transaction(connection -> rows(kind).insert(connection, number, text.getBytes(ISO_8859_1)));
    }

    @Override
    public Optional<String> take(Kind kind, long number) {
        return rows(kind).take(number).map(body -> new String(body, ISO_8859_1));
    }

    @Override
    public List<Long> requests() {
        return rows(Kind.REQUEST).sequences();
    }

    @Override
    public void clear() {
        rows(Kind.REQUEST).clear();
        rows(Kind.ANSWER).clear();
    }

    @Override
    public void close() {
        if (ownsStore) {
            store.close();
        }
    }
}
