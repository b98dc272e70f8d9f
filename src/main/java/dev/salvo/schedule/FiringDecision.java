package dev.salvo.schedule;

import dev.salvo.config.JobSchedule;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Decides, by a job's rules for catch-up and overlap, which of the times that have come are claimed. It does no I/O. */
final class FiringDecision {
    /** So late a time still fires. Or else a scheduler that starts would call missed what another is about to claim. */
    static final Duration GRACE = Duration.ofSeconds(10);

    private static final int LONGEST_QUEUE = 1000;

    private final ScheduledJob job;
    private final CronTimes times;
    private final List<Instant> due = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();
    private JobState state;

    /** @param isRunning whether some scheduler is at work on the job */
    FiringDecision(ScheduledJob job, JobState before, Instant now, boolean isRunning) {
        this.job = job;
        this.times = job.timetable();
        this.state = before;
        Instant from = catchUp(now);
        for (Optional<Instant> next = times.first(from, now); next.isPresent(); next = times.first(next.get(), now)) {
            due.add(next.get());
        }
        if (!due.isEmpty()) {
            state = state.covering(from, Collections.max(List.of(from, due.get(due.size() - 1))));
            if (job.schedule().overlap() == JobSchedule.Overlap.QUEUE) {
                queue(isRunning);
            } else {
                claimOneAtMost(isRunning);
            }
        }
    }

    JobState state() {
        return state;
    }

    /** For the log. */
    List<String> remarks() {
        return remarks;
    }

    /** Deals with what came before the job was watched, and returns the time up to which all is dealt with. */
    private Instant catchUp(Instant now) {
        Instant since = Collections.min(List.of(job.watchedSince(), now));
        Instant reach = state.covered().reachAt(now).orElse(null);
        if (reach != null && !reach.isBefore(since)) {
            return reach;
        } else if (reach == null || !job.looksBack()) {
            state = state.covering(since, since);
            return since;
        }
        Instant first = times.first(reach, since).orElse(null);
        if (first == null) {
            return reach;
        }
        // The times after the first that is just late are due like any others.
        Instant tooLate = Collections.max(List.of(reach, since.minus(GRACE).minusNanos(1)));
        Optional<Instant> justLate = times.first(tooLate, since);
        Instant last = justLate.or(() -> times.last(reach, since)).orElseThrow();
        boolean isJustLate = justLate.isPresent();
        boolean fires = isJustLate || job.schedule().catchUp() == JobSchedule.CatchUp.LAST;
        if (!isJustLate || !first.equals(last)) {
            remarks.add(
                    "missed " + range(first, last) + (fires ? "; catching up with the last" : "; catch-up is none"));
        }
        if (fires) {
            due.add(last);
        }
        state = state.covering(fires ? last : since, since);
        return isJustLate ? last : since;
    }

    private void queue(boolean isRunning) {
        int room =
                Math.min(due.size(), Math.max(0, LONGEST_QUEUE - state.claimed().size()));
        int startsAtOnce = isRunning || state.current().isPresent() ? 0 : 1;
        remark("queued", due.subList(startsAtOnce, room), "an earlier run is not over");
        remark("skipped", due.subList(room, due.size()), "the queue is full");
        state = state.claiming(due.subList(0, room));
    }

    /** A run that lies interrupted overlaps nothing, so one time may wait for it to be resumed. */
    private void claimOneAtMost(boolean isRunning) {
        if (isRunning || state.hasWaiting()) {
            remark("skipped", due, "an earlier run is not over");
            return;
        }
        List<Instant> latest = due.subList(due.size() - 1, due.size());
        remark("skipped", due.subList(0, due.size() - 1), "a later time is due too");
        if (state.current().isPresent()) {
            remark("queued", latest, "an earlier run is to be resumed first");
        }
        state = state.claiming(latest);
    }

    private void remark(String fate, List<Instant> some, String reason) {
        if (!some.isEmpty()) {
            remarks.add(fate + " " + range(some.get(0), some.get(some.size() - 1)) + ": " + reason);
        }
    }

    private String range(Instant first, Instant last) {
        return times.format(first) + (first.equals(last) ? "" : " to " + times.format(last));
    }
}
