package dev.salvo.dialect.brun;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrunIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void commandsShareTheCallersStdin() {
        sandbox.bash("printf 'a\\nb\\nc\\n' | { salvo brun -f n:r:2 'read x; echo {n}$x'; cat; }")
                .exited(0)
                .printed("0a\n1b\nc\n");
    }

    @ParameterizedTest
    @CsvSource({"native, 1", "portable, 2"})
    void afterCtrlCTheRunningCommandsStillReadTheTerminalAndFinish(String spawner, int slots) {
        sandbox.environment.put("SALVO_SPAWNER", spawner);
        Terminal terminal = sandbox.terminal(
                120, "exec salvo brun -P" + slots + " -f n:r:3 'echo {n} >> started; head -n1 >> read'");
        sandbox.awaitLines("started", slots);
        terminal.type(Terminal.CTRL_C).await("starting no more").type("x\n".repeat(slots));
        assertThat(terminal.finish().exited(130).stdout()).contains(slots + " succeeded");
        assertThat(sandbox.lines("read")).hasSize(slots);
    }

    @Test
    void theThirdCtrlCQuitsAtOnce() {
        Terminal terminal = sandbox.terminal(120, "exec salvo brun -I -f n:r:3 'echo $$ >> pids; sleep 600'");
        sandbox.awaitLines("pids", 1);
        terminal.type(Terminal.CTRL_C).await("again only counts");
        terminal.type(Terminal.CTRL_C).await("again kills it");
        terminal.type(Terminal.CTRL_C).finish().exited(130);
        assertThat(sandbox.lines("pids")).singleElement().matches(pid -> Sandbox.stateOf(Long.parseLong(pid)) == 'X');
    }
}
