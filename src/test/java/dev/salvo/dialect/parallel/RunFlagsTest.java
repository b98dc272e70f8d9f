package dev.salvo.dialect.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RunFlagsTest {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @Test
    void stderrHasNoSummary() {
        Result result = sandbox.salvo("parallel", "-k", "echo e{} >&2; exit {}", ":::", "3", "4");
        assertThat(result.exited(2).stderr()).isEqualTo("e3\ne4\n");
    }

    @Test
    void aRunThatHaltedOnASuccessCanBeResumed() {
        sandbox.salvo("parallel", "-j1", "--halt", "now,success=1", "echo {}; exit {}", ":::", "4", "0", "5")
                .exited(0)
                .printed("4\n0\n")
                .said("parallel: This job succeeded:\necho 0; exit 0\n");
        assertThat(sandbox.salvo("runs").stdout()).contains("interrupted");
        assertThat(sandbox.salvo("status").stdout()).contains("with exit status 0");
        sandbox.salvo("resume").exited(1).printed("4\n5\n");
    }

    @Test
    void aShareOfBatchesHaltsBeforeTheyAreAllRead() {
        sandbox.write("values", "1\n".repeat(400));
        sandbox.salvo("parallel", "-j1", "-N2", "--halt", "now,fail=1%", "echo; exit {1}", "::::", "values")
                .exited(1)
                .printed("\n\n");
    }

    @Test
    void aDryRunIsTagged() {
        sandbox.salvo("parallel", "--dry-run", "--tag", "echo", ":::", "a").printed("a\techo a\n");
    }

    @Test
    void progressWithoutATerminalIsPlainLines() {
        Result result = sandbox.salvo("parallel", "-k", "--eta", "echo", ":::", "a", "b");
        assertThat(result.printed("a\nb\n").stderr()).contains("2/2").doesNotContain("\r", "\u001b");
    }

    @Test
    void aBadValueIsNamedBeforeAnythingRuns() {
        for (String flag : List.of(
                "--jobs=x",
                "--jobs=0%",
                "--halt=now",
                "--halt=now,fail=0",
                "--timeout=200%",
                "--delay=1x",
                "--tmpdir=missing",
                "--load=x",
                "--memfree=9999T",
                "--nice=x",
                "--retries=-1",
                "--workdir=...")) {
            sandbox.salvo("parallel", flag, "touch", ":::", "ran").exited(255).said(flag.split("=", -1)[0]);
        }
        assertThat(sandbox.file("ran")).doesNotExist();
    }

    @Test
    void aTagHasEscapes() {
        assertThat(ParallelEscapes.read("\\033[1m\\t\\x\\044")).isEqualTo("\u001b[1m\t\\x$");
    }
}
