package dev.salvo.schedule;

import dev.salvo.config.JobSchedule;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.scheduling.support.CronExpression;

/**
 * The instants that a schedule names. Given a zone, Spring's {@link CronExpression} drops a time that daylight saving
 * skips, and gives a repeated one twice; so it sees only local times, and the zone's changes are dealt with here.
 *
 * @param isHourly whether it fires in every hour, and so follows elapsed time rather than the time of day
 */
record CronTimes(List<CronExpression> expressions, ZoneId zone, boolean isHourly) {
    private static final CronExpression HOURLY = CronExpression.parse("@hourly");

    static CronTimes of(JobSchedule schedule, ZoneId ownZone) {
        List<CronExpression> expressions = schedule.expressions();
        return new CronTimes(
                expressions,
                schedule.zone().orElse(ownZone),
                expressions.stream().allMatch(CronTimes::firesInEveryHour));
    }

    private static boolean firesInEveryHour(CronExpression cron) {
        // toString() expands macros such as @daily into fields.
        String hours = cron.toString().split(" ", -1)[2];
        return CronExpression.parse("0 0 " + hours + " * * *").equals(HOURLY);
    }

    /** The next fire time; empty for {@code @reboot}, and for a date that never comes, such as 30 February. */
    Optional<Instant> after(Instant time) {
        ZoneRules rules = zone.getRules();
        ZoneOffset offset = rules.getOffset(time);
        LocalDateTime from = LocalDateTime.ofInstant(time, offset);
        ZoneOffsetTransition overlap = rules.getTransition(from);
        if (overlap != null && offset.equals(overlap.getOffsetAfter())) {
            from = isHourly ? from : searchStartAfter(overlap);
        }
        ZoneOffsetTransition change = rules.nextTransition(time);
        for (LocalDateTime next = nextLocal(from); next != null; next = nextLocal(from)) {
            if (change == null || next.isBefore(change.getDateTimeBefore())) {
                return Optional.of(next.toInstant(offset));
            } else if (!isHourly && next.isBefore(change.getDateTimeAfter())) {
                return Optional.of(change.getInstant());
            }
            offset = change.getOffsetAfter();
            from = searchStartAfter(change);
            change = rules.nextTransition(change.getInstant());
        }
        return Optional.empty();
    }

    private @Nullable LocalDateTime nextLocal(LocalDateTime from) {
        return expressions.stream()
                .map(cron -> cron.next(from))
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(null);
    }

    /** The local time from which the search goes on after a change of offset, exclusive. */
    private LocalDateTime searchStartAfter(ZoneOffsetTransition change) {
        return (isHourly || change.isGap() ? change.getDateTimeAfter() : change.getDateTimeBefore()).minusNanos(1);
    }

    /** The first time after {@code from}, unless it is after {@code until}. */
    Optional<Instant> first(Instant from, Instant until) {
        return from.isBefore(until) ? after(from).filter(time -> !time.isAfter(until)) : Optional.empty();
    }

    /** The last fire time in the same range. Found by bisection, as the range may hold millions of them. */
    Optional<Instant> last(Instant from, Instant until) {
        Optional<Instant> last = first(from, until);
        Instant noneAfter = until;
        while (last.isPresent() && first(last.get(), until).isPresent()) {
            Instant middle =
                    last.get().plus(Duration.between(last.get(), noneAfter).dividedBy(2));
            Optional<Instant> later = first(middle, until);
            if (later.isPresent()) {
                last = later;
            } else {
                noneAfter = middle;
            }
        }
        return last;
    }

    String format(Instant time) {
        return SchedulerLog.format(time, zone);
    }
}
