package dev.salvo.process;

import dev.salvo.system.StoredAs;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.Outcome;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Supplier;

/**
 * The rules by which tasks run. Part of the stored plan. Start with {@link #ofSlots} and change what differs.
 *
 * @param interruptSteps what each Ctrl+C does in turn; the last repeats
 * @param createsDirectories whether a task's directory is created if it is missing
 */
public record Supervision(
        Slots slots,
        Timing timing,
        Retries retries,
        Halting halting,
        Stdin stdin,
        List<Step> interruptSteps,
        Fitting fitting,
        boolean createsDirectories) {

    /**
     * How many tasks run at once.
     *
     * @param values what {@code {%}} gives in each slot; empty for the slots' numbers
     */
    public record Slots(int count, List<String> values) {
        /** The count for {@code -j0}: as many as the limits allow, on the machine where the tasks run. */
        public static final int MOST = Integer.MAX_VALUE;

        public Slots {
            values = List.copyOf(values);
            if (count < 1 || (!values.isEmpty() && count > values.size())) {
                throw new IllegalArgumentException(count + " slots for the values " + values);
            }
        }

        /** The number of slots that is this percentage of the CPUs, and at least one. */
        public static int share(int percent, int cpus) {
            return (int) Math.max(1, (long) percent * cpus / 100);
        }

        /** The count to use for one that was asked for. {@link #MOST} is one for each value, if there are values. */
        public static int countFor(int asked, List<String> values) {
            return asked == MOST && !values.isEmpty() ? values.size() : asked;
        }

        public Slots withCount(int count) {
            return new Slots(count, values);
        }

        /** What {@code {%}} gives in a slot. Slots count from 1. */
        public String label(int slot) {
            return values.isEmpty() ? Integer.toString(slot) : values.get(slot - 1);
        }
    }

    /**
     * When tasks may start, and when they are ended.
     *
     * @param startDelay the least time between two starts
     * @param timeout zero for none
     * @param killAfter the time from SIGTERM to SIGKILL
     */
    public record Timing(Duration startDelay, Duration timeout, Duration killAfter) {
        public static final Timing DEFAULT = new Timing(Duration.ZERO, Duration.ZERO, Duration.ofSeconds(2));

        public Timing withStartDelay(Duration startDelay) {
            return new Timing(startDelay, timeout, killAfter);
        }

        public Timing withTimeout(Duration timeout) {
            return new Timing(startDelay, timeout, killAfter);
        }

        public Timing withKillAfter(Duration killAfter) {
            return new Timing(startDelay, timeout, killAfter);
        }
    }

    /**
     * How often a failed task is tried again.
     *
     * @param firstDelay the wait before the first retry; it doubles for each later one
     */
    public record Retries(int count, Duration firstDelay) {
        public static final Retries NONE = new Retries(0, Duration.ofSeconds(1));

        public Retries {
            if (count < 0) {
                throw new IllegalArgumentException(count + " retries");
            }
        }

        public Retries withCount(int count) {
            return new Retries(count, firstDelay);
        }

        public Retries withFirstDelay(Duration firstDelay) {
            return new Retries(count, firstDelay);
        }
    }

    /**
     * Whether and how the run stops once enough tasks have ended in a certain way. On Slurm and between stages, only a
     * number of failures counts.
     *
     * @param limit how many such tasks halt the run, unless there is a percentage
     * @param percent the share of all rows that halts the run, once their number is known; 0 to go by {@code limit}
     */
    public record Halting(
            Halt when, @StoredAs("maxFailures") long limit, Counted counted, double percent) {
        public static final Halting NEVER = new Halting(Halt.NEVER, 1);

        public Halting {
            // Older plans count failures alone.
            counted = Objects.requireNonNullElse(counted, Counted.FAILED);
            if (limit < 1 || percent < 0) {
                throw new IllegalArgumentException("halting after " + limit + " tasks or " + percent + "%");
            }
        }

        public Halting(Halt when, long maxFailures) {
            this(when, maxFailures, Counted.FAILED, 0);
        }

        public Halting with(Halt other) {
            return new Halting(other, limit, counted, percent);
        }

        /** Whether the attempt brings the run nearer to its limit. */
        public boolean counts(AttemptEnded attempt) {
            return switch (counted) {
                case FAILED -> attempt.isFinalFailure();
                case SUCCEEDED -> attempt.outcome().succeeded();
                case ENDED -> attempt.isFinalFailure() || attempt.outcome().succeeded();
                case ABORTED -> attempt.isFinalFailure() && attempt.outcome().isAbort();
            };
        }

        boolean isReached(long tasks, Supplier<OptionalLong> total) {
            if (percent == 0) {
                return tasks >= limit;
            }
            OptionalLong rows = total.get();
            return rows.isPresent() && tasks * 100.0 >= percent * (double) rows.getAsLong();
        }

        /** Whether reaching the limit halts the run there and then, rather than at the end of its stage. */
        public boolean isImmediate() {
            return when == Halt.SOON || when == Halt.NOW;
        }

        /** Whether a stage must not start after this many failures in earlier ones. */
        public boolean holdsBackStage(long failures) {
            return when == Halt.STAGE && failures >= limit;
        }
    }

    /** The tasks that count towards a halt. An attempt that is retried or interrupted never does. */
    public enum Counted {
        FAILED,
        SUCCEEDED,
        ENDED,
        /** The failures after which further tasks are pointless: see {@link Outcome#isAbort}. */
        ABORTED
    }

    public enum Halt {
        NEVER,
        /** Start no more tasks, and let the running ones finish. */
        SOON,
        /** Also end the running tasks. */
        NOW,
        /** Finish the stage, and start no later one. */
        STAGE
    }

    public enum Stdin {
        EMPTY,
        /** Empty, but tasks may open the terminal, as to ask for a password, and Ctrl+C reaches them directly. */
        EMPTY_IN_FOREGROUND,
        /** The controlling terminal, which the task owns; without one, empty. */
        TERMINAL,
        /**
         * The caller's stdin, or the {@code SharedInput} if the run has one. Tasks may use the terminal, and Ctrl+C
         * reaches them directly, unless the first interrupt step is to let them finish.
         */
        INHERITED
    }

    /** The ways to stop a run, from the mildest to the hardest. */
    public enum Step {
        START_NO_MORE,
        INTERRUPT,
        /** SIGTERM, and SIGKILL after {@link Timing#killAfter}. */
        TERMINATE,
        KILL
    }

    public Supervision {
        // Older plans have no fitting.
        fitting = Objects.requireNonNullElse(fitting, Fitting.NONE);
        interruptSteps = List.copyOf(interruptSteps);
        if (interruptSteps.isEmpty()) {
            throw new IllegalArgumentException("no interrupt steps");
        }
    }

    /** This many slots, and every other rule at its default. */
    public static Supervision ofSlots(int count) {
        return new Supervision(
                new Slots(count, List.of()),
                Timing.DEFAULT,
                Retries.NONE,
                Halting.NEVER,
                Stdin.EMPTY,
                List.of(Step.START_NO_MORE, Step.INTERRUPT, Step.KILL),
                Fitting.NONE,
                false);
    }

    public Supervision with(Slots slots) {
        return new Supervision(slots, timing, retries, halting, stdin, interruptSteps, fitting, createsDirectories);
    }

    public Supervision with(Timing timing) {
        return new Supervision(slots, timing, retries, halting, stdin, interruptSteps, fitting, createsDirectories);
    }

    public Supervision with(Retries retries) {
        return new Supervision(slots, timing, retries, halting, stdin, interruptSteps, fitting, createsDirectories);
    }

    public Supervision with(Halting halting) {
        return new Supervision(slots, timing, retries, halting, stdin, interruptSteps, fitting, createsDirectories);
    }

    /** Keeps the limit at which the run halts. */
    public Supervision with(Halt when) {
        return with(halting.with(when));
    }

    public Supervision with(Stdin stdin) {
        return new Supervision(slots, timing, retries, halting, stdin, interruptSteps, fitting, createsDirectories);
    }

    public Supervision with(Fitting fitting) {
        return new Supervision(slots, timing, retries, halting, stdin, interruptSteps, fitting, createsDirectories);
    }

    public Supervision withCreatesDirectories(boolean createsDirectories) {
        return new Supervision(slots, timing, retries, halting, stdin, interruptSteps, fitting, createsDirectories);
    }

    public Supervision withInterruptSteps(Step... steps) {
        return new Supervision(slots, timing, retries, halting, stdin, List.of(steps), fitting, createsDirectories);
    }
}
