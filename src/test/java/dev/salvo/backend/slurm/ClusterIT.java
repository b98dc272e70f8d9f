package dev.salvo.backend.slurm;

import static dev.salvo.backend.slurm.TestCluster.upTo;
import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Terminal;
import dev.salvo.testing.Wait;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs on a real cluster of two nodes with two CPUs each, which allows three elements to an array. */
@Tag("slurm")
class ClusterIT {
    @RegisterExtension
    final TestCluster cluster = new TestCluster();

    private final Sandbox box = cluster.box;

    @Test
    void spreadsTwoThousandTasksOverBothNodesInArraysOfThree() {
        assertThat(cluster.shell("scontrol show config")).containsPattern("MaxArraySize += 3\n");
        Result result = box.bash("""
                        salvo run --backend slurm --slurm-elements 4 -k -p n=1..2000 '
                            touch on.$SLURM_ARRAY_JOB_ID.$SLURM_ARRAY_TASK_ID
                            until set -- on.*; [ $# = 4 ]; do sleep 0.1; done
                            echo {n} $SLURMD_NODENAME $SLURM_ARRAY_JOB_ID'
                        """).exited(0);
        assertThat(column(result, 0)).isEqualTo(upTo(2000));
        assertThat(Set.copyOf(column(result, 1))).containsExactlyInAnyOrder("node1", "node2");
        assertThat(Set.copyOf(column(result, 2))).hasSize(2);
        assertThat(cluster.shell("find \"$HOME\" -name manifest.json")).isEmpty();
    }

    @Test
    void theLongestTasksOfASampleStartFirstAndKeepTheirNumbers() {
        box.bash("""
                        printf 1 >s; printf 12 >m; printf 123 >l
                        salvo run --backend slurm --slurm-elements 1 -j1 --longest-first --sample 9 --limit 3 \\
                            'echo {#} {}' ::: s l m beyond
                        """).exited(0).printed("2 l\n3 m\n1 s\n");
    }

    @Test
    void theNodesReadTheBlocksOfAFileAndRefuseThemOnceItHasChanged() {
        box.write("f.csv", "n\n1\n2\n3\n");
        String run = "salvo run --backend slurm --slurm-elements 1 -j1 -k --pipe=f.csv --records csv -n2 ";
        box.bash(run + "cat").exited(0).printed("n\n1\n2\nn\n3\n");
        box.bash(run + "'echo {#} | tee -a f.csv'").exited(2).printed("1\n").said("f.csv has changed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--detach"})
    void theNumberOfElementsIsRaisedAndLoweredWithoutEndingATask(String detach) {
        Running run = box.start("exec salvo run --backend slurm --slurm-elements 1 " + detach + " -p n=1..8"
                + " 'echo $SLURM_JOB_ID >>started; until [ -e go ]; do sleep 0.1; done'");
        box.awaitLines("started", 1);
        if (!detach.isEmpty()) {
            run.finish().exited(0);
        }
        box.bash("salvo adjust --pause").exited(2).said("only --slurm-elements");
        box.bash("salvo adjust --slurm-elements 3").exited(0).said("up to 3 elements");
        box.awaitLines("started", 3);
        assertThat(cluster.status("slurm_elements")).isEqualTo("3");
        box.bash("salvo adjust --slurm-elements 1").exited(0);
        Wait.until(
                "the marks",
                () -> cluster.shell("find ~ -name 'surplus.*' | wc -l").equals("2"));
        box.write("go", "");
        run.finish().exited(0);
        cluster.awaitStatus("state", "succeeded");
        List<String> jobs = box.lines("started");
        assertThat(jobs).hasSize(8);
        assertThat(jobs.subList(3, 8)).containsOnly(jobs.get(0));
    }

    private static List<String> column(Result result, int index) {
        return result.lines().stream().map(line -> line.split(" ", -1)[index]).toList();
    }

    @Test
    void resumeRunsAFailedTaskAloneOnEitherBackEnd() {
        String task = "'echo {n} ${SLURM_JOB_ID:+on a node} >>ran; [ {n} != 3 ] || [ -e mended ] || ! echo no >&2'";
        box.bash("salvo run --backend slurm -p n=1..5 " + task).exited(1).said("4 succeeded, 1 failed", "task 3");
        box.bash("rm ran; salvo resume").exited(1).said("no\n", "4 succeeded, 1 failed");
        box.bash("salvo resume --backend local").exited(1);
        box.bash("salvo resume --backend slurm").exited(1);
        box.bash("touch mended; salvo resume").exited(0);
        assertThat(box.lines("ran")).containsExactly("3 on a node", "3", "3 on a node", "3 on a node");
    }

    @Test
    void pathsIntoJsonWorkOnTheCluster() {
        box.write("t.json", """
                {"items": [{"m": {"k": "x", "n": 1}}, {"m": {"k": "y", "n": 2}, "o": 7}, {"m": {"k": "x", "n": 3}}]}""");
        box.bash("salvo run -k --backend slurm --table t.json --part items --group-by {m.k}"
                        + " 'echo {m.k} {m.n} {o|default/0/}'")
                .exited(0)
                .printed("x 1 3 0 0\ny 2 7\n");
    }

    @Test
    void aDetachedRerunKeepsItsNumbersAndCountsItsOwnTasks() {
        box.bash("salvo run -k -p n=11..15 'test $(({n} % 2)) = 1'").exited(1);
        box.bash("salvo rerun --failed --backend slurm --detach -- 'echo {#} {n} ${SLURM_JOB_ID:+on a node}'")
                .exited(0);
        cluster.awaitStatus("state", "succeeded");
        assertThat(box.bash("salvo status").stdout()).contains("2: 2 succeeded\n");
        box.bash("salvo rerun --where n=14").exited(0).printed("4 14 on a node\n");
    }

    @Test
    void keysHooksAndTheEndOfStdoutWorkOnTheCluster() {
        String run = "salvo run --backend slurm --checkpoint c --key {s} -p s=a,b ";
        box.bash(run + "--on-failure 'echo $SALVO_FAILED >>hook' 'echo is {s}; test {s} = a'")
                .exited(1)
                .said("s=b\n    | is b");
        box.bash(run + "--on-success 'echo good >>hook' 'echo {s}'").exited(0).printed("b\n");
        assertThat(box.lines("hook")).containsExactly("1", "good");
    }

    @Test
    void aNewCommandRunsOnTheNodesAfterTheOldResultsAreCollected() {
        box.bash("salvo run --backend slurm --detach --checkpoint c.db -k -p n=1..3 'test {n} != 2 && echo old {n}'")
                .exited(0);
        cluster.awaitStatus("state", "failed");
        box.bash("salvo resume -- 'echo new {#} ${SLURM_JOB_ID:+on a node}'")
                .exited(0)
                .printed("old 1\nold 3\nnew 2 on a node\n");
    }

    @Test
    void outputsAreStagedOnTheNodes() {
        box.write("o/old", "old\n");
        box.write("log/old", "");
        box.bash("""
                        salvo run --backend slurm --output o/{} --stdout log/{} \\
                            'echo ${SLURM_JOB_ID:+node} {} | tee {output}; test {} != bad' ::: old new bad new
                        """).exited(2).printed("").said("o/new is also an output of task 2");
        assertThat(box.file("o").toFile().list()).containsExactlyInAnyOrder("old", "new");
        assertThat(box.read("o/old") + box.read("o/new") + box.read("log/new")).isEqualTo("old\nnode new\nnode new\n");
    }

    @Test
    void secretsAreMaskedOnTheNodes() {
        Result run = box.bash(
                "salvo run --backend slurm -v --tag --joblog log -p pw=hunter2 --secret pw 'echo {pw} >got; false'");
        assertThat(box.lines("got")).containsExactly("hunter2");
        assertThat(List.of(run.exited(1).stderr(), box.read("log")))
                .allSatisfy(text -> assertThat(text).contains("echo ***").doesNotContain("hunter2"));
        assertThat(box.bash("salvo status").stdout())
                .contains("(exit 1): pw=***")
                .doesNotContain("hunter2");
    }

    @Test
    void valuesAndTheEnvironmentArriveUnchangedInAPrivateFolder() {
        box.bash("""
                        greet() { printf '%s|%s|%s\\n' "$1" "$LC_ALL" "$SECRET"; }
                        export -f greet; export LC_ALL=C SECRET=hush
                        salvo run --backend slurm -k --slurm-folder $'sh ared %j $(\\xff' --slurm-arg=-pmain \\
                            'greet {}; stat -c %a sh*/*; ! grep -r "$SECRET" sh*/*/{*.*,chunks}' \\
                            ::: '$(touch injected)' $'"\\'\\xff\\n#SBATCH -p closed'
                        """).exited(0).printed("$(touch injected)|C|hush\n700\n\"'\udcff\n#SBATCH -p closed|C|hush\n700\n");
        assertThat(box.file("injected")).doesNotExist();
    }

    @Test
    void timeoutsRetriesAndOutputOptionsWorkAsTheyDoLocally() {
        box.bash("""
                        salvo run --backend slurm -j2 -k --tag --timeout 2s --retries 1 --retry-delay 0s \\
                            --results results --joblog log \\
                            'echo try $SALVO_ATTEMPT; [ {} != slow ] || [ $SALVO_ATTEMPT = 2 ] || sleep 100' ::: slow quick
                        """).exited(0).printed("slow\ttry 1\nslow\ttry 2\nquick\ttry 1\n");
        assertThat(box.read("results/1/stdout")).isEqualTo("try 2\n");
        assertThat(box.lines("log")).hasSize(3).anyMatch(line -> line.contains("timed_out"));
    }

    @Test
    void startsTasksWhileStdinIsStillOpen() {
        Running salvo = box.start("exec salvo run --backend slurm echo got").type("a\n");
        salvo.awaitStdout("got a").type("b\n").closeStdin().finish().exited(0).printed("got a\ngot b\n");
    }

    @Test
    void aDetachedRunKeepsItsStagesAndIsShownAsItIs() {
        box.bash("""
                        salvo run --backend slurm --detach --slurm-elements 3 -k --stage-by {s} -p s=a,b -p n=1..3 \\
                            'echo {s} >>order; [ {s}{n} != a3 ] || until [ -e go ]; do sleep 0.1; done
                            echo {s} >>order; echo {s}{n}'
                        """).exited(0).printed("").said("continues on the cluster");
        cluster.awaitStatus("succeeded", 2);
        cluster.awaitStatus("running", 1);
        assertThat(cluster.shell("salvo runs")).containsPattern("running +2/6");
        box.bash("salvo prune --all").printed("").said("still on the cluster");
        box.bash("salvo resume --backend local").exited(2).said("still on the cluster");
        box.bash("salvo resume -- true").exited(2).said("still on the cluster");

        box.write("go", "");
        cluster.awaitStatus("state", "succeeded");
        assertThat(String.join("", box.lines("order"))).isEqualTo("aaaaaabbbbbb");
        assertThat(box.bash("salvo report --format csv").lines()).hasSize(1 + 6);
        box.bash("salvo resume").exited(0).printed("a1\na2\na3\nb1\nb2\nb3\n");
        box.bash("salvo resume").exited(0).printed("").said("nothing to resume");
    }

    @Test
    void logsFollowADetachedRunAndAreMaskedOnTheNodes() {
        box.bash(
                        "salvo run --backend slurm --detach -p pw=hunter2 -p n=1,2 --secret pw 'echo {n} {pw}; until [ -e go ]; do sleep 0.1; done'")
                .exited(0);
        Running logs = box.start("exec salvo logs -f").awaitStdout("1 ***\n");
        box.write("go", "");
        logs.finish().exited(0).printed("1 ***\n2 ***\n");
        box.bash("salvo results --capture 'x=(.*)' --columns pw,n,status,x")
                .exited(0)
                .printed("pw\tn\tstatus\tx\n***\t1\tsucceeded\t1 ***\n***\t2\tsucceeded\t2 ***\n");
        box.bash("salvo resume >/dev/null; salvo logs").exited(0).printed("1 ***\n2 ***\n");
        box.bash("salvo run --backend slurm echo ::: a >/dev/null; salvo logs")
                .exited(0)
                .printed("a\n");
    }

    @Test
    void aDetachedRunIsWatchedToItsEnd() {
        box.bash(
                        "salvo run --backend slurm --detach -p s=a,b 'test {s} = b || { echo no >&2; exit 7; }; until [ -e go ]; do sleep 0.1; done'")
                .exited(0);
        Terminal watch = box.terminal(100, "salvo status --watch").await("s=b").await("s=a  | no");
        box.write("go", "");
        assertThat(watch.finish().exited(0).stdout()).contains("2: 1 succeeded, 1 failed");
    }

    @Test
    void aDetachedRunHaltsAtAFailure() {
        box.bash("salvo run --backend slurm --detach --halt soon --stage-by {} 'echo {} >>ran; [ {} != b ]' ::: a b c")
                .exited(0);
        cluster.awaitStatus("state", "failed");
        assertThat(box.lines("ran")).containsExactly("a", "b");
    }

    @Test
    void haltStageFinishesTheStageAndItsFailedOutputIsNotSkipped() {
        box.bash("""
                salvo run --backend slurm --detach --slurm-elements 2 --halt stage --stage-by {s} -p s=a,b -p n=1..3 \\
                    --skip-existing {s}{n} 'echo {s}{n} >>ran; touch {s}{n}; [ {s}{n} != a1 ]'
                """).exited(0);
        cluster.awaitStatus("state", "failed");
        assertThat(box.lines("ran")).containsExactlyInAnyOrder("a1", "a2", "a3");
        box.bash("salvo run --skip-existing {} echo ::: a1 a2 a3").exited(0).printed("a1\n");
    }

    @Test
    void stopEndsADetachedRunWhichCanThenGoOnLocally() {
        box.bash("""
                salvo run --backend slurm --detach --slurm-elements 1 -p n=1..3 \\
                    '[ {n} = 1 ] || [ -z "$SLURM_JOB_ID" ] || sleep 100; echo {n}'
                """).exited(0);
        cluster.awaitStatus("succeeded", 1);
        box.bash("salvo stop " + cluster.status("id")).exited(0).said("stopped");
        assertThat(cluster.shell("squeue -h")).isEmpty();
        assertThat(cluster.status("state")).isEqualTo("interrupted");
        box.bash("salvo resume --backend local -j1").exited(0).printed("1\n2\n3\n");
    }

    @Test
    void ctrlCFirstStartsNoMoreAndThenInterrupts() {
        Running salvo = box.start("exec salvo run --backend slurm --slurm-elements 1 'echo {}; sleep 100' ::: a b");
        salvo.awaitStdout("a")
                .signal("INT")
                .awaitStderr("waiting for 1 running task")
                .signal("INT");
        salvo.finish().exited(130).printed("a\n").said("2 left");
        assertThat(cluster.shell("squeue -h")).isEmpty();
    }

    @Test
    void aCheckpointKeepsItsTasksNumbersAcrossADetachedRun() {
        String run = "salvo run --backend slurm --checkpoint done -k ";
        box.bash(run + "--detach 'echo {#}{}' ::: a b").exited(0);
        box.bash(run + "'echo {#}{}' ::: c b a").exited(3).said("salvo resume");
        box.bash("salvo resume").exited(0).printed("1a\n2b\n");
        box.bash(run + "'echo {#}{}' ::: c b a").exited(0).printed("3c\n");
    }

    @Test
    void aRefusedPartitionIsAnErrorThatResumeCanMend() {
        box.bash("salvo run --backend slurm --slurm-arg=--partition=closed echo ::: a")
                .exited(2)
                .said("Slurm refused the job", "partition not available", "--slurm-arg");
        box.bash("salvo resume --slurm-arg=--partition=main").exited(0).printed("a\n");
    }

    @Test
    void aFolderThatTheNodesCannotSeeIsAnError() {
        box.bash("salvo run --backend slurm --slurm-folder \"$TEST_CLUSTER/login-only\" echo ::: a")
                .exited(3)
                .said("the nodes cannot see", "login-only", "--slurm-folder");
        box.bash("cd \"$(mktemp -dp \"$TEST_CLUSTER/login-only\")\"; salvo run --backend slurm echo ::: a")
                .exited(3)
                .said("this node cannot see", "login-only");
    }
}
