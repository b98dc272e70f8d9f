package dev.salvo.backend.slurm;

import dev.salvo.testing.PostgresServer;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("slurm")
class ClusterPostgresIT {
    @RegisterExtension
    static final PostgresServer SERVER = new PostgresServer();

    @RegisterExtension
    final TestCluster cluster = new TestCluster();

    @Test
    void aDetachedRunGoesOnWithoutTheDatabaseAndIsCollectedFromAnotherHome() {
        Sandbox box = cluster.box;
        box.environment.put("SALVO_STORE_URL", PostgresServer.url(SERVER.port(), SERVER.newDatabase()));
        box.environment.put("PGPASSWORD", PostgresServer.PASSWORD);
        box.bash(
                        "salvo run --backend slurm --detach -k 'until [ -e go ]; do sleep 0.1; done; echo {} | tee -a ran' ::: a b")
                .exited(0);
        SERVER.stop();
        box.write("go", "");
        box.awaitLines("ran", 2);
        SERVER.start();
        box.bash("XDG_STATE_HOME=$PWD/elsewhere salvo resume").exited(0).printed("a\nb\n");
    }
}
