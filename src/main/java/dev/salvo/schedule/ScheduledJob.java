package dev.salvo.schedule;

import dev.salvo.cli.PreparedRun;
import dev.salvo.config.JobFile;
import dev.salvo.config.JobSchedule;
import dev.salvo.system.Caller;
import java.time.Instant;
import java.util.Optional;

/**
 * A sound job file that has a schedule.
 *
 * @param watchedSince this scheduler has seen every time after this one come; earlier ones it has missed
 * @param looksBack false if those do not even count as missed, as when the schedule was another one then
 */
record ScheduledJob(JobFile file, JobSchedule schedule, CronTimes timetable, Instant watchedSince, boolean looksBack) {

    /** None for a job without a schedule. Throws a {@link UsageException} for a fault that shows before it fires. */
    static Optional<ScheduledJob> of(JobFile file, Caller caller, SchedulerClock time) {
        PreparedRun.check(file, caller);
        return file.schedule().map(schedule -> {
            ScheduledJob job = new ScheduledJob(file, schedule, CronTimes.of(schedule, time.zone()), time.now(), true);
            if (job.timetable.after(job.watchedSince).isEmpty()) {
                throw file.fault("schedule", "this date never comes. Check the day and the month.");
            }
            return job;
        });
    }

    /** This job as the new version of a file. */
    ScheduledJob following(ScheduledJob earlier) {
        return timetable.equals(earlier.timetable)
                ? watched(earlier.watchedSince, earlier.looksBack)
                : watched(watchedSince, false);
    }

    ScheduledJob watched(Instant since, boolean back) {
        return new ScheduledJob(file, schedule, timetable, since, back);
    }
}
