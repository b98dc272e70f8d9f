package dev.salvo.process.queue;

import org.jspecify.annotations.Nullable;

/** One requirement for an attempt to start. {@link TaskQueue} asks under its lock, so the answer must be quick. */
interface StartCondition {
    /** Waiting alone will not meet the condition. Whatever does meet it must wake one of the queue's workers. */
    long UNTIL_WOKEN = Long.MAX_VALUE;

    /** How long to wait before asking again; zero or less if the attempt may start now. */
    long nanosToWait(PendingAttempt attempt, long nowNanos);

    /**
     * Why this holds back every start now, for the progress bar and {@code status}: see {@link
     * dev.salvo.task.Pace#holdReason}. Null if it does not, or if the wait is an ordinary one, as for a free slot.
     */
    default @Nullable String holdReason() {
        return null;
    }

    /** Met when all of the conditions are. Its reason is that of the first condition that has one. */
    static StartCondition allOf(StartCondition... conditions) {
        return new StartCondition() {
            @Override
            public long nanosToWait(PendingAttempt attempt, long nowNanos) {
                long longest = 0;
                for (StartCondition condition : conditions) {
                    longest = Math.max(longest, condition.nanosToWait(attempt, nowNanos));
                }
                return longest;
            }

            @Override
            public @Nullable String holdReason() {
                for (StartCondition condition : conditions) {
                    String reason = condition.holdReason();
                    if (reason != null) {
                        return reason;
                    }
                }
                return null;
            }
        };
    }
}
