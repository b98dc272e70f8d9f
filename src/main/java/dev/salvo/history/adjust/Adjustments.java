package dev.salvo.history.adjust;

import dev.salvo.process.Adjustment;
import dev.salvo.system.Durations;
import dev.salvo.system.JsonFormat;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.task.Pace;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Both ends of an adjustment: one salvo asks, and the one that has the run answers. The run takes a request out of the
 * mailbox before it acts on it. So if the asker can take its request back, it knows that nothing has changed.
 */
public final class Adjustments {
    private static final JsonFormat<Adjustment> REQUEST = JsonFormat.of(Adjustment.class);
    private static final JsonFormat<Answer> ANSWER = JsonFormat.of(Answer.class);
    private static final long POLL_NANOS = 50_000_000;

    /** Has either the run's new pace, or its reason for refusing. */
    public record Answer(@Nullable Pace pace, @Nullable String refusal) {}

    private Adjustments() {}

    /**
     * Returns the run's pace once it has taken the change.
     *
     * @param patience how long the run may take to pick the request up, and as long again to answer
     * @throws UsageException with the run's own reason, if it refuses
     */
    public static Pace ask(
            Mailbox mailbox, String runId, Adjustment change, BooleanSupplier isLive, Duration patience) {
        // Numbers follow the time, so that requests which wait together are taken in the order they were made.
        long number = System.currentTimeMillis() * 100_000
                + ThreadLocalRandom.current().nextInt(100_000);
        mailbox.put(Mailbox.Kind.REQUEST, number, REQUEST.write(change));
        Optional<String> text = awaitAnswer(mailbox, number, isLive, patience);
        if (text.isEmpty() && mailbox.take(Mailbox.Kind.REQUEST, number).isPresent()) {
            throw SalvoException.systemError(
                    isLive.getAsBoolean()
                            ? "run " + runId + " did not answer in " + Durations.format(patience)
                                    + ", and is unchanged. It may be suspended (Ctrl+Z), or run by an older salvo,"
                                    + " which cannot be adjusted."
                            : "run " + runId + " ended before it could be adjusted.");
        }
        Answer answer = text.or(() -> awaitAnswer(mailbox, number, isLive, patience))
                .flatMap(found -> read(ANSWER, found))
                .orElseThrow(() -> SalvoException.systemError("run " + runId + " gave no answer, but may have taken"
                        + " the change. `salvo status " + runId + "` shows its pace."));
        if (answer.pace == null) {
            throw new UsageException(String.valueOf(answer.refusal));
        }
        return answer.pace;
    }

    private static Optional<String> awaitAnswer(
            Mailbox mailbox, long number, BooleanSupplier isLive, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            LockSupport.parkNanos(POLL_NANOS);
            // Asked first, since a run may answer and then end.
            boolean mayYetAnswer = deadline - System.nanoTime() > 0 && isLive.getAsBoolean();
            Optional<String> text = mailbox.take(Mailbox.Kind.ANSWER, number);
            if (text.isPresent() || !mayYetAnswer) {
                return text;
            }
        }
    }

    /**
     * Answers a request, unless the asker has taken it back.
     *
     * @param adjust makes the change and returns the new pace, or refuses with a {@link UsageException}
     */
    public static void answer(Mailbox mailbox, long number, Function<Adjustment, Pace> adjust) {
        Optional<String> request = mailbox.take(Mailbox.Kind.REQUEST, number);
        if (request.isEmpty()) {
            return;
        }
        Answer answer;
        try {
            Adjustment change = read(REQUEST, request.get())
                    .orElseThrow(() -> new UsageException(
                            "it cannot read the request. Use the version of salvo that it was started with."));
            answer = new Answer(adjust.apply(change), null);
        } catch (UsageException refused) {
            answer = new Answer(null, refused.getMessage());
        }
        try {
            mailbox.put(Mailbox.Kind.ANSWER, number, ANSWER.write(answer));
        } catch (SalvoException e) {
            // A lost answer is no reason to end the run. The asker says that it got none.
        }
    }

    private static <T extends Record> Optional<T> read(JsonFormat<T> format, String text) {
        try {
            return Optional.of(format.read(text));
        } catch (IllegalArgumentException damagedOrTooNew) {
            return Optional.empty();
        }
    }
}
