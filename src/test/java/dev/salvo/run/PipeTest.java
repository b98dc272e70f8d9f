package dev.salvo.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the tasks of {@code --pipe} read, and what it refuses. */
class PipeTest {
    /** Each of its two blocks is larger than any pipe. */
    private static final String LARGE =
            IntStream.range(0, 600_000).mapToObj(n -> n + "\n").collect(Collectors.joining());

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    /** The input is both on stdin and in the file f. */
    private Result run(String input, String... words) {
        sandbox.write("f", input);
        List<String> all = new ArrayList<>(List.of("run"));
        all.addAll(List.of(words));
        return sandbox.salvoReading(input, all.toArray(String[]::new));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFileOfProcIsReadWholeUnderAnotherNameToo() {
        String content = sandbox.bash("ln -s /proc/version link; cat link").stdout();
        assertThat(content).isNotEmpty();
        run("", "--pipe=link", "cat").exited(0).printed(content);
    }

    @ParameterizedTest
    @CsvSource({"--pipe,native", "--pipe=f,native", "--pipe,portable", "--pipe=f,portable"})
    void theBlocksJoinToTheInputThoughATaskWritesMuchBeforeItReads(String pipe, String spawner) {
        sandbox.environment.put("SALVO_SPAWNER", spawner);
        Result result = run(LARGE, pipe, "--block", "2M", "-j2", "head -c 2000000 /dev/zero; cat > {#}");
        assertThat(result.exited(0).stdout().length()).isEqualTo(4_000_000);
        assertThat((sandbox.read("1") + sandbox.read("2")).equals(LARGE)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--pipe", "--pipe=f"})
    void aTaskMayStopReadingOrNeverReadOrLeaveItsStdinToABackgroundChild(String pipe) {
        run(LARGE, pipe, "-k", "-n", "300000", "head -1").exited(0).printed("0\n300000\n");
        run(LARGE, pipe, "-k", "-n", "300000", "echo {#}").exited(0).printed("1\n2\n");
        run(LARGE, pipe, "-j1", "-n", "200000", "exec 3<&0; sleep 1000 <&3 >/dev/null 2>&1 & echo $! >>pids")
                .exited(0);
        assertThat(sandbox.lines("pids")).hasSize(3);
        sandbox.lines("pids")
                .forEach(pid -> ProcessHandle.of(Long.parseLong(pid)).ifPresent(ProcessHandle::destroy));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--pipe", "--pipe=f"})
    void aRetryGetsTheHeaderAndItsBlockAgain(String pipe) {
        String command = "test $SALVO_ATTEMPT = 2 && paste -sd,";
        run("h\n1\n2\n3\n", pipe, "-kj1", "-n1", "--header-lines=1", "--retries=1", "--retry-delay=1ms", command)
                .exited(0)
                .printed("h,1\nh,2\nh,3\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--pipe", "--pipe=f"})
    void noInputMakesNoTask(String pipe) {
        run("", pipe, "echo ran").exited(0).printed("");
    }

    @Test
    void bracesThatWouldBeValuesStayTextAndTheTagIsTheBlocksNumber() {
        Result result = run("aa\na\naa\n", "--pipe", "-n2", "-k", "--tag", "grep", "-E", "^a{2}$");
        assertThat(result.exited(0).lines()).containsExactly("1\taa", "2\taa");
    }

    @Test
    void outputsAreNumberedAndOnesThatExistAreSkippedWithAWarning() {
        run("1\n2\n3\n4\n", "--pipe", "-j1", "-n1", "--output", "out/{#}", "cat > {output}")
                .exited(0);
        assertThat(sandbox.read("out/4")).isEqualTo("4\n");
        run("1\n2\n3\n4\n5\n", "--pipe", "-j1", "-n1", "--output", "out/{#}", "tee {output}")
                .exited(0)
                .printed("5\n")
                .said("--remake");
    }

    @Test
    void aFilesBlocksCanRunInAnotherOrder() {
        run("1\n2\n3\n", "--pipe=f", "-n1", "-k", "--reverse", "cat").exited(0).printed("3\n2\n1\n");
    }

    @Test
    void aDryRunOfAFileDoesWhatTheRunWouldAndOfAStreamDoesNothing() {
        Result file = run("h\n1\n2\n3\n", "--pipe=f", "--records=csv", "-n2", "--dry-run", "echo {#}; paste -sd,");
        sandbox.bash(file.exited(0).stdout()).printed("1\nh,1,2\n2\nh,3\n");
        assertThat(run("1\n2\n3\n4\n", "--pipe", "-n1", "--dry-run", "cat").lines())
                .hasSize(4)
                .endsWith("# 2 bytes from offset 6 | cat");
    }

    @Test
    void inADryRunTheBlockReachesACommandThatFollowsAnother() {
        Result lines = run("1\n2\n3\n", "--pipe=f", "-n2", "--dry-run", "--stdout", "parts/{#}", "paste -sd,");
        sandbox.bash(lines.exited(0).stdout() + "cat parts/*").printed("1,2\n3\n");
        lines = run("1\n2\n3\n", "--pipe=f", "-n2", "--dry-run", "false || paste -sd,");
        sandbox.bash(lines.exited(0).stdout()).printed("1,2\n3\n");
    }

    @Test
    void aJobFileCutsAFile() {
        sandbox.write("job.yaml", "command: paste -sd,\npipe: f\nrecords: 2\nblock: 1\nkeep-order: true\n");
        run("1\n2\n3\n", "--job", "job.yaml").exited(0).printed("1,2\n3\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--pipe", "--pipe=f"})
    void malformedFastqIsRefusedWithItsOffset(String pipe) {
        run("@a\nAC\n+\nII\nb\nAC\n+\nII\n", pipe, "--records", "fastq", "-n1", "cat")
                .exited(2)
                .said("offset 11");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --block 1M cat                            | Add --pipe
            --pipe                                    | needs a command
            --pipe cat ::: a                          | --pipe=FILE
            --pipe -p a=1 cat                         | only rows
            --pipe -0 cat                             | --records null
            --pipe --group-by {#} cat                 | no values
            --pipe --shuffle cat                      | their own order
            --pipe --longest-first cat                | their own order
            --pipe --chain-by a cat                   | in a chain
            --pipe -i cat                             | not the terminal
            --pipe --backend slurm cat                | cannot reach a Slurm node
            --pipe cat {}                             | no value for {}
            --pipe --block 0 cat                      | at least 1 byte
            --pipe --block 2G cat                     | at most 1G
            --pipe --block 1M -n2 cat                 | Choose one
            --pipe --records 0 cat                    | no kind of record
            --pipe --records csv --record-start a cat | Choose one
            --pipe --record-start ( cat               | --record-start
            --pipe --checkpoint c --key a cat         | by its content
            --pipe=missing cat                        | cannot read missing
            --pipe=. cat                              | is a directory
            --pipe=f --joblog f cat                   | would overwrite
            """)
    void whatCannotWorkIsRefused(String words, String message) {
        run("1\n", words.split(" ", -1)).exited(2).printed("").said(message);
    }
}
