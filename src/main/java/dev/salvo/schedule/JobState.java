package dev.salvo.schedule;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One job's page in the {@link ScheduleState}.
 *
 * @param claimed the times that have fired and whose runs are not over, in order; only the first can have begun
 * @param owner the scheduler that is at work on the first
 * @param run the run of the first, noted before any of its tasks starts
 */
public record JobState(
        String job,
        HandledIntervals covered,
        List<Instant> claimed,
        @Nullable Long owner,
        @Nullable String run) {

    public JobState {
        requireNonNull(job, "the job's name is missing");
        requireNonNull(covered, "the job's past is missing");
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

    JobState covering(Instant from, Instant to) {
        return new JobState(job, covered.with(from, to), claimed, owner, run);
    }

    JobState claiming(List<Instant> times) {
        return new JobState(
                job, covered, Stream.concat(claimed.stream(), times.stream()).toList(), owner, run);
    }

    JobState ownedBy(@Nullable Long scheduler) {
        return new JobState(job, covered, claimed, scheduler, run);
    }

    JobState runningAs(String runId) {
        return new JobState(job, covered, claimed, owner, runId);
    }

    JobState withoutCurrent() {
        return new JobState(job, covered, claimed.subList(1, claimed.size()), null, null);
    }
}
