package dev.salvo.process.queue;

import dev.salvo.task.Pace;
import org.jspecify.annotations.Nullable;

/** Holds back every start, retries too, while the user has the run paused. Guarded by {@link TaskQueue}'s lock. */
final class Pause implements StartCondition {
    private boolean isOn;

    void set(boolean on) {
        isOn = on;
    }

    @Override
    public long nanosToWait(PendingAttempt attempt, long nowNanos) {
        return isOn ? UNTIL_WOKEN : 0;
    }

    @Override
    public @Nullable String holdReason() {
        return isOn ? Pace.PAUSED : null;
    }
}
