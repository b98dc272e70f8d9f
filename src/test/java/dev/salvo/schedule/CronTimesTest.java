package dev.salvo.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.config.JobSchedule;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CronTimesTest {
    private static final List<String> ZONES =
            List.of("Europe/Berlin", "America/Santiago", "Australia/Lord_Howe", "America/Havana", "Antarctica/Troll");

    private static CronTimes cronTimes(String cron, String zone) {
        JobSchedule schedule = new JobSchedule(
                cron, Optional.empty(), Optional.empty(), JobSchedule.Overlap.SKIP, JobSchedule.CatchUp.NONE);
        return CronTimes.of(schedule, ZoneId.of(zone));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            a skipped time fires at the change | 30 2 * * *    | 03-28T12:00+01:00 | 03-29T03:00+02:00 03-30T02:30+02:00
            several skipped times fire as one  | 0,30 2,3 * * * | 03-29T00:00+01:00 | 03-29T03:00+02:00 03-29T03:30+02:00
            a repeated time fires at its first | 30 2 * * *    | 10-24T12:00+02:00 | 10-25T02:30+02:00 10-26T02:30+01:00
            and not for a start in the repeat  | 30 2 * * *    | 10-25T02:10+01:00 | 10-26T02:30+01:00
            hourly keeps its pace in spring    | 30 * * * *    | 03-29T01:00+01:00 | 03-29T01:30+01:00 03-29T03:30+02:00
            hourly keeps its pace in autumn    | @hourly       | 10-25T01:30+02:00 | 10-25T02:00+02:00 10-25T02:00+01:00 10-25T03:00+01:00
            a time beyond several changes      | 0 0 1 12 *    | 01-01T00:00+01:00 | 12-01T00:00+01:00
            day and weekday must both match    | 0 0 13 * FRI  | 04-01T00:00+02:00 | 11-13T00:00+01:00
            the last day of the month          | 0 0 L * *     | 02-01T00:00+01:00 | 02-28T00:00+01:00
            """)
    void namesTheTimesInBerlin(String rule, String cron, String start, String expected) {
        CronTimes times = cronTimes(cron, "Europe/Berlin");
        Instant time = OffsetDateTime.parse("2026-" + start).toInstant();
        for (String next : expected.split(" ", -1)) {
            time = times.after(time).orElseThrow();
            assertThat(time.atZone(times.zone()).toOffsetDateTime()).hasToString("2026-" + next);
        }
    }

    @Property(seed = "6", tries = 500)
    void aDailyJobFiresOnceOnEachDayAroundAChange(
            @ForAll @IntRange(max = 4) int zone,
            @ForAll @IntRange(max = 11) int month,
            @ForAll @IntRange(max = 23) int hour,
            @ForAll @IntRange(max = 3) int quarter) {
        CronTimes times = cronTimes(quarter * 15 + " " + hour + " * * *", ZONES.get(zone));
        Instant from =
                LocalDate.of(2026, month + 1, 1).atStartOfDay(times.zone()).toInstant();
        ZoneOffsetTransition change = times.zone().getRules().nextTransition(from);
        LocalDateTime first =
                change.getDateTimeBefore().toLocalDate().minusDays(3).atTime(hour, quarter * 15);
        Instant time = first.atZone(times.zone()).toInstant();
        for (int day = 1; day <= 5; day++) {
            LocalDateTime local = first.plusDays(day);
            boolean isSkipped = times.zone().getRules().getValidOffsets(local).isEmpty();
            time = times.after(time).orElseThrow();
            assertThat(time)
                    .isEqualTo(
                            isSkipped
                                    ? change.getInstant()
                                    : local.atZone(times.zone()).toInstant());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "* * * * * *, 2126-06-01T12:34:56Z",
        "* * * 1 1 *, 2126-01-01T23:59:59Z",
        "30 2 * * *, 2126-06-01T02:30:00Z"
    })
    void findsTheLastTimeOfACentury(String cron, Instant last) {
        assertThat(cronTimes(cron, "UTC")
                        .last(SchedulerFixture.time("00:00"), SchedulerFixture.time("2126-06-01T12:34:56.5Z")))
                .contains(last);
    }

    @Property(seed = "6", tries = 200)
    void handledIntervalsStayFewAndForgetNothing(@ForAll List<@IntRange(max = 2000) Integer> starts) {
        HandledIntervals handled = HandledIntervals.NONE;
        for (int start : starts) {
            handled = handled.with(Instant.ofEpochSecond(start), Instant.ofEpochSecond(start + start % 7));
        }
        assertThat(handled.spans()).hasSizeLessThanOrEqualTo(HandledIntervals.MAX_SPANS);
        for (int start : starts) {
            assertThat(handled.handledUntil(Instant.ofEpochSecond(start)).orElseThrow())
                    .isAfterOrEqualTo(Instant.ofEpochSecond(start + start % 7));
        }
    }
}
