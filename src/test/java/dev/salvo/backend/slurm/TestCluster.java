package dev.salvo.backend.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.system.Json;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Wait;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The cluster that .ci/with-slurm has started. Every test finds it idle, and no other Slurm is ever used. */
final class TestCluster implements BeforeEachCallback, AfterEachCallback {
    final Sandbox box = new Sandbox();

    @Override
    public void beforeEach(ExtensionContext context) {
        String folder = System.getenv("TEST_CLUSTER");
        assertThat(folder).as("run these tests under .ci/with-slurm").isNotNull();
        box.environment.put("TEST_CLUSTER", folder);
        box.environment.put("SLURM_CONF", folder + "/slurm.conf");
        box.bash("until [ \"$(sinfo -h -p main -t idle --responding -o %D)\" = 2 ]; do sleep 0.2; done");
    }

    String shell(String script) {
        return box.bash(script).exited(0).stdout().strip();
    }

    /** A field of {@code salvo status --json}. */
    String status(String field) {
        return String.valueOf(((Map<?, ?>) Json.read(shell("salvo status --json"))).get(field));
    }

    void awaitStatus(String field, Object value) {
        Wait.until(
                () -> field + " " + value + " in " + shell("salvo status"),
                () -> status(field).equals(value.toString()));
    }

    /** The numbers from 1, as lines. */
    static List<String> upTo(int last) {
        return IntStream.rangeClosed(1, last).mapToObj(Integer::toString).toList();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        try (box) {
            if (box.environment.containsKey("SLURM_CONF")) {
                box.bash("squeue -h -o %F | xargs -r scancel");
            }
        }
    }
}
