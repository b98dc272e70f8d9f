package dev.salvo.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.salvo.testing.Result;
import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LockingIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void aLiveRunIsReadWholeWhileItWritesFlatOut() {
        Running run = sandbox.start("exec salvo run -j2 -p n=1..1000000000 'true {n}'");
        Records.awaitSuccesses(sandbox, 1);
        for (int i = 0; i < 10; i++) {
            long onRecord = Records.latest(sandbox).counts().succeeded();
            assertThat(sandbox.salvo("report", "--format=csv").exited(0).lines())
                    .hasSizeGreaterThan((int) onRecord);
        }
        sandbox.salvo("stop", Records.latest(sandbox).id()).exited(0);
        run.finish().exited(143);
    }

    @Test
    void aSecondSalvoOnALiveCheckpointOrRunIsRefusedAndDisturbsNothing() {
        String run = "salvo run -j1 --checkpoint c 'echo {} >> log; until [ -e go ]; do sleep 0.01; done' ::: a b";
        Running first = sandbox.start(run);
        sandbox.awaitLines("log", 1);
        sandbox.bash(run).exited(3).said("c is locked", "another salvo");
        sandbox.bash("salvo resume").exited(3).said("is locked", "salvo stop");
        sandbox.write("go", "");
        first.finish().exited(0);
        sandbox.bash(run).exited(0);
        assertThat(sandbox.lines("log")).containsExactly("a", "b");
    }

    @Test
    void eightSalvosRunAtOnceSomeNested() {
        sandbox.write("meet", "echo $1 >> present; until [ $(wc -l < present) -ge 6 ]; do sleep 0.02; done; echo $1");
        Result result = sandbox.bash("""
                salvo run sh meet ::: a & salvo run sh meet ::: b &
                salvo run -j2 'echo {} | salvo run sh meet' ::: c d &
                salvo run -j2 'echo {} | salvo run sh meet' ::: e f &
                wait
                """);
        assertThat(result.lines()).containsExactlyInAnyOrder("a", "b", "c", "d", "e", "f");
        History history = new History(sandbox.caller());
        assertThat(history.runs()).hasSize(8).allMatch(run -> run.state() == RunSummary.State.SUCCEEDED);
        assertThat(history.runsStartedHere()).hasSize(4);
    }

    @Test
    void aFullDiskIsExitThreeAndTheRunResumesOnceThereIsRoom() {
        assumeTrue(sandbox.bash("unshare -rm mount -t tmpfs none .").exit() == 0, "needs a mount namespace");
        sandbox.write("scenario", """
                mkdir disk; mount -t tmpfs -o size=1m none disk; export XDG_STATE_HOME=$PWD/disk
                salvo run -j1 -p n=1..9 'echo {n} >> log; test {n} != 5 -o -e go || { cat /dev/zero > disk/filler; }
                        test {n} != 4 -o -e go || until grep -q "succeeded.:[3]" disk/salvo/runs/*/run.json; do sleep 0.02; done
                        test {n} != 6 -o -e go || sleep 600'
                echo full $?
                salvo run echo ::: x; echo new $?
                rm disk/filler; touch go; salvo resume; echo resumed $?
                """);
        sandbox.bash("unshare -rm bash scenario")
                .printed("full 3\nnew 3\nresumed 0\n")
                .said("No space left on device", "make room");
        assertThat(sandbox.lines("log"))
                .containsOnlyOnce("1", "2", "3", "7", "8", "9")
                .contains("4", "5", "6");
    }
}
