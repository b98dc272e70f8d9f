package dev.salvo.run;

import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HooksIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void aHookCanResumeItsOwnRunAndDoesNotLoop() {
        sandbox.bash("salvo run --on-failure 'salvo resume' 'echo {}; false' ::: a")
                .exited(1)
                .printed("a\na\n")
                .said("does not run again");
    }

    @Test
    void sigtermRunsTheHookAndAnotherEndsIt() {
        Running salvo = sandbox.start(
                "exec salvo run --on-failure 'echo $SALVO_EXIT; sleep 1000' 'echo {} >up; sleep 1000' ::: a");
        sandbox.awaitLines("up", 1);
        salvo.signal("TERM")
                .awaitStdout("143")
                .signal("TERM")
                .finish()
                .exited(143)
                .said("killed by SIGTERM");
    }

    @Test
    void ctrlCRunsNone() {
        Running salvo = sandbox.start("""
                exec salvo run --on-failure 'echo bad' 'echo {} >up; until [ -e go ]; do sleep 0.1; done; false' ::: a
                """);
        sandbox.awaitLines("up", 1);
        salvo.signal("INT").awaitStderr("running task");
        sandbox.write("go", "");
        salvo.finish().exited(130).printed("");
    }
}
