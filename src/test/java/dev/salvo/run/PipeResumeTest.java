package dev.salvo.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Resumes, reruns and checkpoints of runs that have {@code --pipe}. */
class PipeResumeTest {
    private static final String FAILS_AT_BAD = "read line; test $line != bad -o -e ok && echo $line";
    private static final String INPUT = "a\nbad\nc\nd\n";

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private Result failAtBad(String pipe) {
        sandbox.write("f", INPUT);
        return sandbox.salvoReading(INPUT, "run", "-k", "-j1", pipe, "-n1", FAILS_AT_BAD)
                .exited(1)
                .printed("a\nc\nd\n");
    }

    @Test
    void aFileIsResumedAndRerunOnlyAsLongAsItIsUnchanged() throws IOException {
        failAtBad("--pipe=f");
        FileTime time = Files.getLastModifiedTime(sandbox.file("f"));
        sandbox.write("f", INPUT + "e\n");
        sandbox.salvo("resume", "--force").exited(2).said("f has changed", "it had 10 bytes, and has 12");
        sandbox.write("f", "a\nBAD\nc\nd\n");
        Files.setLastModifiedTime(sandbox.file("f"), time);
        sandbox.salvo("resume").exited(2).said("other content");
        sandbox.salvo("rerun").exited(2).said("other content");

        sandbox.write("f", INPUT);
        Files.setLastModifiedTime(sandbox.file("f"), time);
        sandbox.salvo("resume", "--", "cat").exited(0).printed("bad\n");
        sandbox.salvo("rerun", "--task", "3").exited(0).printed("c\n");
    }

    @Test
    void aFileThatChangesDuringTheRunEndsItAndLeavesNoOutput() {
        sandbox.write("f", INPUT);
        sandbox.salvo("run", "-j1", "--pipe=f", "-n4", "--stdout", "out", "cat; echo e >> f")
                .exited(2)
                .said("f has changed");
        assertThat(sandbox.file("out")).doesNotExist();
    }

    @Test
    void aStreamMustBeGivenAgainAndWhole() {
        failAtBad("--pipe").said("PRODUCER | salvo resume");
        assertThat(sandbox.salvo("status").stdout()).contains("PRODUCER | salvo resume");
        sandbox.write("ok", "");
        sandbox.salvoReading("", "resume").exited(2).said("Give the stream again");
        sandbox.salvo("rerun").exited(2).said("cannot be rerun");
        sandbox.salvoReading("a\nbad\n", "resume").exited(2).printed("bad\n").said("had at least 10");
        sandbox.salvoReading(INPUT, "resume").exited(0).printed("");
        sandbox.salvoReading("", "resume").exited(0).said("nothing to resume");
    }

    @Test
    void aResumeWithoutTheStreamKeepsTheCommand() {
        failAtBad("--pipe");
        sandbox.salvoReading("", "resume", "--", "echo other").exited(2).said("Give the stream again", "any changes");
        sandbox.write("ok", "");
        sandbox.salvoReading(INPUT, "resume").exited(0).printed("bad\n");
    }

    @Test
    void forceAcceptsAShorterStream() {
        failAtBad("--pipe");
        sandbox.salvoReading("a\n", "resume", "--force").exited(0).printed("");
    }

    @Test
    void theBlocksOfAnEditedStreamAreKnownByTheirContent() {
        failAtBad("--pipe");
        sandbox.salvoReading("a\nb\nc\nd\n", "resume").exited(0).printed("b\n").said("block 2 differs");
        sandbox.salvoReading("new\na\nb\nc\nc\nd\n", "resume").exited(0).printed("new\nc\n");
    }

    @Test
    void blocksWithTheSameContentEachNeedTheirOwnSuccess() {
        sandbox.salvoReading("a\na\na\n", "run", "--pipe", "-n1", "test $SALVO_TASK != 2")
                .exited(1);
        sandbox.salvoReading("a\na\na\n", "resume", "--", "printenv SALVO_TASK")
                .exited(0)
                .printed("2\n");
    }

    @Test
    void aNumberedOutputIsMadeAgainFromABlockThatHasChanged() {
        sandbox.salvoReading("a\nbad\n", "run", "--pipe", "-n1", "--stdout", "out/{#}", FAILS_AT_BAD)
                .exited(1);
        sandbox.salvoReading("bad\na\n", "resume").exited(1);
        sandbox.write("ok", "");
        sandbox.salvoReading("bad\na\n", "resume").exited(0);
        assertThat(sandbox.read("out/1") + sandbox.read("out/2")).isEqualTo("bad\na\n");
    }

    @Test
    void aRunThatSucceededOverHalfAStreamGoesOnWhenItGetsTheWhole() {
        sandbox.salvoReading("a\nb", "run", "-k", "--pipe", "-n1", "cat").exited(0);
        sandbox.salvoReading("a\nbb\nc\n", "resume").exited(0).printed("bb\nc\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--pipe", "--pipe=f"})
    void aCheckpointSkipsTheBlocksThatItKnowsWhereverTheyLie(String pipe) {
        String[] words = {"run", "-k", pipe, "-n1", "--checkpoint", "done", FAILS_AT_BAD};
        sandbox.write("f", INPUT);
        sandbox.salvoReading(INPUT, words).exited(1).printed("a\nc\nd\n");
        sandbox.write("ok", "");
        sandbox.salvoReading(INPUT, "resume").exited(0).printed("bad\n");
        sandbox.write("f", "first\n" + INPUT + "last\n");
        sandbox.salvoReading(sandbox.read("f"), words).exited(0).printed("first\nlast\n");
    }

    @Test
    void aBlockThatHasMovedIsSkippedByEveryLaterResume() {
        sandbox.salvoReading("a\n", "run", "-k", "--pipe", "-n1", FAILS_AT_BAD).exited(0);
        sandbox.salvoReading("new\na\nbad\n", "resume").exited(1).printed("new\n");
        sandbox.write("ok", "");
        sandbox.salvoReading("new\na\nbad\n", "resume").exited(0).printed("bad\n");
    }

    @Test
    void aBlockThatHasMovedRunsAgainIfTheScriptReadsItsNumber() {
        sandbox.salvoReading("a\n", "run", "--pipe", "-n1", "cat > out$SALVO_TASK")
                .exited(0);
        sandbox.salvoReading("new\na\n", "resume").exited(0);
        assertThat(sandbox.read("out1") + sandbox.read("out2")).isEqualTo("new\na\n");
    }

    @Test
    void aResumeDoubtsOnlyTheOutputOfABlockThatTheRunHasNotStarted() {
        sandbox.write("f", INPUT);
        sandbox.salvo("run", "-j1", "--fail-fast", "--pipe=f", "-n1", "--stdout", "out/{#}", FAILS_AT_BAD)
                .exited(1);
        // A kill leaves such files if it comes between the move into place and the commit of the ledger.
        sandbox.write("out/2", "bad\n");
        sandbox.write("out/3", "c\n");
        sandbox.salvo("resume").exited(0).said("block 3 is skipped", "If this run was killed");
    }
}
