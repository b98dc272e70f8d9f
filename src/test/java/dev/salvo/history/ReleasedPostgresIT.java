package dev.salvo.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.PostgresServer;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A PostgreSQL store that a release wrote, with a finished run, a failed run and a scheduler's state. */
@Tag("postgres")
class ReleasedPostgresIT extends ReleasedScheduleIT {
    private static final String FINISHED = "20250101-000007-20fa75a";
    private static final String FAILED = "20250101-000008-0a348dc";

    @RegisterExtension
    static PostgresServer server = new PostgresServer();

    @BeforeEach
    void restoreTheDump() throws IOException {
        String database = server.newDatabase();
        // The tables must belong to the user in the URL.
        server.query(database, "SET ROLE ann;" + Files.readString(ReleasedSamples.FOLDER.resolve("postgres-1.sql")));
        sandbox.environment.put("SALVO_STORE_URL", PostgresServer.url(server.port(), database));
        ReleasedSamples.mendTasks(sandbox);
    }

    /** The dump holds it. */
    @Override
    Instant loadSample() {
        return Instant.parse("2025-01-01T00:00:11Z");
    }

    @Test
    void runsAreListedAndTheFailedOneIsResumed() {
        assertThat(sandbox.salvo("runs").exited(0).lines())
                .anySatisfy(line -> assertThat(line).contains(FINISHED, "succeeded"))
                .anySatisfy(line -> assertThat(line).contains(FAILED, "failed"));
        assertThat(sandbox.salvo("status", FINISHED).exited(0).stdout()).contains("2: 2 succeeded");
        assertThat(sandbox.salvo("status", FAILED).exited(0).stdout())
                .contains("3: 2 succeeded, 1 failed", "task 2 (exit 7)", "| no b today");

        // The values came through stdin, so only the store has them.
        sandbox.salvo("resume", FAILED).exited(0).printed("b again\n");
        assertThat(sandbox.salvo("status", FAILED).exited(0).stdout()).contains("3: 3 succeeded");
    }

    @Test
    void aNewRunIsRecordedBesideTheStoredOnes() {
        sandbox.salvo("run", "echo {}", ":::", "new").exited(0).printed("new\n");
        assertThat(sandbox.salvo("status").exited(0).stdout()).contains("1: 1 succeeded");
        assertThat(sandbox.salvo("status", FINISHED).exited(0).stdout()).contains("2: 2 succeeded");
    }
}
