package dev.salvo.cli.option;

import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterOptionsTest {
    @RegisterExtension
    final Sandbox box = new Sandbox();

    /** With no Slurm on the PATH, whatever this machine has. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            --backend slurm                              | 3 | cannot run sbatch: command not found
            --backend slurm --slurm-arg=-pshort          | 3 | cannot run sbatch
            --backend slurm --no-history                 | 2 | must be in the history
            --backend slurm -i                           | 2 | no terminal
            --backend slurm --slurm-elements 0           | 2 | from 1 to
            --backend slurm --slurm-arg short            | 2 | is no option
            --backend slurm --slurm-arg=--array=1-5      | 2 | cannot be passed on
            --backend slurm --slurm-arg=-Jname           | 2 | cannot be passed on
            --backend slurm --slurm-arg=--clusters=b     | 2 | cannot be passed on
            --backend slurm --slurm-arg=--test           | 2 | cannot be passed on
            --backend slurm --slurm-arg=-HMother         | 2 | cannot be passed on
            --backend slurm --slurm-arg=--wait-all-nodes=1 | 3 | cannot run sbatch
            --backend slurm --slurm-arg=-H               | 3 | cannot run sbatch
            --backend slurm --slurm-folder a\\b          | 2 | backslash
            --detach                                     | 2 | Add --backend slurm
            --slurm-arg=--mem=4G                         | 2 | Add --backend slurm
            """)
    void refusesWhatCannotWorkAndRecordsNoRun(String options, int exit, String message) {
        box.environment.put("PATH", box.work.toString());
        box.salvo(("run " + options + " echo ::: a").split(" ", -1))
                .exited(exit)
                .said(message);
        box.salvo("runs").printed("");
    }

    @Test
    void aDryRunNeedsNoSlurm() {
        box.write("job.yaml", "command: echo\nbackend: slurm\nslurm-arg: [--mem=4G, -pshort]\n");
        box.salvo("run", "--job", "./job.yaml", "--dry-run", ":::", "a")
                .exited(0)
                .printed("echo a\n");
    }
}
