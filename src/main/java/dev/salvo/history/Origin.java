package dev.salvo.history;

import dev.salvo.plan.Plan;
import dev.salvo.system.Caller;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The job file that a run was made from.
 *
 * @param fireTime the time of the job's schedule that the run is for; null for {@code salvo run --job}
 */
public record Origin(String job, @Nullable Instant fireTime) {
    private static final String FIRE_TIME_VARIABLE = "SALVO_FIRE_TIME";

    public Origin {
        Objects.requireNonNull(job, "an origin names a job");
    }

    /** Adds the variables that tell tasks their job and fire time, in the first invocation and in every resume. */
    public Caller exportedTo(Caller caller) {
        Caller named = caller.with("SALVO_JOB", job);
        return fireTime == null ? named : named.with(FIRE_TIME_VARIABLE, fireTime.toString());
    }

    /** A rerun belongs to the job, but a fire time identifies one job instance, which the scheduler's run has. */
    public Origin ofRerun() {
        return new Origin(job, null);
    }

    /** The plan for a rerun, whose tasks must still be told which fire time they work for. */
    public Plan withFireTimeIn(Plan plan) {
        return fireTime == null ? plan : plan.with(plan.task().withVariable(FIRE_TIME_VARIABLE, fireTime.toString()));
    }
}
