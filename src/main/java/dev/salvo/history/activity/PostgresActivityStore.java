package dev.salvo.history.activity;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.salvo.history.ledger.BlockLog;
import dev.salvo.history.ledger.BlockRows;
import dev.salvo.history.store.Store;
import java.util.Optional;

/** The request and the answer as the two rows of one more of the run's logs, so that they need no table of their own. */
public record PostgresActivityStore(Store store, String runId) implements ActivityStore {
    private static final long REQUEST = 0;
    private static final long ANSWER = 1;

    private BlockRows rows() {
        return new BlockRows(store, runId, BlockLog.ACTIVITY);
    }

    public boolean isRequested() {
        return rows().sequences().contains(REQUEST);
    }

    @Override
    public void request() {
        rows().insertIfAbsent(REQUEST, new byte[0]);
    }

    @Override
    public Optional<Activity> read() {
        return rows().find(ANSWER).flatMap(body -> Activity.parse(new String(body, US_ASCII)));
    }

    @Override
    public void answer(Activity activity) {
        rows().replaceAll(ANSWER, activity.json().getBytes(US_ASCII));
    }

    @Override
    public void clear() {
        rows().clear();
    }
}
