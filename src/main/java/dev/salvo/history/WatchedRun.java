package dev.salvo.history;

import dev.salvo.history.activity.ActivityStore;
import java.io.Closeable;
import java.util.Optional;

/** One run, open for looking at it again and again at a small and constant cost. It takes no lock. */
public interface WatchedRun extends Closeable {
    /** With the state as it is now; none once the run has been deleted. */
    Optional<RunSummary> summary();

    ActivityStore activity();

    @Override
    default void close() {}
}
