package dev.salvo.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.Records;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SkipExistingTest {
    private static final String FAILS_FOR_B = "echo half >{}.out; test {} != b";
    private static final String CORRECTED = "echo {} | tee {}.out";

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private Result run(String options, String script) {
        List<String> words = new ArrayList<>(List.of(("run -k " + options).split(" ")));
        words.addAll(List.of(script, ":::", "a", "b"));
        return sandbox.salvo(words.toArray(String[]::new));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-j1",
                "--checkpoint c",
                "--checkpoint c --no-history",
                "-n1",
                "--secret 1",
                "--secret 1 --checkpoint c"
            })
    void aCorrectedCommandMakesAgainOnlyWhatFailed(String option) {
        String options = option + " --skip-existing {}.out";
        run(options, FAILS_FOR_B).exited(1);
        String said = run(options, CORRECTED).exited(0).printed("b\n").stderr();
        // A checkpoint knows tasks by their command, so it warns once that the corrected one matches none.
        assertThat(said.lines())
                .hasSize(option.contains("--checkpoint") ? 1 : 0)
                .allSatisfy(line -> assertThat(line).contains("--key"));
        run(options, "echo again {}").exited(0).printed("");
    }

    @Test
    void theFailedRunNeedNotHaveHadTheOption() {
        run("-j1", FAILS_FOR_B).exited(1);
        run("--dry-run --skip-existing {}.out", "echo {}").exited(0).printed("echo b\n");
        run("--skip-existing {}.out", CORRECTED).exited(0).printed("b\n");
    }

    @Test
    void aPathThatWasWrittenSinceOrNeverTouchedIsSkipped() {
        run("--skip-existing {}.out", FAILS_FOR_B).exited(1);
        sandbox.write("b.out", "mended by hand\n");
        run("-j1", "false {}").exited(1);
        run("--skip-existing {}.out", CORRECTED).exited(0).printed("");
    }

    @Test
    void aPathIsKnownThoughItsRowHasOtherValuesNow() {
        String options = "run --group-by {g} --skip-existing ./{g}.out -p g=x -p ";
        sandbox.salvo((options + "n=1,2 >{g}.out;false").split(" ")).exited(1);
        sandbox.salvo("run", "--skip-existing", "{}.out", CORRECTED, ":::", "x")
                .exited(0)
                .printed("x\n");
    }

    @Test
    void aPathIsKnownThoughItsValueIsSecret() {
        String run = "run -p pw=hunter2 --secret pw --skip-existing {pw}.out ";
        sandbox.salvo((run + ">{pw}.out;false").split(" ")).exited(1);
        sandbox.salvo((run + "echo {pw}").split(" ")).exited(0).printed("hunter2\n");
    }

    @Test
    void aFolderIsFinishedByALaterSuccessThatLeavesItsTimeAlone() {
        run("--skip-existing {}", "mkdir {}; touch {}/f; false").exited(1);
        run("--skip-existing {}", "echo {} | tee {}/f").exited(0).printed("a\nb\n");
        run("--skip-existing {}", "echo {}").exited(0).printed("");
    }

    @Test
    void aResumeDoesNotTrustWhatAnotherRunLeftMeanwhile() {
        run("-j1 --halt soon --skip-existing {}.out", "test -e go && " + CORRECTED)
                .exited(1);
        String first = Records.latest(sandbox).id();
        run("--skip-existing {}.out", FAILS_FOR_B).exited(1);
        sandbox.write("go", "");
        sandbox.salvo("resume", first).exited(0).printed("a\nb\n");
    }
}
