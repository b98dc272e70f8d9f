package dev.salvo.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.config.JobFolder;
import dev.salvo.config.Settings;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The config/ that comes with salvo. */
class ShippedConfigTest {
    private static final Path CONFIG = Path.of("config").toAbsolutePath();

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @BeforeEach
    void useIt() {
        sandbox.environment.put("SALVO_CONFIG", CONFIG.toString());
    }

    @Test
    void everyJobRunsAsItIsAndWritesNothing() {
        assertThat(new JobFolder(sandbox.caller()).names()).isNotEmpty().allSatisfy(name -> {
            sandbox.salvo("run", "--job", name).exited(0);
            assertThat(sandbox.salvo("status").stdout()).contains("job         " + name + "\n");
        });
        assertThat(sandbox.work).isEmptyDirectory();
        assertThat(sandbox.salvo("schedule", "--list").exited(0).lines()).hasSize(4);
    }

    @Test
    void checkArchivesNamesADamagedOne() {
        sandbox.write("old logs/a.gz", "cut off");
        Result result = sandbox.salvo("run", "--job", "check-archives");
        result.exited(1).said("old logs/a.gz");
    }

    @Test
    void theSettingsShowTheDefaults() {
        Settings shipped = Settings.of(sandbox.caller());
        sandbox.environment.remove("SALVO_CONFIG");
        assertThat(shipped).isEqualTo(Settings.of(sandbox.caller()));
    }
}
