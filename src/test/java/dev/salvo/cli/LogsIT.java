package dev.salvo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LogsIT {
    @RegisterExtension
    Sandbox box = new Sandbox();

    @Test
    void theDialectsKeepTheirOutputUnlessItsOrderWouldChange() {
        box.bash("salvo lup echo @a,b@ >/dev/null; salvo logs").exited(0).printed("a\nb\n");
        box.bash("salvo brun -f x:r:2 'echo {x}' >/dev/null 2>&1; salvo logs")
                .exited(0)
                .printed("0\n1\n");
        box.bash("salvo lup echo @a,b@ >both 2>&1; salvo logs")
                .exited(1)
                .printed("")
                .said("went straight to");
    }

    @Test
    void aBackgroundChildOfLupStillPrintsAfterSalvoHasEnded() {
        box.bash(
                        "salvo lup sh -c '(until [ -e go ]; do sleep 0.01; done; echo late; echo error >&2) &' >out 2>err; touch go")
                .exited(0);
        box.awaitLines("out", 1);
        box.awaitLines("err", 1);
        assertThat(box.read("out") + box.read("err")).isEqualTo("late\nerror\n");
    }

    @Test
    void theOutputOfATaskThatWasRunningSurvivesAKill() {
        Running run =
                box.start("exec salvo run 'echo begun {}; sleep 100' ::: a").awaitStdout("begun");
        Running logs = box.start("exec salvo logs -f").awaitStdout("begun a\n");
        run.signal("KILL").finish();
        logs.finish().exited(0).printed("begun a\n").said("task 1 (did not end)");
    }
}
