package dev.salvo.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.salvo.process.os.Spawner;
import dev.salvo.system.Json;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Wait;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Real processes under both spawners. Tasks wait for one another's files, so a wrong schedule hangs rather than races. */
@ParameterizedClass
@ValueSource(strings = {"native", "portable"})
class SupervisorTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private final boolean isNative;

    SupervisorTest(String spawner) {
        sandbox.environment.put(Spawner.CHOICE_VARIABLE, spawner);
        isNative = spawner.equals("native");
    }

    private static String until(String condition) {
        return "until " + condition + "; do sleep 0.01; done";
    }

    private void assertGone(String pidFile) {
        assertThat(sandbox.lines(pidFile))
                .isNotEmpty()
                .allSatisfy(pid -> Wait.until(pid + " to go", () -> Sandbox.stateOf(Long.parseLong(pid)) == 'X'));
    }

    @Test
    void oneLongTaskIdlesNoOtherSlot() {
        String script = "if [ {n} = 1 ]; then " + until("[ -e 150 ]") + "; fi; touch {n}; echo {%}";
        assertThat(sandbox.salvo("run", "-j2", "-p", "n=1..150", script)
                        .exited(0)
                        .lines())
                .containsOnlyOnce("1")
                .containsOnly("1", "2");
    }

    @Test
    void noMoreThanTheSlotsRunAndNoTwoShareASlotValue() {
        sandbox.salvo(
                        "run",
                        "--slot-values",
                        "x,y,z",
                        "-p",
                        "n=1..40",
                        "mkdir {%} && test $SALVO_SLOT = {%} && rmdir {%}")
                .exited(0);
    }

    @Test
    void aTaskGetsExactBytesAnEmptyStdinAndNoOtherDescriptor() {
        String odd = "caf\u00e9 \udcff'\\";
        sandbox.write(odd + "/f", "in\n");
        sandbox.environment.put("ODD", odd);
        sandbox.salvo(
                        "run",
                        "-C",
                        "{}",
                        "cat - f; printf '%s\\n' {} \"$ODD\" $SALVO_TASK; ls /proc/self/fd",
                        ":::",
                        odd)
                .exited(0)
                .printed("in\n" + odd + "\n" + odd + "\n1\n0\n1\n2\n3\n");
    }

    @Test
    void aTimeoutReachesAGrandchildWhoseParentHasExitedAndWhoIgnoresSigterm() {
        String script = "(trap '' TERM; sleep 600 & echo $! > pid); echo {}; sleep 600";
        sandbox.salvo("run", "--timeout", "1s", "--kill-after", "50ms", script, ":::", "a")
                .exited(1)
                .printed("a\n")
                .said("timed out after 1s");
        assertGone("pid");
    }

    @Test
    void aTimedOutTaskThatExitsWithZeroHasFailed() {
        sandbox.salvo("run", "--timeout", "1s", "trap 'exit 0' TERM; sleep {} & wait", ":::", "600")
                .exited(1)
                .said("timed out");
    }

    @Test
    void aBackgroundChildThatHoldsTheOutputDoesNotHoldTheRun() {
        sandbox.salvo("run", "sleep 600 & echo {}", ":::", "a").exited(0).printed("a\n");
        sandbox.salvo("run", "while echo {}; do sleep 0.01; done &", ":::", "a").exited(0);
    }

    @Test
    void underATimeoutSuchAChildDoesNotOutliveTheRun() {
        assumeTrue(isNative, "the fallback cannot see who holds a pipe");
        sandbox.salvo("run", "--timeout", "1h", "sleep {} & echo $! > pid", ":::", "600")
                .exited(0);
        assertGone("pid");
    }

    @Test
    void aTaskThatWaitsForItsRetryHoldsNoSlot() {
        String script = "echo {}$SALVO_ATTEMPT; test {} = b -o $SALVO_ATTEMPT = 3";
        assertThat(sandbox.salvo(
                                "run",
                                "-j1",
                                "--retries",
                                "2",
                                "--retry-delay",
                                "300ms",
                                "--joblog",
                                "log",
                                script,
                                ":::",
                                "a",
                                "b")
                        .exited(0)
                        .lines())
                .containsExactly("a1", "b1", "a2", "a3");
        List<Instant> starts = starts();
        assertThat(Duration.between(starts.get(2), starts.get(3))).isGreaterThanOrEqualTo(Duration.ofMillis(600));
    }

    @Test
    void startsKeepTheirOrderAndTheirDelay() {
        sandbox.salvo("run", "-j4", "--delay", "60ms", "--joblog", "log", "-p", "n=1..4", "true")
                .exited(0);
        List<Instant> starts = starts().stream().sorted().toList();
        for (int i = 1; i < starts.size(); i++) {
            assertThat(Duration.between(starts.get(i - 1), starts.get(i)))
                    .isGreaterThanOrEqualTo(Duration.ofMillis(60));
        }
    }

    private List<Instant> starts() {
        return sandbox.lines("log").stream()
                .map(line -> Instant.parse((String) ((Map<?, ?>) Json.read(line)).get("start")))
                .toList();
    }

    @Test
    void haltNowEndsTheRunningAndSoonLetsThemFinish() {
        String fails = "if [ {} = b ]; then " + until("[ -s pid ]") + "; exit 1; fi; echo $$ > pid; ";
        sandbox.salvo("run", "-j2", "--halt", "now", fails + "sleep 600", ":::", "a", "b", "c")
                .exited(1)
                .said("1 failed, 2 left");
        assertGone("pid");
        sandbox.salvo(
                        "run",
                        "-j2",
                        "--halt",
                        "soon",
                        "--joblog",
                        "log",
                        fails + until("[ -s log ]") + "; echo {}",
                        ":::",
                        "a",
                        "b",
                        "c")
                .exited(1)
                .printed("a\n");
    }

    @Test
    void maxFailuresMovesTheThreshold() {
        sandbox.salvo("run", "-j1", "--max-failures", "3", "-p", "n=1..9", "echo {n}; false")
                .exited(1)
                .printed("1\n2\n3\n");
    }

    @Test
    void aTaskThatCannotStartFailsAloneWithTheCause() {
        sandbox.write("plain", "");
        sandbox.write("no-hash-bang", "echo ran $1");
        assertThat(sandbox.file("no-hash-bang").toFile().setExecutable(true)).isTrue();
        sandbox.salvo("run", "-j1", "{}", "x", ":::", "nonesuch", "./plain", "./no-hash-bang")
                .exited(1)
                .printed("ran x\n")
                .said("cannot run nonesuch: command not found", "cannot run ./plain: Permission denied");
        sandbox.salvo("run", "-j1", "-C", "{}", "pwd; : {}", ":::", "gone", "/")
                .exited(1)
                .printed("/\n")
                .said("cannot change to gone: No such file");
    }

    @Test
    void deathBySignalIsToldFromAnExitStatus() {
        assumeTrue(isNative, "ProcessBuilder cannot tell");
        sandbox.salvo("run", "-j1", ":::", "kill -9 $$", "exit 137")
                .exited(1)
                .said("task 1 (killed by SIGKILL)", "task 2 (exit 137)");
    }

    @Test
    void aValueThatCannotStayTextIsRefusedAlone() {
        sandbox.salvo("run", "-j1", "echo $(({} + 1))", ":::", "x", "08")
                .exited(2)
                .printed("9\n")
                .said("task 1");
    }

    @Test
    void aBatchIsCutWhereTheArgumentLimitDemands() {
        Result result = sandbox.salvo(
                "run", "-j1", "-n", "100000", "-p", "n=1..40000", "printf '%s\\n' {n} {n|pad/20/} | wc -l");
        assertThat(result.exited(0).lines().stream().mapToInt(Integer::parseInt).sum())
                .isEqualTo(80000);
    }
}
