package dev.salvo.backend.slurm;

import dev.salvo.backend.slurm.SlurmClient.Answer;
import dev.salvo.backend.slurm.SlurmClient.Reply;
import dev.salvo.system.UsageException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Submits new elements in arrays that fit the user's limits, and decides whether a refusal ends the run. */
final class ArraySubmitter {
    /** How long a run that has no element left waits for Slurm to take one. */
    static final Duration LONGEST_REFUSAL = Duration.ofMinutes(5);

    private final JobArrays arrays;
    private final InstantSource clock;
    private final Consumer<String> notices;
    private int arraySize;
    private @Nullable Instant refusedSince;

    ArraySubmitter(JobArrays arrays, int arraySize, InstantSource clock, Consumer<String> notices) {
        this.arrays = arrays;
        this.arraySize = arraySize;
        this.clock = clock;
        this.notices = notices;
    }

    /** How many elements Slurm took, and its last reply. */
    record Result(int accepted, Reply reply) {}

    Result submit(int firstElement, int count) {
        int accepted = 0;
        while (true) {
            int size = Math.min(arraySize, count - accepted);
            Reply reply = arrays.submit(firstElement + accepted, size);
            if (reply.answer() == Answer.OVER_LIMIT && size > 1) {
                // What is left of a user's limit depends on their other jobs, so only sbatch can tell.
                arraySize = size / 2;
                continue;
            }
            accepted += reply.answer() == Answer.ACCEPTED ? size : 0;
            if (reply.answer() != Answer.ACCEPTED || accepted == count) {
                return new Result(accepted, reply);
            }
        }
    }

    /**
     * Tells the user of a reply that was no acceptance, or throws if the run cannot go on. Once Slurm has taken the
     * run's options, a refusal is likely to pass: the partition is drained, or the controller is on standby or busy.
     */
    void report(Reply reply, boolean hasElements) {
        if (reply.answer() != Answer.REFUSED || hasElements) {
            forgetRefusal();
        } else if (refusedSince == null) {
            refusedSince = clock.instant();
        }
        if (reply.answer() == Answer.ACCEPTED) {
            return;
        } else if (reply.answer() == Answer.IN_DOUBT) {
            notices.accept("Slurm gave no clear answer; looking for the job in its queue");
            return;
        }
        String words = SlurmClient.quoted(reply.stderr());
        boolean hasWaitedEnough = refusedSince != null && clock.instant().isAfter(refusedSince.plus(LONGEST_REFUSAL));
        // A limit that admits not even the first element may be zero, as it often is for the wrong account.
        if (hasWaitedEnough || arrays.all().isEmpty()) {
            throw new UsageException("Slurm refused the job:\n" + words
                    + "\nGive the options that it needs with --slurm-arg, which resume takes too.");
        }
        notices.accept(
                reply.answer() == Answer.OVER_LIMIT
                        ? "Slurm takes no more jobs for now; more elements follow as others end"
                        : "Slurm refused more elements:\n" + words + "\nThe run goes on, and salvo will try again.");
    }

    /** Whether the run has no element, and Slurm refuses new ones. */
    boolean isWaitingOutRefusal() {
        return refusedSince != null;
    }

    void forgetRefusal() {
        refusedSince = null;
    }
}
