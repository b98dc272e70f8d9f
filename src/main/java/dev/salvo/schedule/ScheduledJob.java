package dev.salvo.schedule;

import dev.salvo.cli.planning.PreparedRun;
import dev.salvo.config.JobFile;
import dev.salvo.config.JobSchedule;
import dev.salvo.system.Caller;
import java.time.Instant;
import java.util.Optional;

/**
 * A valid job file that has a schedule.
 *
 * @param watchedSince when this scheduler began to watch the job; it has missed any earlier fire times
 * @param countsMissed false if earlier times are ignored instead, as after a change of the schedule
 */
record ScheduledJob(
        JobFile file, JobSchedule schedule, CronTimes cronTimes, Instant watchedSince, boolean countsMissed) {

    /** Empty for a job without a schedule. Throws a {@link UsageException} if the job could not run. */
    static Optional<ScheduledJob> of(JobFile file, Caller caller, SchedulerClock clock) {
        PreparedRun.check(file, caller);
        return file.schedule().map(schedule -> {
            Optional<String> zoneProblem = clock.zone().problem();
            if (zoneProblem.isPresent() && schedule.zone().isEmpty() && !schedule.isAtStart()) {
                throw file.fault(
                        "schedule",
                        zoneProblem.get() + ". Set TZ to a name such as Europe/Berlin, or give the job a `timezone`.");
            }
            ScheduledJob job = new ScheduledJob(
                    file, schedule, CronTimes.of(schedule, clock.zone().id()), clock.now(), true);
            if (!schedule.isAtStart() && job.cronTimes.after(job.watchedSince).isEmpty()) {
                throw file.fault("schedule", "this date never comes. Check the day and the month.");
            }
            return job;
        });
    }

    /** This job as a new version of {@code earlier}. The watched period carries over if the times are the same. */
    ScheduledJob replacing(ScheduledJob earlier) {
        return cronTimes.equals(earlier.cronTimes)
                ? watched(earlier.watchedSince, earlier.countsMissed)
                : watched(watchedSince, false);
    }

    ScheduledJob watched(Instant since, boolean countsEarlier) {
        return new ScheduledJob(file, schedule, cronTimes, since, countsEarlier);
    }
}
