package dev.salvo.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.system.UsageException;
import dev.salvo.testing.Sandbox;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private Settings read(String text) {
        sandbox.write("../home/salvo/salvo.yaml", text);
        return Settings.of(sandbox.caller());
    }

    @Test
    void withoutAFileOrWithOnlyCommentsTheDefaultsHold() {
        Settings defaults = new Settings(Optional.empty(), 200, Duration.ofDays(30), OutputLimits.DEFAULT);
        assertThat(Settings.of(sandbox.caller())).isEqualTo(defaults);
        assertThat(read("store:\n  # url: x\n")).isEqualTo(defaults);
    }

    @Test
    void keysAreNestedOrDottedAndTheVariableOverridesTheUrl() {
        Settings settings =
                read("store.url: jdbc:a?password=hunter2\nhistory:\n  finished-runs: 5\n  unfinished-days: 2");
        assertThat(settings.storeUrl()).contains("jdbc:a?password=hunter2");
        assertThat(settings.finishedRunsKept()).isEqualTo(5);
        assertThat(settings.unfinishedRunsKept()).isEqualTo(Duration.ofDays(2));
        assertThat(settings.toString()).doesNotContain("hunter2");
        sandbox.environment.put("SALVO_STORE_URL", "jdbc:b");
        assertThat(Settings.of(sandbox.caller()).storeUrl()).contains("jdbc:b");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "store:\n  url: \"jdbc:x?password=hunter2",
                "store:\n  url: *hunter2",
                "store:\n  url: !hunter2 x",
                "store:\n  url: a: hunter2",
                "store:\n  url: [hunter2]",
                "store:\n  ulr: hunter2",
                "store:\n  hunter2",
                "\nstore: {url: jdbc:x/a,hunter2}",
                "history:\n  finished-runs: hunter2",
                "store.url: hunter2\nstore.url: hunter2"
            })
    void aFaultNamesItsLineAndQuotesNothing(String text) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("salvo.yaml, line ")
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }

    @Test
    void theFlagBeatsTheVariableOnEitherSideOfTheCommandAndReachesTasks() {
        sandbox.write("a/jobs/which.yaml", "command: echo a");
        sandbox.write("b/jobs/which.yaml", "command: echo $SALVO_CONFIG");
        sandbox.environment.put("SALVO_CONFIG", "a");
        sandbox.salvo("run", "--job", "which").printed("a\n");
        sandbox.salvo("--config", "b", "run", "--job", "which").printed(sandbox.file("b") + "\n");
        sandbox.salvo("run", "--job", "which", "--config=b").printed(sandbox.file("b") + "\n");
        sandbox.salvo("--config=c", "run").exited(2).said("--config 'c' is not a folder");
    }
}
