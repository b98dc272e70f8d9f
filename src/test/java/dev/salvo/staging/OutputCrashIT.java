package dev.salvo.staging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class OutputCrashIT {
    @RegisterExtension
    Sandbox box = new Sandbox();

    private Running startGated(String value) {
        return box.start("exec salvo run --no-history --output o/{} 'exec 3>{output}; echo first >&3; echo >>started;"
                + " until [ -e go ]; do sleep 0.05; done; echo second >&3; echo >>ended' ::: " + value);
    }

    @Test
    void theNextRunClearsADeadRunsFolderAndNotALiveOnes() {
        Running dead = startGated("dead");
        Running live = startGated("live");
        box.awaitLines("started", 2);
        dead.signal("KILL").finish();
        assertThat(box.file("o").toFile().list()).hasSize(4).allMatch(name -> name.startsWith("."));

        box.bash("salvo run --buffer none --stdout o/{} 'echo again {}' ::: dead")
                .exited(0)
                .printed("");
        assertThat(box.file("o").toFile().list()).hasSize(3);

        // The dead run's task is still there, and goes on writing.
        box.write("go", "");
        box.awaitLines("ended", 2);
        live.finish().exited(0);
        assertThat(box.file("o").toFile().list()).containsExactlyInAnyOrder("dead", "live");
        assertThat(box.read("o/dead") + box.read("o/live")).isEqualTo("again dead\nfirst\nsecond\n");
    }

    @Test
    void aTaskThatAnswersASignalWithSuccessLeavesNoOutput() {
        Running run = box.start("exec salvo run --output o/{} 'trap \"exit 0\" TERM; echo half >{output};"
                + " echo >>started; while sleep 0.05; do :; done' ::: a");
        box.awaitLines("started", 1);
        run.signal("TERM").finish().exited(143);
        assertThat(box.file("o")).isEmptyDirectory();
    }
}
