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
    SchedulerFixture rig = new SchedulerFixture();

    private void lookTwice() {
        rig.tick();
        rig.tick();
    }

    @Test
    void addedChangedAndRemovedFilesTakeEffect() throws IOException {
        rig.start();
        assertThat(rig.log()).contains("waiting for one");
        rig.hourly(SchedulerFixture.NOTES + "catch-up: last\n");
        lookTwice();
        rig.passTo("01:00").settle();
        rig.passTo("01:40").job("job", SchedulerFixture.NOTES + "catch-up: last\nschedule: 30 * * * *\n");
        lookTwice();
        rig.passTo("02:00").passTo("02:30").settle();
        Files.delete(rig.sandbox.file("jobs/job.yaml"));
        lookTwice();
        rig.passTo("03:30").assertFired("01:00", "02:30");
        assertThat(rig.log()).containsOnlyOnce("[job] no longer scheduled: its file is gone");
    }

    @Test
    void aFileThatIsBeingSavedFiresAsItWas() {
        rig.hourly(SchedulerFixture.NOTES);
        rig.start();
        rig.hourly("command: echo $SALVO_FIRE_TIME >> fi\n");
        rig.passTo("01:00").assertFired("01:00");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            retrys: 2              | Did you mean retries?
            schedule: 0 0 30 2 *   | this date never comes
            schedule: whenever     | is no schedule
            """)
    void aBrokenFileIsReportedOncePerChangeAndStopsNoOther(String line, String message) {
        rig.hourly(SchedulerFixture.NOTES);
        rig.job("bad", SchedulerFixture.NOTES + line + "\n");
        rig.start();
        rig.passTo("01:00").assertFired("01:00");
        assertThat(rig.log()).containsOnlyOnce("[bad] is broken").contains(message);
        rig.job("bad", SchedulerFixture.NOTES + line + " # still\n");
        lookTwice();
        lookTwice();
        assertThat(rig.log().lines().filter(said -> said.contains("[bad] is broken")))
                .hasSize(2);
    }

    @Test
    void anotherStoreInTheSettingsHoldsFiringsUntilItIsTakenBack() {
        rig.hourly(SchedulerFixture.NOTES);
        rig.start();
        rig.sandbox.write("salvo.yaml", "store.url: elsewhere\n");
        rig.passTo("01:00").passTo("01:30").assertFired();
        assertThat(rig.log()).containsOnlyOnce("store.url has changed");
        rig.sandbox.write("salvo.yaml", "");
        rig.assertFired("01:00");
    }

    @Test
    void listShowsTheSoundJobsAndReportsTheOthers() {
        rig.job("nightly", SchedulerFixture.NOTES + "schedule: 30 2 * * *\ntimezone: Asia/Tokyo\n");
        rig.job("by-hand", SchedulerFixture.NOTES);
        rig.job("bad", "command: [");
        assertThat(ScheduleCommand.list(rig.caller(), rig)).isEqualTo(2);
        assertThat(rig.log()).contains("bad.yaml");
        assertThat(rig.stdout()).isEqualTo("""
                JOB      SCHEDULE    ZONE        NEXT
                nightly  30 2 * * *  Asia/Tokyo  2026-06-02T02:30:00+09:00  2026-06-03T02:30:00+09:00  2026-06-04T02:30:00+09:00
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"format":99,"jobs":7} | newer salvo
            {"format":1,"jobs":[{  | is damaged
            """)
    void aBookThatCannotBeReadIsRefusedAtTheStartAndLeftAlone(String text, String message) {
        rig.hourly(SchedulerFixture.NOTES);
        rig.sandbox.write("../home/salvo/schedule/book.json", text);
        Result result = rig.sandbox.salvo("schedule");
        result.exited(3).said(message);
        assertThat(rig.sandbox.read("../home/salvo/schedule/book.json")).isEqualTo(text);
    }

    @Test
    void aFileWithContentsIsNoHeartbeat() {
        rig.sandbox.write("notes", "mine");
        rig.sandbox.salvo("schedule", "--heartbeat", "notes").exited(2).said("not an empty file");
        assertThat(rig.sandbox.read("notes")).isEqualTo("mine");
    }
}
