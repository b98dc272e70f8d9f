package dev.salvo.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ChainedRunTest {
    private static final String FAILS_AT_A1 = "test {s}{n} != a1 -o -e ok && echo {s}{n}";

    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    private Result run(String... more) {
        List<String> words = new ArrayList<>(List.of("run -j4 -k --chain-by {s} -p n=1..3 -p s=a,b".split(" ")));
        words.addAll(List.of(more));
        return sandbox.salvo(words.toArray(String[]::new));
    }

    @Test
    void everyReportSaysHowManyRowsWereLeftAndWhy() {
        String left = "2 left (2 after a failure in their chain)";
        run(FAILS_AT_A1).exited(1).printed("b1\nb2\nb3\n").said(left);
        assertThat(sandbox.salvo("status").stdout()).contains(left);
        assertThat(sandbox.salvo("status", "--json").stdout()).contains("\"blocked\":2");
        sandbox.salvo("results").said("lacks 2 tasks");
        sandbox.salvo("rerun", "--failed", "--dry-run").said("does not choose");
        sandbox.write("ok", "");
        sandbox.salvo("resume").exited(0).printed("a1\na2\na3\n");
        assertThat(sandbox.salvo("status", "--json").stdout()).contains("\"blocked\":0");
    }

    @Test
    void aCheckpointGoesOnFromTheFailure() {
        run("--checkpoint=c", FAILS_AT_A1).exited(1);
        sandbox.write("ok", "");
        run("--checkpoint=c", FAILS_AT_A1).exited(0).printed("a1\na2\na3\n");
    }

    @Test
    void aChainStaysFailedInLaterStages() {
        run("--stage-by={n}", FAILS_AT_A1).exited(1).printed("b1\nb2\nb3\n");
    }

    @Test
    void aRetryThatSucceedsLetsTheChainGoOn() {
        run("--retries=1", "--retry-delay=0", "test {n}$SALVO_ATTEMPT != 21 && echo {n} >> {s}")
                .exited(0);
        assertThat(sandbox.lines("a")).containsExactly("1", "2", "3");
    }

    @Test
    void skipExistingSeesWhatTheEarlierStepDid() {
        sandbox.write("a3", "");
        run("--skip-existing={s}{n}", "echo {s}{n}; touch {s}2; rm -f {s}3")
                .exited(0)
                .printed("a1\nb1\na3\nb3\n");
    }

    @Test
    void anInputThatTheEarlierStepChangesUndeclaredMakesTheOutputOld() {
        sandbox.bash("touch -d '2 hours ago' a.in b.in; touch -d '1 hour ago' a2 a3 b1 b2 b3")
                .exited(0);
        run("--input={s}.in", "--output={s}{n}", "test {n} != 1 || touch {s}.in; touch {output}; echo {s}{n}")
                .exited(0)
                .printed("a1\na2\na3\n");
    }

    @Test
    void aFailedChainIsRememberedBeyondTheLookAhead() {
        sandbox.salvo("run", "-k", "-p", "s=a,b", "-p", "n=1..10500", "--chain-by={s}", "echo {s}{n}; false")
                .exited(1)
                .printed("a1\nb1\n")
                .said("20998 after a failure");
    }

    @Test
    void theBlocksOfAFileCanBeChained() {
        sandbox.write("nine", "x\n".repeat(9));
        sandbox.salvo("run", "-j1", "--pipe=nine", "-n1", "--chain-by=all", "false")
                .exited(1)
                .said("8 after a failure");
    }

    @Test
    void whatWouldBreakTheOrderIsRefused() {
        run("--longest-first", "true").exited(2).said("cannot be combined with --chain-by");
        run("--backend=slurm", "true").exited(2).said("--chain-by needs a local run");
    }
}
