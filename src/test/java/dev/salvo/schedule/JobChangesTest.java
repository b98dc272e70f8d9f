package dev.salvo.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Job files and settings that come, change and go. */
class JobChangesTest {
    @RegisterExtension
    SchedulerFixture fixture = new SchedulerFixture();

    private void lookTwice() {
        fixture.tick();
        fixture.tick();
    }

    @Test
    void addedChangedAndRemovedFilesTakeEffect() throws IOException {
        fixture.start();
        assertThat(fixture.log()).contains("waiting for one");
        fixture.hourly(SchedulerFixture.NOTES + "catch-up: last\n");
        lookTwice();
        fixture.passTo("01:00").settle();
        fixture.passTo("01:40").job("job", SchedulerFixture.NOTES + "catch-up: last\nschedule: 30 * * * *\n");
        lookTwice();
        fixture.passTo("02:00").passTo("02:30").settle();
        Files.delete(fixture.sandbox.file("jobs/job.yaml"));
        lookTwice();
        fixture.passTo("03:30").assertFired("01:00", "02:30");
        assertThat(fixture.log()).containsOnlyOnce("[job] no longer scheduled: its file is gone");
    }

    @Test
    void aFileThatIsBeingSavedFiresAsItWas() {
        fixture.hourly(SchedulerFixture.NOTES);
        fixture.start();
        fixture.hourly("command: echo $SALVO_FIRE_TIME >> fi\n");
        fixture.passTo("01:00").assertFired("01:00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            retrys: 2              | Did you mean retries?
            schedule: 0 0 30 2 *   | this date never comes
            schedule: 0 0 L-28 * * | at most L-27
            schedule: whenever     | is no schedule
            """)
    void aBrokenFileIsReportedOncePerChangeAndStopsNoOther(String line, String message) {
        fixture.hourly(SchedulerFixture.NOTES);
        fixture.job("bad", SchedulerFixture.NOTES + line + "\n");
        fixture.start();
        fixture.passTo("01:00").assertFired("01:00");
        assertThat(fixture.log()).containsOnlyOnce("[bad] is broken").contains(message);
        fixture.job("bad", SchedulerFixture.NOTES + line + " # still\n");
        lookTwice();
        lookTwice();
        assertThat(fixture.log().lines().filter(said -> said.contains("[bad] is broken")))
                .hasSize(2);
    }

    @Test
    void anotherStoreInTheSettingsHoldsFiringsUntilItIsTakenBack() {
        fixture.hourly(SchedulerFixture.NOTES);
        fixture.start();
        fixture.sandbox.write("salvo.yaml", "store.url: elsewhere\n");
        fixture.passTo("01:00").passTo("01:30").assertFired();
        assertThat(fixture.log()).containsOnlyOnce("store.url has changed");
        fixture.sandbox.write("salvo.yaml", "");
        fixture.assertFired("01:00");
    }

    @Test
    void listShowsTheSoundJobsAndReportsTheOthers() {
        fixture.job("nightly", SchedulerFixture.NOTES + "schedule: 30 2 * * *\ntimezone: Asia/Tokyo\n");
        fixture.job("by-hand", SchedulerFixture.NOTES);
        fixture.job("bad", "command: [");
        assertThat(ScheduleCommand.list(fixture.caller(), fixture)).isEqualTo(2);
        assertThat(fixture.log()).contains("bad.yaml");
        assertThat(fixture.stdout()).isEqualTo("""
                JOB      SCHEDULE    ZONE        NEXT
                nightly  30 2 * * *  Asia/Tokyo  2026-06-02T02:30:00+09:00  2026-06-03T02:30:00+09:00  2026-06-04T02:30:00+09:00
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"format":99,"jobs":7} | newer salvo
            {"format":1,"jobs":[{  | is damaged
            """)
    void aStateThatCannotBeReadIsRefusedAtTheStartAndLeftAlone(String text, String message) {
        fixture.hourly(SchedulerFixture.NOTES);
        fixture.sandbox.write("../home/salvo/schedule/book.json", text);
        Result result = fixture.sandbox.salvo("schedule");
        result.exited(3).said(message);
        assertThat(fixture.sandbox.read("../home/salvo/schedule/book.json")).isEqualTo(text);
    }

    @Test
    void aFileWithContentsIsNoHeartbeat() {
        fixture.sandbox.write("notes", "mine");
        fixture.sandbox.salvo("schedule", "--heartbeat", "notes").exited(2).said("not an empty file");
        assertThat(fixture.sandbox.read("notes")).isEqualTo("mine");
    }
}
