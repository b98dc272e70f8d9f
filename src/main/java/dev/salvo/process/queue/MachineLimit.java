package dev.salvo.process.queue;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A limit on something that the system measures. The measure lags, so the tasks that have just started count apart. */
public interface MachineLimit {
    /** How long a task counts as new. */
    Duration lag();

    /**
     * Takes a new reading.
     *
     * @param intervals how many of {@link MachineLimits#INTERVAL} have passed since the last one
     */
    void measure(int newTasks, long intervals);

    /** Why one more task may not start, going by the last reading; null if it may. */
    @Nullable
    String holdReason(int newTasks);
}
