package dev.salvo.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Real salvos on file systems whose locks are local to a node or missing, or that keep open files as NFS does. */
class SharedFileSystemIT {
    private static final String TASKS = "'echo {} >> log; until [ -e go ]; do sleep 0.05; done' ::: a b";
    private static final String PRELOAD = "env LD_PRELOAD=$PWD/locks.so ";
    private static final String OTHER_NODE = "unshare -r --pid --fork --mount-proc " + PRELOAD;

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    /** Builds a library under which every request for a lock has this C expression as its result. */
    private void answerLocksWith(String result) {
        assumeTrue(sandbox.bash("command -v gcc").exit() == 0, "needs gcc");
        sandbox.write("locks.c", """
                #define _GNU_SOURCE
                #include <dlfcn.h>
                #include <errno.h>
                static int answer(const char *name, int fd, int command, void *argument) {
                    enum { SET_LOCK = 6, SET_LOCK_AND_WAIT = 7 };
                    if (command == SET_LOCK || command == SET_LOCK_AND_WAIT) return RESULT;
                    int (*real)(int, int, ...) = dlsym(RTLD_NEXT, name);
                    return real(fd, command, argument);
                }
                int fcntl(int fd, int command, void *argument) { return answer("fcntl", fd, command, argument); }
                int fcntl64(int fd, int command, void *argument) { return answer("fcntl64", fd, command, argument); }
                """);
        sandbox.bash("gcc -shared -fPIC '-DRESULT=" + result + "' -o locks.so locks.c -ldl")
                .exited(0);
    }

    @Test
    void anotherNodeLeavesALiveRunAloneAndASuspendedOneYieldsToItsSuccessor() {
        answerLocksWith("0");
        assumeTrue(sandbox.bash(OTHER_NODE + "true").exit() == 0, "needs a pid namespace");
        String run = "salvo run -j1 --checkpoint c " + TASKS;
        Running first = sandbox.start("exec " + run);
        sandbox.awaitLines("log", 1);
        assertThat(sandbox.bash(OTHER_NODE + "salvo runs").stdout()).contains("running");
        sandbox.bash(OTHER_NODE + "salvo prune --all").printed("");
        sandbox.bash(OTHER_NODE + "salvo resume").exited(3).said("is locked");
        sandbox.bash(OTHER_NODE + run).exited(3).said("c is locked");
        assertThat(sandbox.lines("log")).containsExactly("a");

        first.signal("STOP");
        sandbox.write("go", "");
        sandbox.bash(OTHER_NODE + "salvo resume").exited(0);
        String checksums = "cd \"${XDG_STATE_HOME:-$HOME/.local/state}\"; cksum \"$OLDPWD/c\" salvo/runs/*/run.json";
        String before = sandbox.bash(checksums).exited(0).stdout();
        first.signal("CONT").finish().exited(3).said("another salvo took over");
        sandbox.bash(checksums).printed(before);
    }

    @Test
    void withoutLocksALiveRunIsGuardedAndAKilledOneResumesWithoutWaiting() {
        answerLocksWith("(errno = ENOLCK, -1)");
        Running first = sandbox.start("exec " + PRELOAD + "salvo run -j1 --checkpoint c " + TASKS);
        sandbox.awaitLines("log", 1);
        sandbox.bash(PRELOAD + "salvo resume").exited(3).said("is locked");
        first.signal("KILL").finish();
        sandbox.write("go", "");
        assertThat(sandbox.bash(PRELOAD + "salvo resume").exited(0).stderr()).doesNotContain("waiting");
        assertThat(sandbox.lines("log")).containsExactly("a", "a", "b");
        assertThat(sandbox.file(".c.salvo-owner")).doesNotExist();
    }

    @Test
    void pruningLeavesNoFolderWhereOpenFilesOutliveTheirDeletion() {
        String mount = "mkdir -p disk mount; bindfs --no-allow-other disk mount || exit; trap 'umount -l mount' EXIT\n";
        sandbox.write("probe", mount);
        assumeTrue(sandbox.bash("unshare -rm bash probe").exit() == 0, "needs bindfs, FUSE and a mount namespace");
        sandbox.write("scenario", mount + """
                export XDG_STATE_HOME=$PWD/mount
                salvo run true ::: a && salvo prune --all | wc -l && ls -A disk/salvo/runs
                """);
        sandbox.bash("unshare -rm bash scenario").exited(0).printed("1\n");
    }
}
