package dev.salvo.schedule;

import dev.salvo.config.JobSchedule;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Decides, by a job's rules for catch-up and overlap, which due fire times are claimed. It does no I/O. */
final class FiringDecision {
    /** A firing this late still runs. Otherwise a starting scheduler could mark it missed while another claims it. */
    static final Duration GRACE = Duration.ofSeconds(10);

    private static final int MAX_QUEUED = 1000;

    private final ScheduledJob job;
    private final CronTimes times;
    private final List<Instant> due = new ArrayList<>();
    private final List<String> messages = new ArrayList<>();
    private JobState state;

    private FiringDecision(ScheduledJob job, JobState before) {
        this.job = job;
        this.times = job.cronTimes();
        this.state = before;
    }

    /** @param isRunning whether some scheduler is running the job */
    static FiringDecision byClock(ScheduledJob job, JobState before, Instant now, boolean isRunning) {
        FiringDecision decision = new FiringDecision(job, before);
        decision.findDueTimes(now);
        decision.claim(isRunning);
        return decision;
    }

    /** The firing of an {@code @reboot} job. Its time is that of the scheduler's start. */
    static FiringDecision atStart(ScheduledJob job, JobState before, boolean isRunning) {
        FiringDecision decision = new FiringDecision(job, before);
        decision.addUnusedTimeFrom(job.watchedSince().truncatedTo(ChronoUnit.SECONDS));
        decision.claim(isRunning);
        return decision;
    }

    /** A fire time identifies a run, and two starts may read the same time from the clock. */
    private void addUnusedTimeFrom(Instant time) {
        Instant handledUntil = state.handled().handledUntil(time).orElse(Instant.MIN);
        if (handledUntil.isBefore(time)) {
            due.add(time);
            state = state.markingHandled(time, time);
        } else {
            addUnusedTimeFrom(handledUntil.truncatedTo(ChronoUnit.SECONDS).plusSeconds(1));
        }
    }

    private void findDueTimes(Instant now) {
        Instant from = catchUp(now);
        for (Optional<Instant> next = times.first(from, now); next.isPresent(); next = times.first(next.get(), now)) {
            due.add(next.get());
        }
        if (!due.isEmpty()) {
            state = state.markingHandled(from, Collections.max(List.of(from, due.get(due.size() - 1))));
        }
    }

    private void claim(boolean isRunning) {
        if (due.isEmpty()) {
            return;
        }
        if (job.schedule().overlap() == JobSchedule.Overlap.QUEUE) {
            queue(isRunning);
        } else {
            claimOneAtMost(isRunning);
        }
    }

    JobState state() {
        return state;
    }

    /** For the log. */
    List<String> messages() {
        return messages;
    }

    /** Applies the catch-up rule to the times before the job was watched. Returns the end of what is now handled. */
    private Instant catchUp(Instant now) {
        Instant since = Collections.min(List.of(job.watchedSince(), now));
        Instant handledUntil = state.handled().handledUntil(now).orElse(null);
        if (handledUntil != null && !handledUntil.isBefore(since)) {
            return handledUntil;
        } else if (handledUntil == null || !job.countsMissed()) {
            state = state.markingHandled(since, since);
            return since;
        }
        Instant first = times.first(handledUntil, since).orElse(null);
        if (first == null) {
            return handledUntil;
        }
        // Catching up ends at the first time within the grace period. Later times are due as usual.
        Instant tooLate =
                Collections.max(List.of(handledUntil, since.minus(GRACE).minusNanos(1)));
        Optional<Instant> withinGrace = times.first(tooLate, since);
        Instant last = withinGrace.or(() -> times.last(handledUntil, since)).orElseThrow();
        boolean isWithinGrace = withinGrace.isPresent();
        boolean fires = isWithinGrace || job.schedule().catchUp() == JobSchedule.CatchUp.LAST;
        if (!isWithinGrace || !first.equals(last)) {
            messages.add(
                    "missed " + range(first, last) + (fires ? "; catching up with the last" : "; catch-up is none"));
        }
        if (fires) {
            due.add(last);
        }
        state = state.markingHandled(fires ? last : since, since);
        return isWithinGrace ? last : since;
    }

    private void queue(boolean isRunning) {
        int room = Math.min(due.size(), Math.max(0, MAX_QUEUED - state.claimed().size()));
        int startsAtOnce = isRunning || state.current().isPresent() ? 0 : 1;
        addMessage("queued", due.subList(startsAtOnce, room), "an earlier run is not over");
        addMessage("skipped", due.subList(room, due.size()), "the queue is full");
        state = state.claiming(due.subList(0, room));
    }

    /** An interrupted run does not count as overlapping, so one fire time may wait until it has been resumed. */
    private void claimOneAtMost(boolean isRunning) {
        if (isRunning || state.hasWaiting()) {
            addMessage("skipped", due, "an earlier run is not over");
            return;
        }
        List<Instant> latest = due.subList(due.size() - 1, due.size());
        addMessage("skipped", due.subList(0, due.size() - 1), "a later time is due too");
        if (state.current().isPresent()) {
            addMessage("queued", latest, "an earlier run is to be resumed first");
        }
        state = state.claiming(latest);
    }

    private void addMessage(String verb, List<Instant> some, String reason) {
        if (!some.isEmpty()) {
            messages.add(verb + " " + range(some.get(0), some.get(some.size() - 1)) + ": " + reason);
        }
    }

    private String range(Instant first, Instant last) {
        return times.format(first) + (first.equals(last) ? "" : " to " + times.format(last));
    }
}
