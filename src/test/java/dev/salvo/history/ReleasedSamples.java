package dev.salvo.history;

import dev.salvo.testing.Sandbox;
import java.nio.file.Path;

/**
 * The samples that a release wrote through the script write-samples, which lies beside them. Their tasks print "first"
 * there and "again" here, so the output tells a stored result from a task that has run again.
 */
final class ReleasedSamples {
    static final Path FOLDER = Path.of("src/test/resources/history").toAbsolutePath();

    private ReleasedSamples() {}

    /** Adds a sample to the sandbox's history. It is a tar file because a Slurm run's folder has symbolic links. */
    static void unpack(String name, Sandbox sandbox) {
        sandbox.environment.put("SAMPLE", FOLDER.resolve(name).toString());
        sandbox.bash("tar --no-same-owner -xmzf \"$SAMPLE\" -C \"$XDG_STATE_HOME\"")
                .exited(0);
        mendTasks(sandbox);
    }

    /** Lets the tasks succeed that failed or hung when the sample was written. */
    static void mendTasks(Sandbox sandbox) {
        sandbox.environment.put("MENDED", "again");
    }
}
