package dev.salvo.dialect.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelPipeTest {
    /** More than the pipes of two jobs hold. */
    private static final String LARGE = "123456789\n".repeat(600_000);

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private Result pipe(String input, String options, String command) {
        return sandbox.salvoReading(input, ("parallel,--pipe," + options.replace(' ', ',') + "," + command).split(","));
    }

    @Test
    void aLongRecordMakesTheLaterBlocksLarger() {
        pipe("123456\na\nb\nc\nd\n", "-k --block 4", "wc -c").exited(0).printed("7\n6\n2\n");
    }

    @Test
    void orderedRoundRobinTakesStrictTurnsAndGivesTheHeaderOnce() {
        pipe("h\n1\n2\n3\n4\n5\n", "-k --round-robin -j2 -N1 --header :", "cat")
                .exited(0)
                .printed("h\n1\n3\n5\nh\n2\n4\n");
    }

    @Test
    void aJobThatEndsEarlyIsReportedAndTheOtherReadsOn() {
        Result result = pipe(LARGE + "last\n", "-k --round-robin -j2 --block 100k", "test {#} = 1 || tail -n1");
        result.exited(0).printed("last\n").said("byte offset 0 ended before its stdin did");
    }

    @Test
    void inputThatNoJobIsLeftToReadIsAnErrorAndCannotBeResumed() {
        pipe(LARGE, "--round-robin -j2 --block 100k", "true").exited(255).said("every task has ended");
        assertThat(sandbox.salvo("status").stdout()).contains("cannot be resumed");
        sandbox.salvoReading(LARGE, "resume").exited(2).said("cannot be resumed");
    }

    @Test
    void aDryRunPrintsOnlyTheCommands() {
        pipe("1\n2\n3\n", "--dry-run -N1", "wc").exited(0).printed("wc\nwc\nwc\n");
        pipe("1\n2\n3\n", "--dry-run -N1 --round-robin -j2", "wc").exited(0).printed("wc\nwc\n");
    }

    @Test
    void theJobLogResumesFailedBlocks() {
        String input = "a\nb\nc\nd\ne\n";
        pipe(input, "-j1 -N1 --joblog log", "grep -v d").exited(1);
        pipe(input, "-j1 -N1 --joblog log --resume-failed", "cat").exited(0).printed("d\n");
    }

    @Test
    void aFileWithoutATrueSizeIsNotCutIntoParts() {
        sandbox.salvo("parallel", "--pipepart", "-a", "/proc/version", "cat")
                .exited(255)
                .said("Use --pipe");
        sandbox.salvo("parallel", "--pipe", "-a", "/proc/version", "wc -l")
                .exited(0)
                .printed("1\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--regexp", "--rrs", "--shuf", "--block -1", "--header x", "--round-robin --retries 2"})
    void whatBlocksCannotDoIsRefusedByName(String options) {
        pipe("a\n", options, "cat").exited(255).printed("").said(options.split(" ", 2)[0]);
    }
}
