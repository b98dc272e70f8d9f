package dev.salvo.process;

import java.time.Duration;
import java.util.List;

/**
 * The rules by which tasks run. Part of the stored plan.
 *
 * @param slotValues if not empty, one per slot
 * @param timeout zero for none
 * @param maxFailures the number of failed tasks at which {@code halt} applies
 * @param interruptSteps what each Ctrl+C does in turn; the last repeats
 */
public record Supervision(
        int slots,
        List<String> slotValues,
        Duration timeout,
        Duration killAfter,
        int retries,
        Duration retryDelay,
        Halt halt,
        long maxFailures,
        Duration delay,
        Stdin stdin,
        List<Step> interruptSteps) {

    public static final Duration DEFAULT_KILL_AFTER = Duration.ofSeconds(2);
    public static final Duration DEFAULT_RETRY_DELAY = Duration.ofSeconds(1);
    public static final List<Step> THREE_STEPS = List.of(Step.START_NO_MORE, Step.INTERRUPT, Step.KILL);

    public enum Halt {
        NEVER,
        SOON,
        NOW
    }

    public enum Stdin {
        EMPTY,
        /** The controlling terminal, which the task owns; without one, empty. */
        TERMINAL,
        /**
         * The caller's stdin, or the {@link dev.salvo.parameter.recording.SharedInput} if the run has one. Tasks may use the
         * terminal, and Ctrl+C reaches them directly, unless its first step is to let them finish.
         */
        INHERITED
    }

    public enum Step {
        START_NO_MORE,
        INTERRUPT,
        /** SIGTERM, and SIGKILL after {@code killAfter}. */
        TERMINATE,
        KILL
    }

    public Supervision {
        slotValues = List.copyOf(slotValues);
        interruptSteps = List.copyOf(interruptSteps);
        if (slots < 1 || (!slotValues.isEmpty() && slots > slotValues.size())) {
            throw new IllegalArgumentException(slots + " slots for the values " + slotValues);
        }
        if (retries < 0 || maxFailures < 1 || interruptSteps.isEmpty()) {
            throw new IllegalArgumentException("retries, failures or interrupt steps out of range");
        }
    }

    /** This many slots, and every other rule at its default. */
    public static Supervision ofSlots(int slots) {
        return new Supervision(
                slots,
                List.of(),
                Duration.ZERO,
                DEFAULT_KILL_AFTER,
                0,
                DEFAULT_RETRY_DELAY,
                Halt.NEVER,
                1,
                Duration.ZERO,
                Stdin.EMPTY,
                THREE_STEPS);
    }

    /** The same, for tasks that read the caller's stdin, and with these answers to a failure and to Ctrl+C. */
    public Supervision inheritingStdin(Halt afterFailure, List<Step> ctrlC) {
        return with(afterFailure, Stdin.INHERITED, ctrlC);
    }

    public Supervision with(Halt afterFailure, Stdin input, List<Step> ctrlC) {
        return new Supervision(
                slots,
                slotValues,
                timeout,
                killAfter,
                retries,
                retryDelay,
                afterFailure,
                maxFailures,
                delay,
                input,
                ctrlC);
    }

    public Supervision with(int otherSlots, Duration otherTimeout, int otherRetries) {
        return new Supervision(
                otherSlots,
                slotValues,
                otherTimeout,
                killAfter,
                otherRetries,
                retryDelay,
                halt,
                maxFailures,
                delay,
                stdin,
                interruptSteps);
    }

    /** What {@code {%}} gives in a slot. */
    public String slotLabel(int slot) {
        return slotValues.isEmpty() ? Integer.toString(slot) : slotValues.get(slot - 1);
    }
}
