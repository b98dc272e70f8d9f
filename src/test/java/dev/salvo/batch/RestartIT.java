package dev.salvo.batch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.History;
import dev.salvo.history.Records;
import dev.salvo.history.RunRecord;
import dev.salvo.history.ledger.RestartPosition;
import dev.salvo.testing.PostgresServer;
import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RestartIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void afterACrashTheLedgerSettlesWhatCameAfterThePosition() {
        String script =
                "echo {n} >> log; case {n} in 2|4) test -e go{n} || { test -e go2 && sleep 600; false; };; esac";
        sandbox.salvo("run", "-j1", "-p", "n=1..5", script).exited(1);
        assertThat(position().unfinished()).isEqualTo("2,4");

        Running resume = sandbox.start("touch go2; exec salvo resume");
        sandbox.awaitLines("log", 7);
        Records.awaitSuccesses(sandbox, 4);
        resume.signal("KILL").finish();
        assertThat(position().ledgerBlocks()).isPositive();

        sandbox.bash("touch go4; salvo resume").exited(0);
        assertThat(sandbox.lines("log")).containsExactly("1", "2", "3", "4", "5", "2", "4", "4");
        assertThat(Records.latest(sandbox).counts().succeeded()).isEqualTo(5);
    }

    private RestartPosition position() {
        try (RunRecord record =
                new History(sandbox.caller()).reopen(Records.latest(sandbox), (run, store) -> RestartPosition.START)) {
            return Restart.savedPosition(Records.latest(sandbox), record.store());
        }
    }

    @Nested
    @Tag("postgres")
    class InPostgres {
        @RegisterExtension
        static PostgresServer server = new PostgresServer();

        @Test
        void afterACrashTheLedgerSettlesWhatCameAfterThePosition() {
            String database = server.newDatabase();
            sandbox.environment.put("SALVO_STORE_URL", PostgresServer.url(server.port(), database));
            RestartIT.this.afterACrashTheLedgerSettlesWhatCameAfterThePosition();
            assertThat(server.query(
                            database,
                            "SELECT READ_COUNT || ' ' || WRITE_COUNT FROM BATCH_STEP_EXECUTION"
                                    + " WHERE STEP_NAME = 'tasks' ORDER BY STEP_EXECUTION_ID"))
                    .startsWith("5 5")
                    .endsWith("1 1");
        }
    }
}
