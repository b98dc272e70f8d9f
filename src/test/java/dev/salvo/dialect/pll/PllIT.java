package dev.salvo.dialect.pll;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Terminal;
import dev.salvo.testing.Wait;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PllIT {
    private static final String STUBBORN = "'trap \"echo {} >> interrupted\" INT TERM; echo $$ >> pids;"
            + " while :; do sleep 0.02; done 2> /dev/null'";

    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @Test
    void ctrlCStartsNoMoreThenInterruptsThenKills() {
        Terminal terminal = sandbox.terminal(120, "exec salvo pll -j2 " + STUBBORN + " <<< $'a\\nb\\nc'");
        sandbox.awaitLines("pids", 2);
        terminal.type(Terminal.CTRL_C).await("starting no more");
        assertThat(sandbox.file("interrupted")).doesNotExist();
        terminal.type(Terminal.CTRL_C);
        sandbox.awaitLines("interrupted", 2);
        assertThat(terminal.type(Terminal.CTRL_C).finish().exited(1).stdout()).contains("2 interrupted, 1 not started");
        assertJobsAreGone(2);
    }

    @Test
    void afterOneCtrlCNothingHasFailed() {
        Running pll = sandbox.start("exec salvo pll -j1 'echo {}; until [ -e go ]; do sleep 0.01; done' <<< $'a\\nb'");
        pll.awaitStdout("a").signal("INT").awaitStderr("starting no more");
        sandbox.write("go", "");
        pll.finish().exited(0).printed("a\n").said("1 not started", "salvo resume");
    }

    @Test
    void interactiveJobsReadTheTerminalAndTheFirstCtrlCKills() {
        sandbox.write("jobs", "printf 'word? '; read word; echo got $word\nsh -c " + STUBBORN + "\ntouch third\n");
        Terminal terminal = sandbox.terminal(120, "exec salvo pll -i {} < jobs");
        terminal.await("word?").type("hello\n").await("got hello");
        sandbox.awaitLines("pids", 1);
        assertThat(terminal.type(Terminal.CTRL_C).finish().exited(1).stdout()).contains("1 interrupted, 1 not started");
        assertJobsAreGone(1);
    }

    @Test
    void theProgressBarStaysBelowTheOutputAndLeavesNoTrace() {
        Terminal terminal = sandbox.terminal(80, """
                ln -s "$(command -v salvo)" pll
                printf 'a\\nb\\n' | ./pll -pj1 'echo {}; until [ {} = a -o -e go ]; do sleep 0.01; done'
                """);
        terminal.await("b\n[#").await("1/2  1 running");
        sandbox.write("go", "");
        assertThat(terminal.finish().exited(0).stdout()).containsPattern("(?m)^a\nb\nsalvo: 2 succeeded.*\n\\z");
    }

    private void assertJobsAreGone(int started) {
        List<String> pids = sandbox.lines("pids");
        assertThat(pids).hasSize(started);
        Wait.until("the jobs' end", () -> pids.stream().allMatch(pid -> Sandbox.stateOf(Long.parseLong(pid)) == 'X'));
    }
}
