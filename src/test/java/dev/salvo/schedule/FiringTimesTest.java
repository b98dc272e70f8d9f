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
    SchedulerFixture fixture = new SchedulerFixture();

    @Test
    void aTimeFiresOnceAcrossSchedulersRestartsAndPruning() {
        fixture.hourly(SchedulerFixture.NOTES + "catch-up: last\n");
        fixture.start();
        fixture.start();
        fixture.passTo("00:59").assertFired();
        fixture.passTo("01:00").assertFired("01:00");
        fixture.stop();
        fixture.sandbox.salvo("prune", "--all").said("deleted 1 run");
        fixture.start();
        fixture.assertFired("01:00");
        fixture.passTo("02:00").assertFired("01:00", "02:00");
    }

    @ParameterizedTest
    @CsvSource({"skip, skipped, 01:00 04:00", "queue, queued, 01:00 02:00 03:00 04:00"})
    void overlapCountsAcrossSchedulers(String overlap, String fate, String fired) {
        fixture.hourly(SchedulerFixture.WAITS + "overlap: " + overlap + "\n");
        fixture.start();
        Scheduler other = fixture.start();
        fixture.passTo("01:00").sandbox.awaitLines("fired", 1);
        fixture.passTo("02:00");
        fixture.passFirstFor(other, "03:00");
        assertThat(new History(fixture.caller()).runs()).hasSize(1);
        assertThat(fixture.log())
                .containsOnlyOnce("[job] " + fate + " 2026-06-01T02:00:00Z")
                .containsOnlyOnce("[job] " + fate + " 2026-06-01T03:00:00Z");
        fixture.sandbox.write("go", "");
        fixture.settle();
        fixture.passTo("04:00").assertFired(fired.split(" "));
    }

    @ParameterizedTest
    @CsvSource({"none, 06:00", "last, 05:00 06:00"})
    void timesMissedWhileNoSchedulerRanAreCaughtUpAsTheJobSays(String catchUp, String fired) {
        fixture.hourly(SchedulerFixture.NOTES + "catch-up: " + catchUp + "\n");
        fixture.start();
        fixture.stop();
        fixture.passTo("05:30").start();
        fixture.settle();
        fixture.passTo("06:00").assertFired(fired.split(" "));
        assertThat(fixture.log()).containsOnlyOnce("[job] missed 2026-06-01T01:00:00Z to 2026-06-01T05:00:00Z");
    }

    @Test
    void aStartSecondsTooLateMissesNothing() {
        fixture.hourly(SchedulerFixture.NOTES);
        fixture.start();
        fixture.stop();
        fixture.passTo("2026-06-01T01:00:05Z").start();

        fixture.assertFired("01:00");
    }

    @Test
    void everyTimeThatIsJustLateFiresAndNoEarlierOne() {
        fixture.job("job", SchedulerFixture.NOTES + "schedule: '*/5 0 1 * * *'\noverlap: queue\n");
        fixture.start();
        fixture.stop();

        fixture.passTo("2026-06-01T01:00:15Z").start();

        fixture.assertFired("2026-06-01T01:00:05Z", "2026-06-01T01:00:10Z", "2026-06-01T01:00:15Z");
        assertThat(fixture.log()).containsOnlyOnce("[job] missed 2026-06-01T01:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({"none, 01:00 02:00", "last, 01:00 2099-01-01T12:00:00Z 02:00"})
    void aClockThatWasYearsAheadDoesNotSilenceTheJob(String catchUp, String fired) {
        fixture.hourly(SchedulerFixture.NOTES + "overlap: queue\ncatch-up: " + catchUp + "\n");
        fixture.start();
        fixture.passTo("01:00").settle();
        fixture.setClock("2099-01-01T12:30:00Z").settle();
        fixture.setClock("00:30").passTo("01:00").settle();
        fixture.passTo("02:00").assertFired(fired.split(" "));
        assertThat(fixture.log()).contains("jumped forward", "gone back");
    }

    @Test
    void aClockSetBackRepeatsNoTimeEvenAfterARestart() {
        fixture.hourly(SchedulerFixture.NOTES + "catch-up: last\n");
        fixture.start();
        fixture.passTo("01:00").settle();
        fixture.passTo("02:00").settle();
        fixture.setClock("00:40").passTo("01:00").settle();
        fixture.stop();
        fixture.setClock("00:05").start();
        fixture.passTo("01:00").passTo("02:00").settle();
        fixture.passTo("03:00").assertFired("01:00", "02:00", "03:00");
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-28T23:00:00Z, 2026-03-29T04:00:00Z, 2026-03-29T01:00:00Z",
        "2026-10-24T23:00:00Z, 2026-10-25T04:00:00Z, 2026-10-25T00:30:00Z"
    })
    void halfPastTwoFiresOnceInANightOfDaylightSavingChange(Instant evening, Instant morning, String fired) {
        fixture.job("job", SchedulerFixture.NOTES + "schedule: 30 2 * * *\ntimezone: Europe/Berlin\noverlap: queue\n");
        fixture.setClock(evening.toString()).start();
        for (Instant time = evening; time.isBefore(morning); time = time.plus(Duration.ofMinutes(10))) {
            fixture.passTo(time.toString());
        }
        fixture.assertFired(fired);
    }

    @Test
    void aFullQueueTakesNoMore() {
        fixture.job("job", SchedulerFixture.WAITS + "schedule: '* * * * * *'\noverlap: queue\n");
        fixture.start();
        fixture.passTo("01:00");
        assertThat(fixture.log()).contains("skipped 2026-06-01T00:26:41Z to 2026-06-01T01:00:00Z: the queue is full");
    }

    @ParameterizedTest
    @CsvSource({"skip, 02:00", "queue, 01:00 02:00"})
    void timesThatComeWhileTheStoreIsUnusableFireAfterwards(String overlap, String fired) throws IOException {
        fixture.hourly(SchedulerFixture.NOTES + "overlap: " + overlap + "\n");
        fixture.start();
        Path stateFile = fixture.sandbox.home.resolve("salvo/schedule/book.json");
        String valid = Files.readString(stateFile);
        Files.writeString(stateFile, "{");
        fixture.passTo("01:00").passTo("02:00").passTo("02:30").assertFired();
        Files.writeString(stateFile, valid);
        fixture.assertFired(fired.split(" "));
        assertThat(fixture.log()).containsOnlyOnce("is damaged").containsOnlyOnce("firing again");
    }
}
