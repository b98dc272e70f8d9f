package dev.salvo.dialect.ppll;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PpllIT {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @Test
    void aTerminalGetsColoursAndRulesOfItsWidthThroughASymlink() {
        Terminal terminal = sandbox.terminal(50, """
                ln -s "$(command -v salvo)" ppll
                ./ppll -kj1 -c 'echo hi; test $1 = cow' cow sheep
                """);
        assertThat(terminal.finish().exited(1).lines()).contains("cow  > hi", "sheep≫ ❌ 1", "━".repeat(50));
        assertThat(terminal.raw())
                .containsPattern("\u001b\\[97;48;5;\\d+mcow  \u001b\\[0m\u001b\\[2m>\u001b\\[0m hi")
                .contains("\u001b[32m✓", "\u001b[31m❌ 1", "\u001b[2m━");
    }

    @Test
    void withATerminalOnStdinTheCommandRunsOnceUnchangedAndARedirectionEndsColour() {
        Terminal terminal = sandbox.terminal(50, "salvo ppll echo {} > out");
        terminal.finish().exited(0);
        assertThat(sandbox.read("out")).isEqualTo("> {}\n");
        assertThat(terminal.raw()).contains("≫ ✓").doesNotContain("\u001b");
    }

    @Test
    void aJobThatWantsTheTerminalIsToldWhichCommandsCanGiveIt() {
        Terminal terminal = sandbox.terminal(200, "salvo ppll -c 'read x < /dev/tty' a");
        assertThat(terminal.finish().exited(1).stdout()).contains("it wants the terminal; -i (of salvo run or pll)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT", "TERM"})
    void aSignalTerminatesTheRunningJobsEvenWithForce(String signal) {
        Running ppll = sandbox.start(
                "exec salvo ppll -kj2 -s3 -c 'trap \"echo $1 >> ended; exit\" TERM; echo $1 >> up; sleep 600 & wait'");
        sandbox.awaitLines("up", 2);
        ppll.signal(signal).finish().exited(1).said("0/3 in ", "0 failed");
        assertThat(sandbox.lines("ended")).containsExactlyInAnyOrder("1", "2");
    }
}
