package dev.salvo.schedule;

import static java.util.Objects.requireNonNull;

import dev.salvo.system.StoredAs;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One job's entry in the {@link ScheduleState}.
 *
 * @param handled the periods whose fire times have been claimed or skipped
 * @param claimed the times that have fired and whose runs are not over, in order; only the first can have begun
 * @param owner the scheduler that is running the first claimed time
 * @param run the id of the first claimed time's run, stored before any of its tasks starts
 */
public record JobState(
        String job,
        @StoredAs("covered") HandledIntervals handled,
        List<Instant> claimed,
        @Nullable Long owner,
        @Nullable String run) {

    public JobState {
        requireNonNull(job, "the job's name is missing");
        requireNonNull(handled, "the job's handled intervals are missing");
        claimed = List.copyOf(claimed);
    }

    static JobState ofNew(String job) {
        return new JobState(job, HandledIntervals.NONE, List.of(), null, null);
    }

    Optional<Instant> current() {
        return claimed.stream().findFirst();
    }

    /** Whether a claimed time has no run yet. */
    boolean hasWaiting() {
        return claimed.size() > (run == null ? 0 : 1);
    }

    boolean isHeldBy(long scheduler, Instant time) {
        return owner != null && owner == scheduler && current().equals(Optional.of(time));
    }

    JobState markingHandled(Instant from, Instant to) {
        return new JobState(job, handled.with(from, to), claimed, owner, run);
    }

    JobState claiming(List<Instant> times) {
        return new JobState(
                job, handled, Stream.concat(claimed.stream(), times.stream()).toList(), owner, run);
    }

    JobState ownedBy(@Nullable Long scheduler) {
        return new JobState(job, handled, claimed, scheduler, run);
    }

    JobState runningAs(String runId) {
        return new JobState(job, handled, claimed, owner, runId);
    }

    JobState withoutCurrent() {
        return new JobState(job, handled, claimed.subList(1, claimed.size()), null, null);
    }
}
