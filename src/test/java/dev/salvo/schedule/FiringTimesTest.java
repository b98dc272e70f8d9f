package dev.salvo.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.History;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which times fire. */
class FiringTimesTest {
    @RegisterExtension
    SchedulerFixture rig = new SchedulerFixture();

    @Test
    void aTimeFiresOnceAcrossSchedulersRestartsAndPruning() {
        rig.hourly(SchedulerFixture.NOTES + "catch-up: last\n");
        rig.start();
        rig.start();
        rig.passTo("00:59").assertFired();
        rig.passTo("01:00").assertFired("01:00");
        rig.stop();
        rig.sandbox.salvo("prune", "--all").said("deleted 1 run");
        rig.start();
        rig.assertFired("01:00");
        rig.passTo("02:00").assertFired("01:00", "02:00");
    }

    @ParameterizedTest
    @CsvSource({"skip, skipped, 01:00 04:00", "queue, queued, 01:00 02:00 03:00 04:00"})
    void overlapCountsAcrossSchedulers(String overlap, String fate, String fired) {
        rig.hourly(SchedulerFixture.WAITS + "overlap: " + overlap + "\n");
        rig.start();
        Scheduler other = rig.start();
        rig.passTo("01:00").sandbox.awaitLines("fired", 1);
        rig.passTo("02:00");
        rig.passFirstFor(other, "03:00");
        assertThat(new History(rig.caller()).runs()).hasSize(1);
        assertThat(rig.log())
                .containsOnlyOnce("[job] " + fate + " 2026-06-01T02:00:00Z")
                .containsOnlyOnce("[job] " + fate + " 2026-06-01T03:00:00Z");
        rig.sandbox.write("go", "");
        rig.settle();
        rig.passTo("04:00").assertFired(fired.split(" "));
    }

    @ParameterizedTest
    @CsvSource({"none, 06:00", "last, 05:00 06:00"})
    void timesMissedWhileNoSchedulerRanAreCaughtUpAsTheJobSays(String catchUp, String fired) {
        rig.hourly(SchedulerFixture.NOTES + "catch-up: " + catchUp + "\n");
        rig.start();
        rig.stop();
        rig.passTo("05:30").start();
        rig.settle();
        rig.passTo("06:00").assertFired(fired.split(" "));
        assertThat(rig.log()).containsOnlyOnce("[job] missed 2026-06-01T01:00:00Z to 2026-06-01T05:00:00Z");
    }

    @Test
    void aStartSecondsTooLateMissesNothing() {
        rig.hourly(SchedulerFixture.NOTES);
        rig.start();
        rig.stop();
        rig.passTo("2026-06-01T01:00:05Z").start();

        rig.assertFired("01:00");
    }

    @Test
    void everyTimeThatIsJustLateFiresAndNoEarlierOne() {
        rig.job("job", SchedulerFixture.NOTES + "schedule: '*/5 0 1 * * *'\noverlap: queue\n");
        rig.start();
        rig.stop();

        rig.passTo("2026-06-01T01:00:15Z").start();

        rig.assertFired("2026-06-01T01:00:05Z", "2026-06-01T01:00:10Z", "2026-06-01T01:00:15Z");
        assertThat(rig.log()).containsOnlyOnce("[job] missed 2026-06-01T01:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({"none, 01:00 02:00", "last, 01:00 2099-01-01T12:00:00Z 02:00"})
    void aClockThatWasYearsAheadDoesNotSilenceTheJob(String catchUp, String fired) {
        rig.hourly(SchedulerFixture.NOTES + "overlap: queue\ncatch-up: " + catchUp + "\n");
        rig.start();
        rig.passTo("01:00").settle();
        rig.setClock("2099-01-01T12:30:00Z").settle();
        rig.setClock("00:30").passTo("01:00").settle();
        rig.passTo("02:00").assertFired(fired.split(" "));
        assertThat(rig.log()).contains("leapt forward", "gone back");
    }

    @Test
    void aClockSetBackRepeatsNoTimeEvenAfterARestart() {
        rig.hourly(SchedulerFixture.NOTES + "catch-up: last\n");
        rig.start();
        rig.passTo("01:00").settle();
        rig.passTo("02:00").settle();
        rig.setClock("00:40").passTo("01:00").settle();
        rig.stop();
        rig.setClock("00:05").start();
        rig.passTo("01:00").passTo("02:00").settle();
        rig.passTo("03:00").assertFired("01:00", "02:00", "03:00");
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-28T23:00:00Z, 2026-03-29T04:00:00Z, 2026-03-29T01:00:00Z",
        "2026-10-24T23:00:00Z, 2026-10-25T04:00:00Z, 2026-10-25T00:30:00Z"
    })
    void halfPastTwoFiresOnceInANightOfDaylightSavingChange(Instant evening, Instant morning, String fired) {
        rig.job("job", SchedulerFixture.NOTES + "schedule: 30 2 * * *\ntimezone: Europe/Berlin\noverlap: queue\n");
        rig.setClock(evening.toString()).start();
        for (Instant time = evening; time.isBefore(morning); time = time.plus(Duration.ofMinutes(10))) {
            rig.passTo(time.toString());
        }
        rig.assertFired(fired);
    }

    @Test
    void aFullQueueTakesNoMore() {
        rig.job("job", SchedulerFixture.WAITS + "schedule: '* * * * * *'\noverlap: queue\n");
        rig.start();
        rig.passTo("01:00");
        assertThat(rig.log()).contains("skipped 2026-06-01T00:26:41Z to 2026-06-01T01:00:00Z: the queue is full");
    }

    @ParameterizedTest
    @CsvSource({"skip, 02:00", "queue, 01:00 02:00"})
    void timesThatComeWhileTheStoreIsUnusableFireAfterwards(String overlap, String fired) throws IOException {
        rig.hourly(SchedulerFixture.NOTES + "overlap: " + overlap + "\n");
        rig.start();
        Path book = rig.sandbox.home.resolve("salvo/schedule/book.json");
        String sound = Files.readString(book);
        Files.writeString(book, "{");
        rig.passTo("01:00").passTo("02:00").passTo("02:30").assertFired();
        Files.writeString(book, sound);
        rig.assertFired(fired.split(" "));
        assertThat(rig.log()).containsOnlyOnce("is damaged").containsOnlyOnce("firing again");
    }
}
