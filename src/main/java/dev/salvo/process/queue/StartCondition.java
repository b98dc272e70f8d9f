package dev.salvo.process.queue;

/** One requirement for an attempt to start. {@link TaskQueue} asks under its lock, so the answer must be quick. */
interface StartCondition {
    /** Waiting alone will not meet the condition. Whatever does meet it must wake one of the queue's workers. */
    long UNTIL_WOKEN = Long.MAX_VALUE;

    /** How long to wait before asking again; zero or less if the attempt may start now. */
    long nanosToWait(PendingAttempt attempt, long nowNanos);

    /** Met when all of the conditions are. */
    static StartCondition allOf(StartCondition... conditions) {
        return (attempt, nowNanos) -> {
            long longest = 0;
            for (StartCondition condition : conditions) {
                longest = Math.max(longest, condition.nanosToWait(attempt, nowNanos));
            }
            return longest;
        };
    }
}
