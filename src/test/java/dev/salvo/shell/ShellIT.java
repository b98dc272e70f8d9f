package dev.salvo.shell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Terminal;
import dev.salvo.testing.Wait;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ShellIT {
    private static final String WAITING =
            "run 'echo $$ $PPID > pids; echo up; until test -e go; do sleep 0.02; done; printf fin'";

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    /** Keys typed while a command runs would be echoed into its output. */
    private static Terminal atPrompt(Terminal terminal) {
        Wait.until(
                () -> "a prompt on:\n" + terminal.screen(),
                () -> terminal.screen().matches("(?s)(.*\n)?salvo:[^>\n]*>"));
        return terminal;
    }

    private long pid(int index) {
        sandbox.awaitLines("pids", 1);
        return Long.parseLong(sandbox.lines("pids").get(0).split(" ", -1)[index]);
    }

    @Test
    void plainSalvoQuotesCompletesAndRemembers() {
        sandbox.write("sub dir/it's.txt", "inside\n");
        sandbox.write("../home/salvo/jobs/nightly.yaml", "command: printf ran-job");
        Terminal terminal = sandbox.terminal(120, "salvo; echo status $?; salvo shell");
        atPrompt(terminal).type("run -j4 -k -- echo 'a  \\$b!' ::: -1 \\\r").await("\n>");
        atPrompt(terminal.type("2\r").await("a  \\$b! -1\na  \\$b! 2\n"));
        terminal.type("ru\t")
                .await("> run")
                .type("\u0015run --ha\tso\t--job n\t")
                .await("run --halt soon --job nightly");
        atPrompt(terminal.type("\r").await("ran-job"));
        terminal.type("run cat ::: su\ti\t").await("sub\\ dir/it\\'s.txt").type("\r");
        atPrompt(terminal.await("\ninside\n")).type("cd 'su\t'\r").await("salvo:sub dir>");
        atPrompt(terminal).type("run false\r").await("salvo:sub dir [1]>");
        terminal.type(Terminal.CTRL_D).await("status 1");
        atPrompt(terminal).type("\u0010").await("salvo:work> run false").type("\u0015exit 5\r");
        terminal.finish().exited(5);
        assertThat(sandbox.bash("stat -c %a ~/salvo/shell-history").stdout()).isEqualTo("600\n");
    }

    @Test
    void ctrlCReachesOnlyTheForegroundAndBackgroundOutputKeepsOffThePrompt() {
        Terminal terminal = sandbox.terminal(120, "exec salvo shell");
        atPrompt(atPrompt(terminal).type(WAITING + " &\r").await("[1] up"));
        terminal.type("run 'echo front-$?; sleep 600'\r").await("front-0");
        terminal.type(Terminal.CTRL_C)
                .await("Ctrl+C again")
                .type(Terminal.CTRL_C)
                .await("[130]>");
        atPrompt(terminal.type("half a line").await("half a line").type(Terminal.CTRL_C));
        terminal.type("run mkfifo pipe\r");
        Wait.until("the pipe", () -> Files.exists(sandbox.file("pipe")));
        atPrompt(terminal).type("run --table pipe x\r");
        sandbox.start("exec 3> pipe; echo opened; sleep 600").awaitStdout("opened");
        atPrompt(terminal.type(Terminal.CTRL_C)).type("jobs\r").await("> jobs\n[1] running");
        atPrompt(terminal).type("exit\r").await("1 command is still running");
        atPrompt(terminal).type("jo").await("> jo");
        sandbox.write("go", "");
        terminal.await("\n[1] fin\n[1] done").type("bs\r").await("> jobs\n[1] done");
        atPrompt(terminal).type("exit 0\r").finish().exited(0);
    }

    @Test
    void aLineForBashHasTheTerminalAndEndsWithTheShell() {
        Terminal terminal = sandbox.terminal(120, "exec salvo shell").await("`help` lists commands");
        atPrompt(terminal)
                .type("!echo up-$?; read x; test -t 1 && echo got-$x; cat\r")
                .await("up-0");
        terminal.type("it\r").await("got-it").type(Terminal.CTRL_C).await("[130]>");
        atPrompt(terminal).type("!sleep 600 & echo $! > pids; kill $PPID; wait\r");
        terminal.finish().exited(143);
        Wait.until("the end of the script's child", () -> "XZ".indexOf(Sandbox.stateOf(pid(0))) >= 0);
    }

    @Test
    void ctrlZSuspendsALineForBashAndTheShellWithIt() {
        Terminal terminal = sandbox.terminal(120, "set -m; salvo shell; echo suspended-$?; fg");
        atPrompt(terminal).type("!echo up-$?; read x; echo got-$x\r").await("up-0");
        terminal.type("\u001a").await("suspended-").type("it\r").await("got-it");
        atPrompt(terminal).type("exit 0\r").finish().exited(0);
    }

    @Test
    void leavingTwiceStopsABackgroundRunWhichResumes() {
        Terminal terminal = sandbox.terminal(120, "exec salvo shell");
        atPrompt(atPrompt(terminal).type(WAITING + " &\r").await("[1] up"))
                .type(Terminal.CTRL_D)
                .await("still running");
        assertThat(atPrompt(terminal).type(Terminal.CTRL_D).finish().exited(0).stdout())
                .contains("[1] stopped");
        assertThat(Sandbox.stateOf(pid(0))).isEqualTo('X');
        sandbox.write("go", "");
        sandbox.salvo("resume").exited(0).printed("up\nfin");
    }

    @Test
    void sigtermDuringARunEndsItTheBackgroundAndTheShell() {
        Terminal terminal = sandbox.terminal(120, "exec salvo shell");
        atPrompt(atPrompt(terminal).type(WAITING + " &\r").await("[1] up"));
        terminal.type("run 'kill $PPID; sleep 600'\r").finish().exited(143);
        assertThat(Sandbox.stateOf(pid(0))).isEqualTo('X');
    }

    @Test
    void pipedCommandsGiveTheirStatusAndNoOtherCommandSeesTheShellsJars() {
        sandbox.bash("""
                        open="run 'ls -l /proc/\\$PPID/fd | grep -c lib/shell/spring-shell'"
                        printf '%s\\n' "$open" 'run false' 'run echo unreached' | salvo --config . shell
                        echo status $?
                        eval "salvo ${open/run/run -p n=1}"
                        """).printed("2\nstatus 1\n0\n");
    }

    @Test
    void theEditorOfAResumeHasTheTerminalAndAnswersCtrlCItself() {
        sandbox.write("editor", """
                trap 'echo still editing' INT
                [ -t 1 ] && echo editing
                until read -r line; do :; done
                echo "$line" >"$1"
                """);
        Terminal terminal = sandbox.terminal(120, "EDITOR='exec sh editor' salvo");
        atPrompt(terminal).type("run false ::: a\r").await("1 failed");
        atPrompt(terminal).type("resume --edit\r").await("editing");
        terminal.type(Terminal.CTRL_C).await("still editing");
        atPrompt(terminal.type("echo mended {}\r").await("mended a")).type("exit\r");
        terminal.finish().exited(0);
    }
}
