package dev.salvo.backend.slurm;

import static dev.salvo.backend.slurm.TestCluster.upTo;
import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.History;
import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Wait;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Whatever ends, no task is lost, and none that is on record as a success runs again. */
@Tag("slurm")
class ClusterFaultsIT {
    private static final int TASKS = 100;
    private static final int ELEMENTS = 3;

    /** Each element gets stuck in its first task above 20. One that is told to end claims success. */
    private static final String RUN = """
            exec salvo run --backend slurm --slurm-elements 3 -k --joblog log -p n=1..100 %s '
                trap "exit 0" TERM
                echo {n} >>started
                if [ {n} -gt 20 ] && ! [ -e go ]; then
                    echo {n} ${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID $SLURMD_NODENAME $$ >>stuck
                    until [ -e go ]; do sleep 0.2 & wait; done
                fi
                echo {n}'
            """;

    private record Stuck(String task, String job, String node, long pid) {}

    @RegisterExtension
    final TestCluster cluster = new TestCluster();

    private final Sandbox box = cluster.box;

    @Test
    void aCancelledElementIsReplaced() {
        Running salvo = box.start(RUN.formatted(""));
        Stuck victim = awaitStuck().get(0);
        cluster.shell("scancel " + victim.job);
        assertThat(awaitStuckAgain(victim).job).isNotEqualTo(victim.job);
        box.write("go", "");
        assertRanOnceExcept(salvo.finish().exited(0).lines(), List.of(victim));
    }

    @Test
    void aRequeuedElementGoesOnWhereItWas() {
        Running salvo = box.start(RUN.formatted(""));
        Stuck victim = awaitStuck().get(0);
        cluster.shell("scontrol requeue " + victim.job);
        cluster.shell("until scontrol update job=" + victim.job + " StartTime=now; do sleep 0.2; done");
        assertThat(awaitStuckAgain(victim).job).isEqualTo(victim.job);
        box.write("go", "");
        assertRanOnceExcept(salvo.finish().exited(0).lines(), List.of(victim));
    }

    @Test
    void theTasksOfANodeWhoseDaemonIsKilledMoveToTheOther() {
        Running salvo = box.start(RUN.formatted(""));
        List<Stuck> stuck = awaitStuck();
        List<Stuck> victims =
                stuck.stream().filter(task -> task.node.equals("node2")).toList();
        assertThat(victims).isNotEmpty();
        try {
            cluster.shell("kill -9 $(cat \"$TEST_CLUSTER/node2.pid\")");
            // Their element lives on without Slurm, until it finds that it has been given up.
            victims.forEach(this::awaitDeath);
            box.write("go", "");
            assertRanOnceExcept(salvo.finish().exited(0).lines(), victims);
        } finally {
            cluster.shell("touch \"$TEST_CLUSTER/node2.start\"");
        }
    }

    @Test
    void resumeAttachesAfterTheSubmitterIsKilledAndSubmitsNothing() {
        Running salvo = box.start(RUN.formatted(""));
        awaitStuck();
        cluster.awaitStatus("running", ELEMENTS);
        List<String> printed = new ArrayList<>(salvo.signal("KILL").finish().lines());
        assertThat(cluster.status("state")).isEqualTo("running");
        String jobs = cluster.shell("squeue -h -t all -o %F | sort -u");

        Running resumed = box.start("exec salvo resume");
        History history = new History(box.caller());
        String id = cluster.status("id");
        Wait.until("the resume to have the run", () -> history.isLive(id));
        box.write("go", "");
        printed.addAll(resumed.finish().exited(0).lines());
        assertRanOnceExcept(printed, List.of());
        assertThat(cluster.shell("squeue -h -t all -o %F | sort -u")).isEqualTo(jobs);
        assertThat(box.bash("salvo report --format csv").lines()).hasSize(1 + TASKS);
    }

    @Test
    void aDetachedRunReplacesItsElementsAndSurvivesTornResultFiles() {
        box.bash(RUN.formatted("--detach")).exited(0);
        List<Stuck> victims = awaitStuck();
        cluster.awaitStatus("running", ELEMENTS);
        for (Stuck victim : victims) {
            cluster.shell("kill -9 $(cut -d' ' -f4 /proc/" + victim.pid + "/stat) " + victim.pid);
        }
        box.awaitLines("stuck", ELEMENTS + 1);
        // The last frame of each is the start of its stuck task.
        cluster.shell("truncate -s -5 \"$HOME\"/salvo/runs/*/salvo-*/results/[012].0");
        box.write("go", "");
        cluster.awaitStatus("state", "succeeded");
        assertRanOnceExcept(box.bash("salvo resume").exited(0).lines(), victims);
    }

    @Test
    void aJobWhoseSbatchTimedOutIsFoundAndNotSubmittedAgain() {
        box.write("slow/sbatch", """
        #!/bin/sh
        # The real sbatch, before a controller that answers too late.
        [ "$1" != --version ] || exec /usr/bin/sbatch "$@"
        echo >>calls
        kill -STOP "$(cat "$TEST_CLUSTER/controller.pid")"
        trap 'kill -CONT "$(cat "$TEST_CLUSTER/controller.pid")"' EXIT
        /usr/bin/sbatch "$@"
        """);
        box.bash("chmod +x slow/sbatch; PATH=$PWD/slow:$PATH salvo run --backend slurm echo ::: a")
                .exited(0)
                .printed("a\n")
                .said("no clear answer");
        assertThat(box.lines("calls")).hasSize(1);
    }

    /** The job is suspended for longer than the timeout. The task needs a moment more once it is continued. */
    @Test
    void aTaskOutlastsASuspensionAndKeepsItsVariablesUnderExportNone() {
        Running salvo = box.start("""
                OUT=kept SBATCH_EXPORT=NONE exec salvo run --backend slurm --timeout 10s '
                    echo $SLURM_JOB_ID >job; until [ -e go ]; do sleep 0.1; done; sleep 0.5; echo $OUT {}' ::: a
                """);
        box.awaitLines("job", 1);
        cluster.shell("scontrol suspend $(cat job); sleep 12; scontrol resume $(cat job); touch go");
        salvo.finish().exited(0).printed("kept a\n");
    }

    @Test
    void aTaskThatKillsEveryElementFailsAlone() {
        box.bash(
                        "salvo run --backend slurm --slurm-elements 1 '[ {} != bomb ] || kill -9 $PPID; echo {} >>ran' ::: bomb b")
                .exited(1)
                .said("1 succeeded, 1 failed", "--time or --mem");
        assertThat(box.lines("ran")).containsOnlyOnce("b");
    }

    @Test
    void elementsThatAlwaysDieEndTheRun() {
        box.bash("salvo run --backend slurm --slurm-elements 1 -p n=1..9 'echo {n}; kill -9 $PPID'")
                .exited(3)
                .said("giving up", "before any task does");
    }

    private List<Stuck> awaitStuck() {
        box.awaitLines("stuck", ELEMENTS);
        cluster.awaitStatus("succeeded", 20);
        return stuck().toList();
    }

    private Stuck awaitStuckAgain(Stuck victim) {
        Supplier<Optional<Stuck>> again = () ->
                stuck().filter(task -> task.task.equals(victim.task)).skip(1).findFirst();
        Wait.until("another start of " + victim, () -> again.get().isPresent());
        return again.get().orElseThrow();
    }

    private Stream<Stuck> stuck() {
        return box.lines("stuck").stream()
                .map(line -> line.split(" ", -1))
                .map(fields -> new Stuck(fields[0], fields[1], fields[2], Long.parseLong(fields[3])));
    }

    private void awaitDeath(Stuck task) {
        Wait.until("the end of " + task, () -> Sandbox.stateOf(task.pid) == 'X');
    }

    private void assertRanOnceExcept(List<String> printed, List<Stuck> victims) {
        assertThat(printed).isEqualTo(upTo(TASKS));
        List<String> starts = new ArrayList<>(upTo(TASKS));
        victims.forEach(victim -> starts.add(victim.task));
        List<String> surplus = new ArrayList<>(box.lines("started"));
        assertThat(starts).allMatch(surplus::remove);
        // An element that feels its signal later than its task may just have started the next.
        assertThat(surplus).hasSizeLessThanOrEqualTo(victims.size()).allMatch(task -> Integer.parseInt(task) > 21);
        assertThat(box.lines("log"))
                .filteredOn(line -> line.contains("\"succeeded\""))
                .hasSize(TASKS);
    }
}
