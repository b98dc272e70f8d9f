package dev.salvo.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.salvo.history.Records;
import dev.salvo.history.RunSummary;
import dev.salvo.process.os.Spawner;
import dev.salvo.testing.Result;
import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Terminal;
import dev.salvo.testing.Wait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignalsIT {
    private static final String READY = "echo $$ >> pids; while :; do sleep 0.05; done";

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private void awaitTasksIn(char state) {
        for (String pid : sandbox.lines("pids")) {
            Wait.until(pid + " in state " + state, () -> Sandbox.stateOf(Long.parseLong(pid)) == state);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"native", "portable"})
    void ctrlCStopsStartingThenInterruptsThenKills(String spawner) {
        sandbox.environment.put(Spawner.CHOICE_VARIABLE, spawner);
        Terminal terminal = sandbox.terminal(
                120, "exec salvo run -j2 'trap \"echo {} >> interrupted\" INT; " + READY + "' ::: a b c");
        sandbox.awaitLines("pids", 2);
        terminal.type(Terminal.CTRL_C)
                .await("starting no more; waiting for 2 running tasks. Ctrl+C again interrupts them.");
        assertThat(sandbox.file("interrupted")).doesNotExist();
        terminal.type(Terminal.CTRL_C).await("interrupting 2 running tasks. Ctrl+C again kills them.");
        sandbox.awaitLines("interrupted", 2);
        assertThat(terminal.type(Terminal.CTRL_C).finish().exited(130).stdout()).contains("3 left", "salvo resume");
        assertThat(sandbox.lines("pids")).hasSize(2);
        awaitTasksIn('X');
    }

    @Test
    void afterOneCtrlCTheRunningTasksFinishAndCount() {
        Running salvo = sandbox.start("exec salvo run -j1 'echo {}; until [ -e go ]; do sleep 0.01; done' ::: a b");
        salvo.awaitStdout("a").signal("INT").awaitStderr("starting no more");
        sandbox.write("go", "");
        salvo.finish().exited(130).printed("a\n");
        sandbox.bash("salvo resume").exited(0).printed("b\n");
    }

    @ParameterizedTest
    @CsvSource({"TERM, 143", "HUP, 129"})
    void anInterruptedTaskIsNeverASuccessWhateverItExitsWith(String signal, int exit) {
        Running salvo = sandbox.start(
                "exec salvo run 'echo {}; test -e go && exit; trap \"exit 0\" TERM; " + READY + "' ::: a");
        sandbox.awaitLines("pids", 1);
        salvo.signal(signal).finish().exited(exit).said("salvo resume");
        awaitTasksIn('X');
        assertThat(Records.latest(sandbox).state()).isEqualTo(RunSummary.State.INTERRUPTED);
        sandbox.bash("touch go; salvo resume").exited(0).printed("a\n");
    }

    @Test
    void aSignalEndsSalvoWhileStdinIsSilentOrStdoutIsStuck() {
        sandbox.start("exec salvo run echo")
                .type("a\n")
                .awaitStdout("a")
                .signal("INT")
                .finish()
                .exited(130);
        Running stuck = sandbox.start(
                "exec salvo run --kill-after 0 'echo $$ >> pids; exec yes {}' ::: a > >(head -c1; sleep 600)");
        stuck.awaitStdout("a").signal("TERM").finish().exited(143);
    }

    @Test
    void tasksHaveDefaultSignalHandlingWhateverSalvoInherited() {
        sandbox.bash("trap '' INT HUP USR1; salvo run -p n=1 grep -E '^Sig(Ign|Blk)' /proc/self/status")
                .printed("SigBlk:\t0000000000000000\nSigIgn:\t0000000000000000\n");
    }

    @Test
    void ctrlZStopsTheTasksTooAndFgContinuesThem() {
        Terminal terminal =
                sandbox.terminal(100, "PS1='ready> ' exec bash --norc -i").await("ready>");
        sandbox.write("task", "trap '' TSTP; echo $$ >> pids; mkfifo $1; read line < $1; echo got $line");
        terminal.type("salvo run -j2 sh task ::: x y\n");
        sandbox.awaitLines("pids", 2);
        terminal.type(Terminal.CTRL_Z).await("Stopped");
        awaitTasksIn('T');
        terminal.type("fg\n");
        awaitTasksIn('S');
        sandbox.bash("until [ -p x -a -p y ]; do sleep 0.01; done; echo 1 > x; echo 2 > y");
        terminal.await("2 succeeded").type("exit\n").finish().exited(0);
    }

    @Test
    void aPasswordPromptFailsItsTaskAndNamesTheRemedy() {
        Result result = sandbox.terminal(200, "salvo run 'stty -echo < /dev/tty; read {} < /dev/tty' ::: secret")
                .finish();
        assertThat(result.exited(1).stdout()).contains("task 1: it wants the terminal; -i");
    }

    @Test
    void aPromptUnderAWrapperIsReported() {
        sandbox.terminal(200, "salvo run 'timeout 600 head -1 /dev/tty; : {}' ::: a")
                .await("task 1 is stopped, perhaps waiting for the terminal; -i");
    }

    @Test
    void interactiveTasksOwnTheTerminalAndItIsLeftAsItWasFound() {
        Terminal terminal = sandbox.terminal(100, """
                stty -g > before
                printf 'a\\nb\\n' | salvo run -i 'stty -echo; printf "word for {}? "; read word; echo {}=$word'
                stty -g > after
                """);
        terminal.await("word for a?").type("one\n").await("word for b?").type("two\n");
        assertThat(terminal.finish().exited(0).stdout()).contains("word for a? a=one\nword for b? b=two\n");
        assertThat(sandbox.read("after")).isNotEmpty().isEqualTo(sandbox.read("before"));
    }

    @Test
    void aTerminalThatAnEndedTaskLeftRawIsPutBack() {
        sandbox.write("task", "stty raw -echo; echo $PPID > salvo; exec sleep 600");
        Terminal terminal = sandbox.terminal(100, "stty -g > before; salvo lup sh task @a,b@; stty -g > after");
        sandbox.awaitLines("salvo", 1);
        sandbox.bash("kill $(cat salvo)").exited(0);
        terminal.finish();
        assertThat(sandbox.read("after")).isNotEmpty().isEqualTo(sandbox.read("before"));
    }

    @Test
    void ctrlCReachesAnInteractiveTaskAndStartsNoOther() {
        Terminal terminal =
                sandbox.terminal(100, "exec salvo run -i 'trap \"exit 0\" INT; " + READY + "; : {}' ::: a b");
        sandbox.awaitLines("pids", 1);
        assertThat(terminal.type(Terminal.CTRL_C).finish().exited(130).stdout()).contains("0 succeeded, 2 left");
    }

    @ParameterizedTest
    @CsvSource({"native, run -i -p n=1..2", "portable, run -i -p n=1..2", "native, lup"})
    void aTaskThatExitsBeforeSalvoHearsOfCtrlCIsStillNoSuccess(String spawner, String command) {
        sandbox.environment.put(Spawner.CHOICE_VARIABLE, spawner);
        sandbox.write("task", "echo $1 >> started; trap 'exit 0' INT; kill -INT 0");
        sandbox.terminal(100, "exec salvo " + command + " sh task @a,b@")
                .finish()
                .exited(130);
        assertThat(sandbox.lines("started")).hasSize(1);
        assertThat(Records.latest(sandbox).counts().succeeded()).isZero();
    }

    @Test
    void fiveHundredTasksRunAtOnceUnderTheUsualSoftLimit() {
        assumeTrue(sandbox.bash("ulimit -n 5000").exit() == 0, "needs a hard limit of 5,000 files");
        Running salvo = sandbox.start("""
                ulimit -Sn 1024; exec 7> gate; flock 7
                salvo run -j500 -p n=1..500 'echo {n} >> present; flock -s gate true' &
                read; flock -u 7; wait $!
                """);
        sandbox.awaitLines("present", 500);
        assertThat(salvo.type("\n").finish().exited(0).stderr()).isEmpty();
    }

    @Test
    void aLowOpenFileLimitCapsTheSlotsAndFailsNoTask() {
        Result result = sandbox.bash("ulimit -n 160; salvo run -j500 -p n=1..100 'sleep 0.05; echo {n}'");
        assertThat(result.exited(0).said("warning", "open-file limit is 160").lines())
                .hasSize(100);
    }
}
