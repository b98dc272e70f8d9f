package dev.salvo.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ProcessLimitIT {
    /** Root has no limit on processes, so a user who has no other process runs a copy of salvo. */
    private static final String LIMITED = """
            cp -r "$(dirname "$(command -v salvo)")/.." dist
            user=$((55000 + $$ % 5000)); chown -R $user ..
            export SALVO_CLASS_CACHE=/dev/null SALVO_JAVA_OPTS=-XX:ActiveProcessorCount=2
            setpriv --reuid=$user --regid=65534 --clear-groups prlimit --nproc=64 dist/bin/salvo \\
            """;

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private Result limited(String arguments) {
        assumeTrue(
                sandbox.bash("setpriv --reuid=54330 prlimit --nproc=64 true").exit() == 0,
                "needs root, setpriv and prlimit");
        return sandbox.bash(LIMITED + arguments);
    }

    @Test
    void tasksWaitForRoomWithOneWarning() {
        Result result = limited("run -j100 -p n=1..50 'echo {n}; exec sleep 1'").exited(0);
        assertThat(result.lines()).hasSize(50).doesNotHaveDuplicates();
        assertThat(result.stderr()).containsOnlyOnce("the limit on processes is reached");
    }

    @Test
    void aRunWithNoRoomForAnyTaskEndsAsASystemError() {
        limited("run -j1 ::: 'exec prlimit --pid $PPID --nproc=1' 'echo never'")
                .exited(3)
                .printed("")
                .said("cannot start any task", "ulimit -u");
    }

    @Test
    void sixtyFourDescriptorsAreEnoughForTwoSlots() {
        Result result = sandbox.bash("""
                mkfifo meeting; ulimit -n 64
                salvo run -j2 --timeout 30s ::: 'echo met > meeting' 'cat meeting'
                """);
        assertThat(result.exited(0).printed("met\n").stderr()).doesNotContain("warning");
    }
}
