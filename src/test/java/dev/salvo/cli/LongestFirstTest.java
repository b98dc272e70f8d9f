package dev.salvo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongestFirstTest {
    private static final String SLOW_IF_B = "echo {#} {1}; if test {1} = b; then sleep 0.5; fi";

    @RegisterExtension
    Sandbox box = new Sandbox();

    @BeforeEach
    void writeFiles() {
        box.write("s", "1");
        box.write("m", "12");
        box.write("l", "123");
    }

    /** The options and the values are cut at spaces. */
    private Result run(String options, String command, String values) {
        String words = "run -j1 --longest-first " + options;
        return box.salvo((words.strip().replace(' ', '\n') + "\n" + command + "\n:::\n" + values.replace(' ', '\n'))
                .split("\n"));
    }

    @Test
    void keepOrderPrintsInRowOrderWhatStartedInAnother() {
        box.write("done.m", "");
        run("-k --skip-existing=done.{}", "echo {#} {}; echo {} >>starts", "s none m l")
                .exited(0)
                .printed("1 s\n2 none\n4 l\n");
        assertThat(box.lines("starts")).containsExactly("l", "s", "none");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--checkpoint=c"})
    void numbersSurviveAHaltAndAResume(String options) {
        run(options + (options.isEmpty() ? "" : " ") + "--halt=now", "echo {#} {}; test {} != m -o -e go", "s m none l")
                .exited(1)
                .printed("4 l\n2 m\n");
        box.write("go", "");
        assertThat(box.salvo("resume").exited(0).lines()).containsExactlyInAnyOrder("2 m", "1 s", "3 none");
        assertThat(box.salvo("status").stdout()).contains("4: 4 succeeded");
        assertThat(box.salvo("logs").stdout()).containsSubsequence("1 s", "2 m", "3 none", "4 l");
        assertThat(box.salvo("rerun", "--task", "1,4", "-k").exited(0).lines()).containsExactly("1 s", "4 l");
    }

    @Test
    void durationsGoByValuesAndOutliveAPartialRun() {
        run("", SLOW_IF_B, "a b c").exited(0).printed("1 a\n2 b\n3 c\n").said("nothing to go by");
        box.salvo("rerun", "--task", "1").exited(0);
        Result again = run("", SLOW_IF_B, "c new a b").exited(0);
        assertThat(again.lines()).startsWith("4 b", "2 new");
        assertThat(again.stderr()).isEmpty();
        assertThat(run("--dry-run", SLOW_IF_B, "a b").lines().get(0)).startsWith("echo 2 b");
        run("--dry-run", "other", "a b").printed("other a\nother b\n").said("nothing to go by");
    }

    @Test
    void aJobKeepsItsDurationsWhenItsCommandChanges() {
        box.write("j.yaml", "longest-first: true\njobs: 1\nparams: {v: [a, b]}\ncommand: '" + SLOW_IF_B + "'\n");
        box.salvo("run", "--job", "./j.yaml").exited(0).printed("1 a\n2 b\n");
        box.salvo("run", "--job", "./j.yaml", "echo {v}").exited(0).printed("b\na\n");
    }

    @Test
    void aCheckpointOutsideTheHistoryHasDurationsToo() {
        String options = "--no-history --checkpoint=c --remake --output={}.out";
        String command = SLOW_IF_B + "; touch {output}";
        run(options, command, "a b").exited(0).printed("1 a\n2 b\n");
        run(options, command, "a b").exited(0).printed("2 b\n1 a\n");
    }

    @Test
    void rowsWithASecretAreKnownByTheirOtherValues() {
        box.salvo("run", "-pv=a,b", "-pkey=hunter2", "--secret=key", SLOW_IF_B).exited(0);
        box.salvo("run", "-j1", "--longest-first", "-pv=a,b", "-pkey=hunter3", "--secret=key", SLOW_IF_B)
                .exited(0)
                .printed("2 b\n1 a\n");
    }

    @Test
    void aBatchIsAsLargeAsAllItsFiles() {
        run("--dry-run -n2", "x", "l none m m").printed("x m m\nx l none\n");
    }

    @Test
    void theBlocksOfAFileGoByTheirSize() {
        box.write("f", "a\nccc\nbb\n");
        box.salvo("run", "-j1", "--longest-first", "--pipe=f", "-n1", "cat")
                .exited(0)
                .printed("ccc\nbb\na\n");
        box.salvoReading("a\n", "run", "--longest-first", "--pipe", "cat")
                .exited(2)
                .said("--pipe=FILE");
    }

    @Test
    void aRerunCanTurnItOn() {
        box.salvo("run", "-j1", SLOW_IF_B, ":::", "a", "b").exited(0);
        box.salvo("rerun", "--longest-first", "--", "echo {#}").exited(0).printed("2\n1\n");
        box.salvo("rerun", "--stage-by={}").exited(2).said("cannot be combined with --stage-by");
    }

    @Test
    void theRowsBeforeABadLineStillRun() {
        box.salvoReading("s\nl\nbad\0line\nm\n", "run", "-j1", "--longest-first", "echo")
                .exited(2)
                .printed("l\ns\n");
    }

    @Test
    void whatDependsOnRowOrderIsRefused() {
        for (String options : List.of("--stage-by={}", "--chain-by={}", "-k --backend=slurm")) {
            run(options, "echo", "s l").exited(2).printed("").said("--longest-first cannot be combined");
        }
    }
}
