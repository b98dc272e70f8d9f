package dev.salvo.history.activity;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.salvo.history.store.Jdbc;
import dev.salvo.history.store.Store;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;

/** The request and the answer as the two rows of one more of the run's logs, so that they need no table of their own. */
public record PostgresActivityStore(Store store, String runId) implements ActivityStore {
    private static final int LOG = -10;
    private static final long REQUEST = 0;
    private static final long ANSWER = 1;
    private static final String OF_LOG = " FROM SALVO_BLOCK WHERE RUN_ID = ? AND LOG = ?";
    private static final String INSERT = "INSERT INTO SALVO_BLOCK (RUN_ID, LOG, SEQ, BODY) VALUES (?, ?, ?, ?)";

    public static boolean isRequested(Connection connection, String runId) throws SQLException {
        return Jdbc.test(connection, "TRUE" + OF_LOG + " AND SEQ = ?", runId, LOG, REQUEST);
    }

    @Override
    public void request() {
        store.transaction(connection ->
                Jdbc.update(connection, INSERT + " ON CONFLICT DO NOTHING", runId, LOG, REQUEST, new byte[0]));
    }

    @Override
    public Optional<Activity> read() {
        String sql = "SELECT BODY" + OF_LOG + " AND SEQ = ?";
        return store
                .transaction(connection -> Jdbc.query(connection, row -> row.getBytes(1), sql, runId, LOG, ANSWER))
                .stream()
                .findFirst()
                .flatMap(body -> Activity.parse(new String(body, US_ASCII)));
    }

    @Override
    public void answer(Activity activity) {
        byte[] body = activity.json().getBytes(US_ASCII);
        store.transaction(connection -> {
            Jdbc.update(connection, "DELETE" + OF_LOG, runId, LOG);
            return Jdbc.update(connection, INSERT, runId, LOG, ANSWER, body);
        });
    }

    @Override
    public void clear() {
        store.transaction(connection -> Jdbc.update(connection, "DELETE" + OF_LOG, runId, LOG));
    }
}
