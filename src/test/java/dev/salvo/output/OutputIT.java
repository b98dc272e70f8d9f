package dev.salvo.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Terminal;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @ParameterizedTest
    @ValueSource(strings = {"line", "none"})
    void aClosedStdoutEndsTheRunInSilence(String buffer) {
        Result result = sandbox.bash(
                "salvo run -j1 -b " + buffer + " -p n=1..1000000000 /bin/echo {n} | head -1; echo ${PIPESTATUS[0]}");
        assertThat(result.printed("1\n141\n").stderr()).isEmpty();
    }

    @Test
    void aDryRunOfTenBillionRowsPrintsAtOnceAndTenMillionFitASmallHeap() {
        sandbox.bash("salvo run --dry-run -p a=1..100000 -p b=1..100000 echo {a} {b} | head -1; echo ${PIPESTATUS[0]}")
                .printed("echo 1 1\n141\n");
        // The optimising compiler does these rows in a third of the time.
        sandbox.bash(
                        "seq 10000000 | SALVO_JAVA_OPTS='-Xmx64m -XX:TieredStopAtLevel=4' salvo run --dry-run echo | tail -1")
                .printed("echo 10000000\n");
        sandbox.bash("tr '\\0' x < /dev/zero | SALVO_JAVA_OPTS=-Xmx64m salvo run echo")
                .exited(2)
                .said("16 MiB");
    }

    @Test
    void tasksStartAndPrintWhileStdinIsStillOpen() {
        for (String options : List.of("", "-k", "--dry-run")) {
            Running salvo = sandbox.start("salvo run " + options + " echo")
                    .type("first\n")
                    .awaitStdout("first\n");
            salvo.type("second\n").awaitStdout("second\n").closeStdin().finish().exited(0);
        }
    }

    @Test
    void aFullStdoutIsExitThreeAndTheTaskIsNotDone() {
        sandbox.bash("salvo run -j1 echo ::: a b > /dev/full")
                .exited(3)
                .said("cannot write to stdout: No space left", "salvo resume");
        sandbox.bash("salvo resume").exited(0).printed("a\nb\n");
    }

    /** A file-size limit fails writes as a full disk does, and needs no privilege. */
    @Test
    void aFullSpoolIsExitThreeAndTheTaskIsNotDone() {
        sandbox.bash("salvo --version; ulimit -f 1000; salvo run -b job head -c {} /dev/zero ::: 3000000")
                .exited(3)
                .said("cannot buffer output in", "TMPDIR", "salvo resume");
        sandbox.bash("salvo resume | wc -c").printed("3000000\n");
    }

    @Test
    void keepOrderBehindOneSlowTaskNeedsNeitherDescriptorsNorMemory() {
        Result result = sandbox.bash("""
                ulimit -n 140
                SALVO_JAVA_OPTS=-Xmx40m salvo run -k -j3 -p n=1..2500 \\
                    'case {n} in 1) mkfifo gate; cat gate;; 2500) : > gate;; esac; printf "%040000d\\n" {n}' | cmp - <(seq -f %040000.0f 2500)
                """);
        assertThat(result.exited(0).stderr()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"line", "job", "none"})
    void twoGigabytesPassExactlyInLittleMemory(String buffer) {
        Result result = sandbox.bash("""
                data='{ yes 0123456789abcdefghijklmnopqrstuvwxyz | head -c 1700000000; head -c 448000000 /dev/zero; }'
                salvo run -j2 -b BUFFER --stage-by {} ::: "$data" 'grep VmHWM /proc/$PPID/status >&2' | cksum
                """.replace("BUFFER", buffer));
        // What cksum prints for the data itself, which is just over 2^31 bytes long.
        result.printed("1190251207 2148000000\n");
        assertThat(Long.parseLong(result.exited(0).stderr().replaceAll("\\D", "")))
                .isLessThan(200 * 1024);
    }

    @Test
    void aReaderWhoDoesNotReadHoldsTheTaskBack() {
        // Only a task that is held back can time out: unhindered, it would fill the small heap or the size limit first.
        Running pipeline = sandbox.start("""
                salvo --version; ulimit -f 1000
                SALVO_JAVA_OPTS=-Xmx40m salvo run -j2 --timeout 1s 'trap "echo > ended" TERM; yes {}' ::: a |
                    { until [ -e ended ]; do sleep 0.01; done; wc -c > count; }
                """);
        pipeline.finish().said("timed out");
        assertThat(Long.parseLong(sandbox.read("count").strip())).isLessThan(1 << 20);
    }

    @ParameterizedTest
    @ValueSource(ints = {24, 100})
    void theProgressBarShowsTheCountsAndLeavesNoTraceInTheOutput(int columns) {
        Terminal terminal = sandbox.terminal(columns, """
                salvo run -q --progress always -j2 -k -p n=1..30 \\
                    'test {n} != 20 || until [ -e go ]; do sleep 0.01; done; sleep 0.01; printf "line {n}"; echo; test {n} != 3'
                """);
        terminal.await("29/30").await("1 failed");
        if (columns > 80) {
            terminal.await("#-").await("1 running").await("/s  ETA");
        }
        sandbox.write("go", "");
        assertThat(terminal.finish().exited(1).lines())
                .isEqualTo(
                        IntStream.rangeClosed(1, 30).mapToObj(n -> "line " + n).toList());
    }

    @Test
    void theBarKeepsClearOfAnUnfinishedLineAndNoColorCounts() {
        Terminal terminal =
                sandbox.terminal(80, "NO_COLOR=1 salvo run -j1 --progress always 'printf {}; sleep 0.2' ::: a b");
        assertThat(terminal.finish().stdout()).startsWith("ab\nsalvo: 2 succeeded");
        assertThat(terminal.raw()).doesNotContainPattern("\u001b\\[\\d+m");
    }
}
