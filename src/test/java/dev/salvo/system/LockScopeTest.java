package dev.salvo.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LockScopeTest {
    private static final String MOUNTS = """
            server:/a /home nfs4 rw,local_lock=none 0 0
            /dev/vda / ext4 rw 0 0
            server:/b /home/no\\040locks nfs rw,nolock,local_lock=all 0 0
            mds:/c /scratch lustre rw,flock 0 0
            mds:/d /project lustre rw,localflock 0 0
            host: /remote fuse.sshfs rw 0 0
            """;

    @ParameterizedTest
    @CsvSource({
        "/data, true",
        "/home/me, true",
        "/home/no locks/x, false",
        "/scratch, true",
        "/project/x, false",
        "/remote/x, false"
    })
    void twoMachinesShareAScopeOnlyWhereTheySeeEachOthersLocks(String folder, boolean isShared) {
        String here = new LockScope(MOUNTS, "node1").of(Path.of(folder));
        String there = new LockScope(MOUNTS, "node2").of(Path.of(folder));
        assertThat(here.equals(there)).isEqualTo(isShared);
    }
}
