package dev.salvo.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Jobs as they come from a crontab: {@code @reboot}, and a day together with a weekday. */
class CrontabJobsTest {
    private static final String REBOOT = "schedule: '@reboot'\n";

    @RegisterExtension
    SchedulerFixture fixture = new SchedulerFixture();

    @Test
    void rebootFiresAtEachStartAndNotAtAReload() {
        fixture.job("job", SchedulerFixture.NOTES + REBOOT);
        fixture.start();
        fixture.assertFired("00:10");
        fixture.job("job", SchedulerFixture.NOTES + REBOOT + "catch-up: last\n");
        fixture.job("late", SchedulerFixture.NOTES + REBOOT);
        fixture.passTo("01:00").passTo("02:00").setClock("03:00").assertFired("00:10");
        assertThat(fixture.log()).contains("[late] scheduled: @reboot, next when a scheduler starts");
        fixture.stop();
        fixture.start();
        fixture.assertFired("00:10", "03:00", "03:00");
    }

    @Test
    void twoStartsAtTheSameTimeOfTheClockBothFire() {
        fixture.job("job", SchedulerFixture.NOTES + REBOOT);
        fixture.start();
        fixture.settle();
        fixture.stop();
        fixture.start();
        fixture.assertFired("00:10", "2026-06-01T00:10:01Z");
    }

    @Test
    void listShowsRebootAndRunsNothing() {
        fixture.job("job", SchedulerFixture.NOTES + REBOOT);
        assertThat(ScheduleCommand.list(fixture.caller(), fixture)).isZero();
        assertThat(fixture.stdout()).contains("@reboot", "when a scheduler starts");
        fixture.assertFired();
    }

    @Test
    void aDayWithAWeekdayIsWarnedOfUntilTheJobChooses() {
        String job = SchedulerFixture.NOTES + "schedule: 0 1 13 * MON\n";
        fixture.job("unsaid", job);
        fixture.job("both", job + "days: both\n");
        fixture.job("either", job + "days: either\n");
        fixture.job("weekly", SchedulerFixture.NOTES + "schedule: 0 1 * * TUE\ndays: either\n");
        fixture.start();
        fixture.passTo("01:00").assertFired("01:00");
        assertThat(fixture.log())
                .contains("[either] fired", "[unsaid] the schedule has")
                .containsOnlyOnce("days: either");
        fixture.sandbox.salvo("schedule", "--list").exited(0).said("days: either");
        fixture.job("both", job + "days: any\n");
        fixture.sandbox.salvo("schedule", "--list").exited(2).said("days must be either or both");
    }

    @Test
    void aBrokenLinkToAJobFileIsReported() throws IOException {
        fixture.hourly(SchedulerFixture.NOTES);
        Files.createSymbolicLink(fixture.sandbox.file("jobs/moved.yaml"), Path.of("nowhere"));
        fixture.sandbox.salvo("schedule", "--list").exited(2).said("moved.yaml");
    }
}
