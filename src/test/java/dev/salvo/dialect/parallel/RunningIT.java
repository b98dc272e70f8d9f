package dev.salvo.dialect.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RunningIT {
    private static final String WAITING = "'echo out; echo {} >> started; sleep 600' ::: a b c";

    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @Test
    void theBarStaysBelowTheOutputAndLeavesItsLastLine() {
        Terminal terminal = sandbox.terminal(
                80, "exec salvo parallel -j1 --bar 'until [ {} = a -o -e go ]; do sleep 0.01; done; echo {}' ::: a b");
        terminal.await("a\n[#").await("1/2  1 running");
        sandbox.write("go", "");
        assertThat(terminal.finish().exited(0).stdout()).containsPattern("(?m)^a\nb\n\\[#+] 2/2 .*\n\\z");
    }

    @Test
    void oneCtrlCEndsTheJobs() {
        Terminal terminal = sandbox.terminal(120, "exec salvo parallel -j2 " + WAITING);
        sandbox.awaitLines("started", 2);
        assertThat(terminal.type(Terminal.CTRL_C).finish().exited(255).stdout()).contains("salvo resume");
        assertThat(sandbox.lines("started")).hasSize(2);
    }

    @Test
    void sigtermEndsTheRunInSilence() {
        Running run = sandbox.start("exec salvo parallel -j2 " + WAITING);
        sandbox.awaitLines("started", 2);
        assertThat(run.signal("TERM").finish().exited(255).printed("").stderr()).isEmpty();
    }

    @Test
    void aClosedStdoutEndsTheRunInSilence() {
        Result result = sandbox.bash("salvo parallel -v -j1 seq ::: 100000 100000 | true; exit ${PIPESTATUS[0]}");
        assertThat(result.exited(141).stderr()).isEmpty();
    }

    @Test
    void aJobReadsTheTerminal() {
        Terminal terminal = sandbox.terminal(80, "exec salvo parallel --tty 'echo word?; read w; echo {} $w' ::: got");
        terminal.await("word?").type("hello\n").await("got hello").finish().exited(0);
    }
}
