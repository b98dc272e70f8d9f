package dev.salvo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Terminal;
import dev.salvo.testing.Wait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AdjustIT {
    private static final String GATED = "'echo {} >>started; until [ -e go ]; do sleep 0.02; done' ::: a b c";

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void theBarShowsThePauseAndTheSlotsAndCtrlCEndsAPausedRun() {
        Terminal terminal = sandbox.terminal(100, "exec salvo run -j1 " + GATED);
        terminal.await("1 running  0 failed  1 slot");
        sandbox.salvo("adjust", "-j5", "--pause").exited(0);
        sandbox.write("go", "");
        terminal.await("paused  1/3  0 running  0 failed  5 slots");
        terminal.type(Terminal.CTRL_C).finish().exited(130);
        assertThat(sandbox.lines("started")).containsExactly("a");
    }

    @Test
    void theShellAdjustsItsBackgroundRun() {
        Terminal terminal = sandbox.terminal(140, "exec salvo shell");
        atPrompt(terminal).type("run -j1 " + GATED + " &\r");
        sandbox.awaitLines("started", 1);
        terminal.type("adj\t--pa\t-j3\r").await("is adjusted: paused, 3 slots");
        atPrompt(terminal).type("adjust --continue\r").await("[1] salvo: adjusted: 3 slots");
        sandbox.awaitLines("started", 3);
        sandbox.write("go", "");
        atPrompt(terminal.await("[1] done")).type("exit\r").finish().exited(0);
    }

    private static Terminal atPrompt(Terminal terminal) {
        Wait.until(terminal::screen, () -> terminal.screen().matches("(?s)(.*\n)?salvo:[^>\n]*>"));
        return terminal;
    }

    @Test
    void moreSlotsThanTheOpenFileLimitAllowsAreRefused() {
        Running run = sandbox.start("ulimit -n 300; exec salvo run -j1 " + GATED);
        sandbox.awaitLines("started", 1);
        sandbox.salvo("adjust", "-j100").exited(2).said("open-file limit of 300 allows at most -j ");
        sandbox.write("go", "");
        run.finish().exited(0);
    }

    @Test
    void aRunWhoseTasksOwnTheTerminalKeepsItsOneSlot() {
        Terminal terminal = sandbox.terminal(100, "exec salvo run -i " + GATED);
        sandbox.awaitLines("started", 1);
        sandbox.salvo("adjust", "-j2").exited(2).said("one at a time");
        sandbox.write("go", "");
        terminal.finish().exited(0);
    }
}
