package dev.salvo.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StagesTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    /** Runs three stages of two tasks, of which those that match {@code failing} fail until the file "ok" exists. */
    private Result run(String failing, String... options) {
        List<String> words = new ArrayList<>(List.of("run -j1 --stage-by {s} -p s=1..3 -p x=a,b".split(" ")));
        words.addAll(List.of(options));
        words.add("case {s}{x} in " + failing + ") test -e ok || exit 1;; esac; printf {s}{x}");
        return sandbox.salvo(words.toArray(String[]::new));
    }

    @Test
    void haltStageFinishesTheStageAndStartsNoLaterOne() {
        assertThat(run("1a", "--halt", "stage").exited(1).printed("1b").stderr())
                .doesNotContain("--halt");
        sandbox.salvo("resume").exited(1).printed("");
        sandbox.write("ok", "");
        assertThat(sandbox.salvo("resume").exited(0).printed("1a2a2b3a3b").stderr())
                .isEmpty();
    }

    @Test
    void haltStageWaitsForTheNthFailure() {
        run("?a", "--halt", "stage", "--max-failures", "2").exited(1).printed("1b2b");
    }

    @Test
    void haltStageIsRefusedWithoutStages() {
        sandbox.salvo("run", "--halt", "stage", "false", ":::", "a").exited(2).said("--stage-by");
        sandbox.salvo("run", "false", ":::", "a").exited(1);
        sandbox.salvo("resume", "--halt", "stage").exited(2).said("--stage-by");
    }

    @Test
    void theSummaryNamesTheOptionAndAResumeCountsTheStaleTasks() {
        run("1a|3b").exited(1).said("--halt stage");
        sandbox.write("ok", "");
        sandbox.salvo("resume").exited(0).printed("1a3b").said("3 tasks of a later stage ran after the failure");
    }

    @Test
    void aCheckpointsRerunCountsThemToo() {
        run("2b", "--checkpoint", "c").exited(1);
        sandbox.write("ok", "");
        run("2b", "--checkpoint", "c").exited(0).printed("2b").said("2 tasks of a later stage");
    }

    @Test
    void aRerunUnderSkipExistingCountsThemToo() {
        sandbox.salvo("run", "--stage-by={}", "--skip-existing={}", "touch {}; test {} != 2", ":::", "1", "2", "3")
                .exited(1);
        sandbox.salvo("run", "--stage-by={}", "--skip-existing={}", "touch {}", ":::", "1", "2", "3")
                .exited(0)
                .said("1 task of a later stage");
    }

    @Test
    void aFailureInTheLastStageNeedsNoAdvice() {
        assertThat(run("3a").exited(1).stderr()).doesNotContain("--halt");
        sandbox.write("ok", "");
        assertThat(sandbox.salvo("resume").exited(0).stderr()).isEmpty();
    }

    @Test
    void aResumeWithAnotherNumberOfFailuresStillHaltsByStage() {
        run("?a", "--halt", "stage").exited(1).printed("1b");
        sandbox.salvo("resume", "--max-failures", "3").exited(1).printed("2b3b");
    }
}
