package dev.salvo.dialect.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The job log and the results across crashes, and between salvo and an installed GNU parallel. */
class JobLogIT {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    private void assumeOriginal() {
        assumeTrue(
                sandbox.bash("parallel --version").stdout().matches("(?s)GNU parallel(?!.*salvo).*"),
                "GNU parallel is not installed");
    }

    @Tag("differential")
    @ParameterizedTest
    @CsvSource({"parallel, salvo parallel", "salvo parallel, parallel"})
    void oneResumesFromTheLogOfTheOther(String first, String second) {
        assumeOriginal();
        String script = """
                job=$'printf "%s\\\\n" {}\\n\\ttest -e ok || test {#} = 1'
                FIRST -j1 --joblog log "$job" ::: a $'b\\tc' "it's" >/dev/null
                FIRST -j1 --joblog log --resume-failed "$job" ::: a $'b\\tc' >/dev/null
                touch ok
                for option in --resume --resume-failed --retry-failed; do
                    cp log copy
                    echo "$option"
                    SECOND -j1 --joblog copy "$option" "$job" ::: a $'b\\tc' "it's" d || exit
                done
                FIRST --joblog copy --resume-failed "$job" ::: a $'b\\tc' "it's"
                """;
        sandbox.bash(script.replace("FIRST", first).replace("SECOND", second))
                .exited(0)
                .printed("--resume\nd\n--resume-failed\nb\tc\nit's\nd\n--retry-failed\nb\tc\nit's\n");
    }

    @Tag("differential")
    @ParameterizedTest
    @CsvSource({"parallel, salvo parallel", "salvo parallel, parallel"})
    void oneResumesFromTheResultsOfTheOther(String first, String second) {
        assumeOriginal();
        String script = """
                for place in tree 'folders/{#}/' 'files/{#}.txt'; do
                    FIRST --results "$place" true ::: x 'y z' ::: 'a/b\\c' ''
                    SECOND -j1 --results "$place" --resume 'echo {1} >>ran' ::: x 'y z' new ::: 'a/b\\c' ''
                done
                """;
        sandbox.bash(script.replace("FIRST", first).replace("SECOND", second)).exited(0);
        assertThat(sandbox.read("ran")).isEqualTo("new\n".repeat(6));
    }

    @Test
    void aTornLogIsMendedSoThatTheOriginalReadsIt() {
        assumeOriginal();
        sandbox.bash("""
                        parallel -j1 --joblog log echo ::: a b >/dev/null
                        truncate -s -20 log
                        salvo parallel -j1 --joblog log --resume echo ::: a b c
                        parallel --joblog log --resume echo ::: a b c d
                        """).exited(0).printed("b\nc\nd\n").said("line 3", "cut short");
    }

    @Test
    void aKillKeepsTheRowsOfPrintedJobsAndNoOthers() {
        String job = "'echo {}; while test {} = b && test ! -e go; do sleep 0.05; done; echo {} >>ended'";
        String command = "salvo parallel -j2 -k --joblog log --resume " + job + " ::: a b c d";
        Running run = sandbox.start("exec " + command);
        // d starts only once c has ended, whose output then waits behind b.
        sandbox.awaitLines("ended", 3);
        run.signal("KILL");
        sandbox.write("go", "");
        run.finish();

        assertThat(sandbox.lines("log")).hasSize(2);
        sandbox.bash(command).exited(0).printed("b\nc\nd\n");
    }

    @Test
    void aJobWhoseOutputIsLostIsNotLogged() {
        sandbox.bash("salvo parallel --joblog log echo ::: a >/dev/full").exited(255);
        assertThat(sandbox.lines("log")).hasSize(1);
    }

    @Test
    void aResumeTakesStdinAsItArrives() {
        sandbox.salvo("parallel", "--joblog", "log", "echo", ":::", "a").exited(0);
        sandbox.start("salvo parallel --joblog log --resume echo")
                .type("a\nb\n")
                .awaitStdout("b\n")
                .closeStdin()
                .finish()
                .exited(0)
                .printed("b\n");
    }
}
