package dev.salvo.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Running;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run whose database goes away, or loses answers or commits. */
class PostgresOutageIT extends TwoMachines {
    @Test
    void anOutageLosesNothing() {
        Running run = startGatedRun();
        server.stop();
        run.awaitStderr("lost postgresql://");
        here.write("go", "");
        here.awaitLines("ended", 3);
        server.start();
        assertThat(run.finish()
                        .exited(0)
                        .said("trying for 10m", "is back after")
                        .stderr())
                .doesNotContain("hunter2");
        assertThat(there.salvo("status", id()).stdout()).contains("3: 3 succeeded\n");
        assertThat(server.query(database, "SELECT STATUS FROM BATCH_JOB_EXECUTION"))
                .containsExactly("COMPLETED");
    }

    @Test
    void theLockIsTakenAgainAfterAnOutage() {
        Running run = startGatedRun();
        server.stop();
        server.start();
        run.awaitStderr("is back after");
        there.salvo("resume", id()).exited(3).said("is locked");
    }

    @Test
    void whenPatienceRunsOutTheRunCanBeResumed() {
        connect(here, server.port(), "?patience=1s");
        Running run = startGatedRun();
        server.stop();
        run.finish().exited(3).said("gave up on", "salvo resume");
        server.start();
        here.write("go", "");
        here.salvo("resume").exited(0);
        assertThat(here.lines("ended")).containsExactly("a", "b", "c");
    }

    @Test
    void aSignalIsObeyedDuringAnOutage() {
        Running run = startGatedRun();
        server.stop();
        run.awaitStderr("lost postgresql://")
                .signal("TERM")
                .finish()
                .exited(143)
                .said("gave up on");
    }

    @Test
    void aRunThatWasTakenOverMeanwhileStops() throws IOException {
        try (FaultyLink link = new FaultyLink(server.port())) {
            connect(here, link.port(), "");
            Running run = startGatedRun();
            link.setDown(true);
            server.stop();
            server.start();
            here.write("go", "");
            there.salvo("resume", id()).exited(0);
            link.setDown(false);
            run.finish().exited(3).said("another salvo has resumed");
            assertThat(Records.latest(there).state()).isEqualTo(RunSummary.State.SUCCEEDED);
        }
    }

    @Test
    void aDatabaseThatHasLostCommitsIsNotWrittenTo() throws IOException {
        try (FaultyLink link = new FaultyLink(server.port())) {
            connect(here, link.port(), "");
            Running run = startGatedRun();
            link.setDown(true);
            server.query(database, "UPDATE SALVO_SUMMARY SET COMMITS = 1");
            link.setDown(false);
            run.finish().exited(3).said("without its latest commits");
        }
    }

    /** A lost COMMIT must not be done again, and a transaction that was cut off before it must. */
    @ParameterizedTest
    @ValueSource(strings = {"COMMIT", "UPDATE 1"})
    void everyTransactionTakesEffectOnceWhicheverAnswerIsLost(String answer) throws IOException {
        try (FaultyLink link = new FaultyLink(server.port())) {
            connect(here, link.port(), "");
            // Until the run is claimed there is nothing to lose, and a failure is final.
            int nth = 2;
            do {
                link.loseAnswer(answer, ++nth);
                here.salvo("run", "true", ":::", "a", "b").exited(0);
                assertThat(there.salvo("report", "--format=csv", id()).lines()).hasSize(3);
            } while (link.hasLostAnswer());
            assertThat(nth).isGreaterThan(15);
            assertThat(server.query(database, "SELECT STATUS FROM BATCH_STEP_EXECUTION"))
                    .hasSize(3 * (nth - 2))
                    .containsOnly("COMPLETED");
        }
    }
}
