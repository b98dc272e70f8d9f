package dev.salvo.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DefaultStoreIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void aRunOnH2LoadsNothingOfThePostgresqlDriver() {
        sandbox.bash("SALVO_JAVA_OPTS=-Xlog:class+load:file=classes salvo run true ::: a")
                .exited(0);
        assertThat(sandbox.lines("classes"))
                .anyMatch(line -> line.contains(" org.h2.Driver "))
                .noneMatch(line -> line.contains(" org.postgresql.") || line.contains(".history.Postgres"));
    }
}
