package dev.salvo.history;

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
    public Origin {
        Objects.requireNonNull(job, "an origin names a job");
    }

    /** Adds the variables that tell tasks their job and fire time, in the first invocation and in every resume. */
    public Caller exportedTo(Caller caller) {
        Caller named = caller.with("SALVO_JOB", job);
        return fireTime == null ? named : named.with("SALVO_FIRE_TIME", fireTime.toString());
    }
}
