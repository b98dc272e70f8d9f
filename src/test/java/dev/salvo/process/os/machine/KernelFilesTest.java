package dev.salvo.process.os.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.task.Outcome;
import dev.salvo.testing.Sandbox;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The readers of /proc and of cgroups, against files of the same form. */
class KernelFilesTest {
    private static final long MIB = 1 << 20;
    private static final long SECOND = 1_000_000_000;
    private static final Outcome KILLED = new Outcome(Outcome.Status.FAILED, Outcome.NO_EXIT, 9, "");

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private MachineMemory machineWith1000MiB() {
        sandbox.write("proc/meminfo", "MemTotal:   1024000 kB\nMemFree:  1024 kB\nMemAvailable:   819200 kB\n");
        return new MachineMemory(sandbox.work);
    }

    private void inVersion2Group() {
        sandbox.write("proc/self/cgroup", "0::/job/step\n");
        sandbox.write("proc/self/mountinfo", "30 22 0:26 / /cg rw shared:4 - cgroup2 cgroup2 rw,nsdelegate\n");
    }

    @Test
    void withoutCgroupsTheMachineCounts() {
        assertThat(machineWith1000MiB().total()).isEqualTo(1000 * MIB);
        assertThat(machineWith1000MiB().free()).hasValue(800 * MIB);
    }

    @Test
    void aParentGroupLimitsAndItsPageCacheIsFree() {
        inVersion2Group();
        sandbox.write("cg/job/step/memory.max", "max\n");
        sandbox.write("cg/job/memory.max", 500 * MIB + "\n");
        sandbox.write("cg/job/memory.current", 450 * MIB + "\n");
        sandbox.write("cg/job/memory.stat", "inactive_file " + 100 * MIB + "\nactive_file " + 20 * MIB + "\n");
        assertThat(machineWith1000MiB().total()).isEqualTo(500 * MIB);
        assertThat(machineWith1000MiB().free()).hasValue(170 * MIB);
    }

    @Test
    void aContainerOfVersion1HasItsOwnGroupMountedAsTheTop() {
        sandbox.write("proc/self/cgroup", "0::/\n4:cpu,memory:/docker/abc\n");
        sandbox.write("proc/self/mountinfo", "35 31 0:32 /docker/abc /cg rw - cgroup cgroup rw,cpu,memory\n");
        sandbox.write("cg/memory.limit_in_bytes", 300 * MIB + "\n");
        sandbox.write("cg/memory.usage_in_bytes", 200 * MIB + "\n");
        sandbox.write("cg/memory.stat", "inactive_file 0\ntotal_inactive_file " + 50 * MIB + "\n");
        assertThat(machineWith1000MiB().total()).isEqualTo(300 * MIB);
        assertThat(machineWith1000MiB().free()).hasValue(150 * MIB);
    }

    @Test
    void withoutProcTheJvmIsAskedForWhatItKnows() {
        assertThat(new MachineMemory(sandbox.work).total()).isPositive();
        assertThat(new MachineMemory(sandbox.work).free()).isEmpty();
        assertThat(new MachineLoad(sandbox.work).read()).isPresent();
        assertThat(new MachineLoad(sandbox.work).lag()).isEqualTo(Duration.ofMinutes(1));
        assertThat(new MemoryKills(sandbox.work, 0).explain(KILLED, 0)).isEqualTo(KILLED);
    }

    @Test
    void theLoadLeavesOutTheThreadThatReadsIt() {
        sandbox.write("proc/stat", "cpu 1 2 3\nprocs_running 4\nprocs_blocked 2\n");
        assertThat(new MachineLoad(sandbox.work).read()).hasValue(5);
    }

    @Test
    void theLeastLimitOnProcessesCounts() {
        inVersion2Group();
        sandbox.write("proc/self/limits", "Max processes             900        unlimited       processes\n");
        sandbox.write("cg/job/step/pids.max", "max\n");
        assertThat(ProcessQuota.under(sandbox.work)).isEqualTo(900);
        sandbox.write("cg/job/pids.max", "200\n");
        assertThat(ProcessQuota.under(sandbox.work)).isEqualTo(200);
    }

    @Test
    void oneKillForMemoryExplainsOneDeathBySigkill() {
        sandbox.write("proc/vmstat", "oom_kill 7\n");
        MemoryKills kills = new MemoryKills(sandbox.work, 0);
        long before = kills.countBefore(0);
        assertThat(kills.explain(KILLED, before)).isEqualTo(KILLED);

        sandbox.write("proc/vmstat", "oom_kill 9\n");
        Outcome timedOut = KILLED.as(Outcome.Status.TIMED_OUT, "timed out");
        assertThat(kills.explain(timedOut, before)).isEqualTo(timedOut);
        assertThat(kills.explain(exit(1), before)).isEqualTo(exit(1));
        assertThat(kills.explain(KILLED, before).reason()).isEqualTo("killed by SIGKILL, probably out of memory");
        assertThat(kills.explain(exit(137), before).reason()).isEqualTo("exit 137, probably out of memory");
        assertThat(kills.explain(KILLED, before)).isEqualTo(KILLED);
    }

    @Test
    void aKillBeforeTheAttemptOrInAnotherContainerExplainsNothing() {
        MemoryKills kills = new MemoryKills(sandbox.work, 0);
        sandbox.write("proc/vmstat", "oom_kill 1\n");
        long before = kills.countBefore(2 * SECOND);
        assertThat(kills.explain(KILLED, before)).isEqualTo(KILLED);

        inVersion2Group();
        sandbox.write("cg/job/step/memory.events", "oom 0\noom_kill 0\n");
        sandbox.write("proc/vmstat", "oom_kill 2\n");
        assertThat(kills.explain(KILLED, before)).isEqualTo(KILLED);
        sandbox.write("cg/job/step/memory.events", "oom 1\noom_kill 1\n");
        assertThat(kills.explain(KILLED, before).reason()).contains("out of memory");
    }

    private static Outcome exit(int status) {
        return new Outcome(Outcome.Status.FAILED, status, 0, "");
    }
}
