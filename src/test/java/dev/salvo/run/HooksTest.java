package dev.salvo.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.Records;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HooksTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void aJobFilesHooksRunAtTheEndOfEachInvocation() {
        sandbox.write("job.yaml", """
                command: test {n} = 1 -o -e go
                params: {n: 1..3}
                on-failure: echo bad $SALVO_FAILED $SALVO_SUCCEEDED $SALVO_EXIT $SALVO_JOB
                on-success: echo good $SALVO_FAILED $SALVO_SUCCEEDED $SALVO_RUN
                """);
        sandbox.salvo("run", "--job", "./job.yaml").exited(1).printed("bad 2 1 1 job\n");
        sandbox.salvo("resume", "--on-failure", "").exited(1).printed("");
        sandbox.write("go", "");
        sandbox.salvo("resume")
                .exited(0)
                .printed("good 0 3 " + Records.latest(sandbox).id() + "\n");
        sandbox.salvo("resume").exited(0).printed("");
    }

    @Test
    void aHookThatFailsNeverLeavesExitZero() {
        sandbox.salvo("run", "--on-success", "exit 9", "--on-failure", "echo bad", "true", ":::", "a")
                .exited(1)
                .printed("")
                .said("--on-success failed (exit 9)");
        sandbox.salvo("run", "--on-failure", "exit 9", "false", ":::", "a")
                .exited(1)
                .said("--on-failure failed (exit 9)");
    }

    @Test
    void anErrorOfSalvosOwnIsAFailure() {
        sandbox.write("other", "not a checkpoint");
        sandbox.salvo("run", "--checkpoint", "other", "--on-failure", "echo $SALVO_EXIT", "true", ":::", "a")
                .exited(3)
                .printed("3\n");
    }

    @Test
    void aDryRunRunsNone() {
        sandbox.salvo("run", "--dry-run", "--on-success", "touch good", "true", ":::", "a")
                .exited(0);
        assertThat(sandbox.file("good")).doesNotExist();
    }

    @Test
    void detachingIsRefusedForStoredHooksToo() {
        sandbox.salvo("run", "--backend", "slurm", "--detach", "--on-failure", "echo bad", "true", ":::", "a")
                .exited(2)
                .printed("")
                .said("would never run");
        sandbox.salvo("run", "--on-failure", "echo bad", "false", ":::", "a").exited(1);
        sandbox.salvo("resume", "--backend", "slurm", "--detach")
                .exited(2)
                .printed("")
                .said("would never run");
    }

    @Test
    void aDryRunRefusesDetachingAsTheRealRunDoes() {
        sandbox.salvo(
                        "run",
                        "--dry-run",
                        "--backend",
                        "slurm",
                        "--detach",
                        "--on-failure",
                        "echo bad",
                        "true",
                        ":::",
                        "a")
                .exited(2)
                .said("would never run");
        sandbox.salvo("run", "--on-failure", "echo bad", "true", ":::", "a").exited(0);
        sandbox.salvo("rerun", "--dry-run", "--backend", "slurm", "--detach")
                .exited(2)
                .said("would never run");
    }
}
