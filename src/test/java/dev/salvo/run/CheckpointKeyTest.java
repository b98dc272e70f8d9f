package dev.salvo.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CheckpointKeyTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private Result run(String... words) {
        return sandbox.salvo(Stream.concat(Stream.of("run", "-j1", "--checkpoint", "c"), Stream.of(words))
                .toArray(String[]::new));
    }

    @Test
    void theCommandColumnsAndEnvironmentMayChange() {
        run("--key", "{s}", "-p", "s=a,b", "test {s} = a").exited(1);
        sandbox.salvo("resume").exited(1).said("1 succeeded, 1 failed");
        Result second = run("--key", "{s}", "--env", "A=1", "-p", "x=1", "-p", "s=c,b,a", "echo {#} {s}{x}");
        assertThat(second.exited(0).printed("3 c1\n2 b1\n").stderr()).isEmpty();
    }

    @Test
    void aRepeatedKeyIsRefusedEveryTimeAndMasked() {
        String[] words = {"--key", "{s|upper}", "--secret", "s", "-p", "s=hunter2", "-p", "n=1,2", "echo {n}"};
        run(words).exited(2).printed("1\n").said("row 2 has the same --key", "'***'");
        run(words).exited(2).printed("");
    }

    @Test
    void aKeyThatCannotWorkIsRefused() {
        sandbox.salvo("run", "--key", "{}", "echo", ":::", "a").exited(2).said("Add --checkpoint");
        run("--key", "{#}", "echo", ":::", "a").exited(2).said("cannot use {#}");
        run("--key", "s", "-p", "s=a", "echo {s}").exited(2).said("no placeholder");
        assertThat(sandbox.file("c")).doesNotExist();
    }

    @Test
    void aCheckpointWrittenWithoutKeyIsWarnedOfOnce() {
        run("echo", ":::", "a").exited(0);
        run("--key", "{}", "echo", ":::", "a").exited(0).printed("a\n").said("written without --key");
        assertThat(run("--key", "{}", "echo", ":::", "a").printed("").stderr()).isEmpty();
    }

    @Test
    void successesThatMatchNothingAreWarnedOf() {
        run("false", ":::", "a").exited(1);
        assertThat(run("echo", ":::", "a").stderr()).isEmpty();
        assertThat(run("echo", ":::", "b", "a").stderr()).isEmpty();
        run("echo x", ":::", "a").exited(0).printed("x a\n").said("matches no task", "--key");
    }
}
