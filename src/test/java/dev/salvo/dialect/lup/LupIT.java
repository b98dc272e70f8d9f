package dev.salvo.dialect.lup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LupIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void aSilentPipeHoldsNothingUpEvenThroughASymlink() {
        sandbox.start("ln -s \"$(command -v salvo)\" lup; exec ./lup echo @a,b@")
                .finish()
                .exited(0)
                .printed("a\nb\n");
    }

    @Test
    void stdinReachesCommandsAsItArrivesAndAResumeKnowsThatItWasCutOff() {
        Running lup = sandbox.start("exec salvo lup sh -c 'echo @a,b@; head -n1; test -e go'");
        lup.awaitStdout("a\n").type("early\n").finish().exited(1).printed("a\nearly\nb\nearly\n");
        sandbox.write("go", "");
        sandbox.salvo("resume").exited(1).printed("").said("cut off", "--force");
        sandbox.salvo("resume", "--force").exited(0).printed("a\nearly\nb\nearly\n");
    }

    @Test
    void aTerminalIsInheritedAndCtrlCEndsTheRun() {
        Terminal terminal = sandbox.terminal(
                100, "exec salvo lup sh -c 'test -t 0 && echo \"@a,b,c@?\" && read x && echo \"@1@=$x\"'");
        terminal.await("a?").type("1\n").await("a=1").await("b?").type(Terminal.CTRL_C);
        assertThat(terminal.finish().exited(130).stdout())
                .contains("salvo resume")
                .doesNotContain("c?");
    }
}
