package dev.salvo.history.activity;

import dev.salvo.system.SalvoException;
import java.util.Optional;

/**
 * Where watchers ask for one run's {@link Activity}, and the run answers. A run that nobody watches writes nothing.
 * Failures are {@link SalvoException}s.
 */
public interface ActivityStore {
    void request();

    /** The latest answer, however old. */
    Optional<Activity> read();

    /** Replaces the answer, and removes the request. */
    void answer(Activity activity);

    /** Removes the answer and the request. */
    void clear();
}
