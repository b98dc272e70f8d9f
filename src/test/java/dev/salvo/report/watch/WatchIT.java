package dev.salvo.report.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Terminal;
import dev.salvo.testing.Wait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WatchIT {
    private static final String GATE = "until [ -e go ]; do sleep 0.1; done";

    @RegisterExtension
    Sandbox box = new Sandbox();

    private Running start(String arguments) {
        return box.start("exec salvo run " + arguments).awaitStdout("begun");
    }

    @Test
    void itShowsSlotsAndFailuresAsTextFollowsAResizeAndEndsWithTheRun() {
        box.write("task", """
                echo begun
                [ $1 != bad ] || { echo 'out of memory' >&2; exit 7; }
                printf '\\033]0;title\\007\\033[2J10%%\\r\\033[32m50%%\\033[0m of %s \\b\\377\\r' $2 >&2
                """ + GATE);
        Running run = start(
                "--slot-values gpuA,gpuB --keep-output all -p s=bad,good -p pw=hunter2 --secret pw sh task {s} {pw}");
        Terminal terminal = box.terminal(100, "tty >tty; salvo status --watch")
                .await("1/2  1 running  1 failed")
                .await("s=good pw=***  | 50% of *** \\x08\\xff");
        assertThat(terminal.screen()).containsPattern("exit 7 +1 +\\d+s +s=bad pw=\\*{3}  \\| out of memory");
        assertThat(terminal.screen()).containsPattern("\ngpu[AB] +2 ");
        box.salvo("adjust", "--pause").exited(0);
        terminal.await("] paused  1/2");
        box.salvo("adjust", "--continue").exited(0);
        box.bash("stty -F $(cat tty) cols 50").exited(0);
        terminal.await("s=good pw=***\n  | 50% of");
        box.write("go", "");
        run.finish().exited(1);
        assertThat(terminal.finish().exited(0).stdout())
                .contains("2: 1 succeeded, 1 failed")
                .doesNotContain("SLOT");
        assertThat(terminal.raw()).doesNotContain("title\u0007", "\u001b[2J", "hunter2");
        box.bash("find ~ -name activity.json").printed("");
    }

    @Test
    void everyWayOfLeavingRestoresTheTerminalAndLeavesTheRunAlone() {
        Running run = start("'echo begun; : {}; " + GATE + "' ::: a");
        Terminal terminal = box.terminal(80, """
                set -m; trap : INT
                settings=$(stty -g)
                check() { echo "$1 gave $2"; [ $(stty -g) = $settings ] || echo changed; read -r; }
                salvo status --watch; check q $?
                salvo status --watch; check Ctrl+Z $?
                fg >/dev/null; check fg $?
                set +m
                salvo status --watch; check Ctrl+C $?
                """);
        terminal.await("| begun").type("q").await("q gave 0").type("\r");
        terminal.await("| begun").type(Terminal.CTRL_Z).await("Ctrl+Z gave").type("\r");
        terminal.await("| begun").type("q").await("fg gave 0").type("\r");
        terminal.await("| begun").type(Terminal.CTRL_C).await("Ctrl+C gave 130").type("\r");
        assertThat(terminal.finish().stdout()).doesNotContain("changed", "SLOT");
        assertThat(terminal.raw().lastIndexOf("\u001b[?25h"))
                .isGreaterThan(terminal.raw().lastIndexOf("\u001b[?25l"));
        box.write("go", "");
        run.finish().exited(0);
    }

    @Test
    void withoutATerminalItPrintsLinesAndEndsWhenTheRunIsKilled() {
        Running run = start("'echo begun; : {}; " + GATE + "' ::: a");
        Running watch = box.start("exec salvo status --watch").awaitStdout("] 0/1  ");
        run.signal("KILL").finish();
        box.write("go", "");
        assertThat(watch.finish().exited(0).stdout()).contains("interrupted").doesNotContain("\u001b");
        assertThat(box.salvo("status", "--watch").exited(0).stdout()).startsWith("run ");
        box.salvo("status", "--watch", "--json").exited(2).said("no JSON form");
    }

    @Test
    void inTheShellTheBackgroundRunGoesOnAndItsOutputWaits() {
        box.write("task", "echo begun; until [ -e more ]; do sleep 0.1; done; echo second line; " + GATE);
        Terminal terminal = box.terminal(100, "salvo shell").await("salvo:work>");
        terminal.type("run sh ::: task &\r").await("[1] begun");
        terminal.type("status --watch\r").await("| begun");
        box.write("more", "");
        terminal.await("| second line").type(Terminal.CTRL_C).await("[1] second line\n");
        Wait.until(terminal::screen, () -> terminal.screen().endsWith("[130]>"));
        terminal.type("status --watch\r").await("| second line").type("q");
        Wait.until(terminal::screen, () -> terminal.screen().endsWith("salvo:work>"));
        box.write("go", "");
        terminal.await("[1] done").type("exit\r").finish().exited(0);
    }
}
