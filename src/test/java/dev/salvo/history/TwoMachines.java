package dev.salvo.history;

import dev.salvo.testing.PostgresServer;
import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The base of tests in which two sandboxes that share nothing but a database stand for two machines. */
@Tag("postgres")
abstract class TwoMachines {
    static final String GATED = "echo {} >> log; test {} = a || until [ -e go ]; do sleep 0.01; done; echo {} >> ended";

    @RegisterExtension
    static PostgresServer server = new PostgresServer();

    @RegisterExtension
    Sandbox here = new Sandbox();

    @RegisterExtension
    Sandbox there = new Sandbox();

    String database;

    @BeforeEach
    void shareADatabase() {
        database = server.newDatabase();
        connect(here, server.port(), "");
        connect(there, server.port(), "");
    }

    void connect(Sandbox machine, int port, String options) {
        machine.environment.put("SALVO_STORE_URL", PostgresServer.url(port, database) + options);
    }

    /** Returns once a is on record and b is running. */
    Running startGatedRun() {
        Running run = here.start("exec salvo run -j1 '" + GATED + "' ::: a b c");
        here.awaitLines("log", 2);
        Records.awaitSuccesses(there, 1);
        return run;
    }

    String id() {
        return Records.latest(there).id();
    }
}
