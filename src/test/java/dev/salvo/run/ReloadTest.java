package dev.salvo.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A resume after the run's script or job file has changed. */
class ReloadTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void aChangedScriptIsPointedOutUntilItIsTaken() throws IOException {
        sandbox.write("s", "echo old {}; false\n");
        sandbox.salvo("run", "--script", "s", ":::", "a").exited(1);
        sandbox.write("s", "echo new {}; false\n");
        sandbox.salvo("resume").printed("old a\n").said("the script s has changed", "--reload");
        sandbox.salvo("resume", "--reload").printed("new a\n");
        assertThat(sandbox.salvo("resume").printed("new a\n").stderr()).doesNotContain("--reload");
        Files.delete(sandbox.file("s"));
        sandbox.salvo("resume", "--reload").exited(2).said("cannot read the script");
        sandbox.salvo("resume").exited(1).printed("new a\n");
    }

    @Test
    void aRunWithoutFilesHasNothingToReload() {
        sandbox.salvo("run", "false", ":::", "a").exited(1);
        sandbox.salvo("resume", "--reload").exited(2).said("names neither");
    }

    @Test
    void aJobsNewCommandAndOptionsAreTakenButNotItsParameters() {
        sandbox.write("j.yaml", "command: echo old {n}; false\nparams: {n: a}\ntag: true\nenv: {A: one}\n");
        sandbox.salvo("run", "--job", "j.yaml").exited(1);
        sandbox.write("j.yaml", "command: echo new {n} $A$B; false\nparams: {n: b}\nenv: {B: two}\n");
        sandbox.salvo("resume").printed("a\told a\n").said("has changed (command, params, env, tag)", "--reload");
        sandbox.salvo("resume", "--reload").printed("new a two\n").said("the change to params is not taken");
        assertThat(sandbox.salvo("resume").printed("new a two\n").stderr()).doesNotContain("--reload");
    }

    @Test
    void flagsOfTheRunAndOfEarlierResumesStillOverrideTheFile() {
        sandbox.write("j.yaml", "command: echo $A $B $C; false\ntag: one\nenv: {A: a, B: b, C: c}\n");
        sandbox.salvo("run", "--job", "j.yaml", "--tag=flag", "--env", "A=run").exited(1);
        sandbox.salvo("resume", "--env", "B=resume", "--", "echo mended $A $B $C; false")
                .exited(1);
        sandbox.write("j.yaml", "command: echo $A $B $C; false\ntag: two\nenv: {A: x, B: y, C: z}\n");
        sandbox.salvo("resume", "--reload")
                .printed("flag\tmended run resume z\n")
                .said("change to tag is not taken");
    }

    @Test
    void aCommandFromTheCommandLineStaysAndLosesTheFilesShellOptions() {
        sandbox.write("j.yaml", "command: echo one\nstrict: true\n");
        sandbox.salvo("run", "--job", "j.yaml", "false; echo mine").exited(1).printed("");
        sandbox.write("j.yaml", "command: echo two\n");
        sandbox.salvo("resume", "--reload").exited(0).printed("mine\n").said("change to command is not taken");
    }

    @Test
    void aJobsScriptIsReadAgainToo() {
        sandbox.write("s", "false\n");
        sandbox.write("j.yaml", "script: s\nparams: {n: a}\n");
        sandbox.salvo("run", "--job", "j.yaml").exited(1);
        sandbox.write("s", "echo {n}\n");
        sandbox.salvo("resume", "--reload").exited(0).printed("a\n");
    }

    @Test
    void commentsAreNoChangeAndABrokenFileStopsOnlyAReload() {
        sandbox.write("j.yaml", "command: echo old; false\n");
        sandbox.salvo("run", "--job", "j.yaml").exited(1);
        sandbox.write("j.yaml", "# a note\ncommand: 'echo old; false'\n");
        assertThat(sandbox.salvo("resume").stderr()).doesNotContain("--reload");
        sandbox.write("j.yaml", "command: echo new\nretrys: 1\n");
        sandbox.salvo("resume", "--reload").exited(2).printed("").said("Did you mean retries?");
        sandbox.salvo("resume").exited(1).printed("old\n");
    }
}
