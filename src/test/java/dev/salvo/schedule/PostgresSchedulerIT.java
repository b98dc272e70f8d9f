package dev.salvo.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.testing.PostgresServer;
import dev.salvo.testing.Running;
import dev.salvo.testing.Wait;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The same tests on PostgreSQL, and those that need a server to lose. */
@Tag("postgres")
class PostgresSchedulerIT extends SchedulerIT {
    @RegisterExtension
    static PostgresServer server = new PostgresServer();

    @RegisterExtension
    SchedulerFixture elsewhere = new SchedulerFixture();

    private String database;

    @BeforeEach
    void shareADatabase() {
        database = server.newDatabase();
        for (SchedulerFixture machine : List.of(fixture, elsewhere)) {
            machine.sandbox.environment.put("SALVO_STORE_URL", PostgresServer.url(server.port(), database));
        }
    }

    @Test
    void anOutageLosesNoTimeAndEndsNoScheduler() {
        writeQueueingJob();
        List<Running> both = List.of(startScheduler(), startScheduler());
        sandbox.awaitLines("fired", 1);
        server.stop();
        both.forEach(scheduler -> scheduler.awaitStderr("holding all firings"));
        Instant later = Instant.now().plusSeconds(2);
        Wait.until("times to come during the outage", () -> Instant.now().isAfter(later));
        server.start();
        assertEachSecondFiredOnceUntil(Instant.now());
        both.forEach(scheduler -> assertThat(
                        scheduler.signal("TERM").finish().exited(143).stderr())
                .doesNotContain(PostgresServer.PASSWORD));
    }

    @Test
    void aRunThatGaveUpOnTheDatabaseIsResumedWhenItIsBack() {
        sandbox.environment.merge("SALVO_STORE_URL", "?patience=1s", String::concat);
        writeGatedJob();
        Running scheduler = startScheduler();
        RunSummary run = awaitGate();
        server.stop();
        scheduler.awaitStderr("will retry");
        sandbox.write("go", "");
        server.start();
        assertFinishedBy(scheduler, run);
    }

    @Test
    void aSchedulerMayStartBeforeItsDatabase() {
        server.stop();
        fixture.hourly(SchedulerFixture.NOTES);
        fixture.start();
        fixture.passTo("01:00").passTo("01:30");
        server.start();
        fixture.assertFired("01:00");
    }

    @Test
    void anotherMachineWaitsOutAnAbsenceAndThenTakesOverTheSameJobInstance() {
        writeGatedJob();
        Running first = startScheduler();
        RunSummary run = awaitGate();
        elsewhere.job("job", SchedulerFixture.NOTES + "schedule: '@yearly'\n");
        Scheduler other = elsewhere.start();
        elsewhere.passTo("01:00").passTo("02:00");
        first.signal("KILL").finish();
        Wait.until(
                "its locks to go",
                () -> server.query(database, "SELECT objid FROM pg_locks WHERE locktype = 'advisory'")
                                .size()
                        == 1);
        elsewhere.tick();
        elsewhere.passTo("02:01");
        assertThat(other.isIdle()).isTrue();
        elsewhere.passTo("02:02");
        sandbox.awaitLines("log", 3);
        sandbox.write("go", "");
        elsewhere.settle();
        assertThat(new History(elsewhere.caller()).find(run.id()).state()).isEqualTo(RunSummary.State.SUCCEEDED);

        assertThat(server.query(database, "SELECT JOB_INSTANCE_ID FROM BATCH_JOB_EXECUTION"))
                .containsExactly("1", "1");
        assertThat(server.query(
                        database,
                        "SELECT DISTINCT PARAMETER_NAME || '=' || PARAMETER_VALUE FROM BATCH_JOB_EXECUTION_PARAMS"
                                + " WHERE IDENTIFYING = 'Y'"))
                .containsExactlyInAnyOrder("job=job", "fireTime=" + run.origin().fireTime());
    }

    @Test
    void aRunThatDiedBeforeItsSummaryNeitherBlocksItsTimeNorThePruning() {
        fixture.hourly(SchedulerFixture.NOTES);
        fixture.start();
        fixture.passTo("01:00").settle();
        fixture.stop();
        server.query(
                database,
                "DELETE FROM SALVO_SCHEDULE; UPDATE SALVO_SUMMARY SET SUMMARY = NULL;"
                        + " UPDATE BATCH_JOB_EXECUTION SET STATUS = 'STARTED', END_TIME = NULL");
        fixture.setClock("00:30").start();
        fixture.passTo("01:00").assertFired("01:00", "01:00");
        for (String id : server.query(database, "SELECT RUN_ID FROM SALVO_SUMMARY")) {
            assertThat(server.query(database, "SELECT JOB_KEY FROM BATCH_JOB_INSTANCE"))
                    .hasSize(1);
            sandbox.salvo("prune", id).exited(0);
        }
        assertThat(server.query(database, "SELECT JOB_KEY FROM BATCH_JOB_INSTANCE"))
                .isEmpty();
    }
}
