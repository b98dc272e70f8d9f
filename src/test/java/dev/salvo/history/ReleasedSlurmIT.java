package dev.salvo.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Detached Slurm runs that a release left, with their shared folders. These tests need no cluster. */
class ReleasedSlurmIT {
    private static final String ENDED = "20261220-181445-3e49214";
    private static final String QUEUED = "20261220-181451-179113b";

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void theResultsOfADetachedSlurmRunAreShownAndCollected() throws IOException {
        Path spool = unpackSlurmRun(ENDED);
        assertThat(sandbox.salvo("status", ENDED).exited(0).stdout())
                .contains("4: 3 succeeded, 1 failed", "task 3 (exit 7)", "| no c today");
        sandbox.salvo("resume", "--backend", "local", ENDED)
                .exited(0)
                .printed("a first\nb first\nc first\nd first\nc again\n");
        assertThat(spool).doesNotExist();
        assertThat(sandbox.salvo("status", ENDED).exited(0).stdout()).contains("4: 4 succeeded");
    }

    /** When salvo is upgraded under a queued job, the job starts the new salvo with the old one's arguments. */
    @Test
    void aSlurmJobThatWasQueuedBeforeAnUpgradeRunsItsChunks() throws IOException {
        Path spool = unpackSlurmRun(QUEUED);
        sandbox.write("queue", "7|0|PENDING|0|JobHeldUser|" + spool.getFileName() + ".0\n");
        assertThat(sandbox.salvo("status", "--json", QUEUED).exited(0).stdout()).contains("\"state\":\"running\"");

        sandbox.environment.put("SPOOL", spool.toString());
        sandbox.bash("""
                export SLURM_JOB_ID=7 SLURM_ARRAY_TASK_ID=0 MENDED=node
                bash "$SPOOL/job.sh" salvo slurm-job "$SPOOL" 0
                """).exited(0);
        sandbox.write("queue", "");

        sandbox.salvo("resume", QUEUED).exited(0).printed("1 1 x y node\n2 1 z node\n3 2 x y node\n4 2 z node\n");
    }

    /** Returns the run's spool. In place of Slurm, squeue prints the file "queue" and the other commands fail. */
    private Path unpackSlurmRun(String id) throws IOException {
        ReleasedSamples.unpack("slurm-1.tar.gz", sandbox);
        sandbox.write("queue", "");
        sandbox.write("bin/squeue", "#!/bin/sh\ncat \"${0%/bin/*}/queue\"\n");
        for (String command : List.of("sbatch", "scancel", "scontrol")) {
            sandbox.write("bin/" + command, "#!/bin/sh\necho \"unexpected: $0 $*\" >&2; exit 1\n");
        }
        sandbox.bash("chmod +x bin/*").exited(0);
        sandbox.environment.put("PATH", sandbox.file("bin") + ":" + sandbox.environment.get("PATH"));

        // The summary names the spool by its absolute path.
        Path run = sandbox.home.resolve("salvo/runs").resolve(id);
        Path summary = run.resolve("run.json");
        Files.writeString(
                summary, Files.readString(summary).replace("/tmp/salvo-sample/state", sandbox.home.toString()));
        try (Stream<Path> files = Files.list(run)) {
            return files.filter(file -> file.getFileName().toString().startsWith("salvo-"))
                    .findFirst()
                    .orElseThrow();
        }
    }
}
