package dev.salvo.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.Records;
import dev.salvo.process.os.Spawner;
import dev.salvo.process.os.machine.MachineMemory;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Wait;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --nice}, {@code -j0} and the limits on load and memory, with real tasks. */
class MachineFitTest {
    private static final String AWAIT_THREE = "touch in.{}; until [ $(ls in.* | wc -l) = 3 ]; do sleep 0.02; done";

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private CompletableFuture<Result> start(String... words) {
        return CompletableFuture.supplyAsync(() -> sandbox.salvo(words), work -> new Thread(work).start());
    }

    @ParameterizedTest
    @ValueSource(strings = {"native", "portable"})
    void everyTaskAndItsChildrenAreNicerByTheSameAmount(String spawner) {
        sandbox.environment.put(Spawner.CHOICE_VARIABLE, spawner);
        String plain = sandbox.bash("nice").stdout();
        String nicer = sandbox.bash("nice -n 3 nice").stdout();
        sandbox.salvo("run", "-j3", "--nice", "3", AWAIT_THREE + "; sh -c nice", ":::", "a", "b", "c")
                .exited(0)
                .printed(nicer.repeat(3));
        sandbox.salvo("run", "nice; : {}", ":::", "a").printed(plain);
    }

    @Test
    void aResumeKeepsTheNiceValueUnlessItIsGivenAnother() {
        String first = sandbox.salvo("run", "--nice", "2", "nice; false {}", ":::", "a")
                .stdout();
        sandbox.salvo("resume", "--nice", "0").printed(sandbox.bash("nice").stdout());
        sandbox.salvo("resume").printed(first);
    }

    @Test
    void zeroJobsAreAsManyAsTheSlotValuesOrTheTerminalAllow() {
        sandbox.salvo("run", "-j0", "--slot-values", "x,y,z", "-k", AWAIT_THREE + "; echo {%}", ":::", "a", "b", "c")
                .printed("x\ny\nz\n");
        sandbox.salvo("run", "-j0", "-i", "echo {%} {}", ":::", "a", "b").printed("1 a\n1 b\n");
    }

    /** These words are how musl reports the limit on processes. */
    @Test
    void aMissingDirectoryNamedTryAgainFailsOnlyItsOwnTask() {
        sandbox.write("here/file", "");
        sandbox.salvo("run", "-j1", "-C", "{}", "echo {}", ":::", "Try again", "here")
                .exited(1)
                .printed("here\n")
                .said("cannot change to 'Try again'");
    }

    @Test
    void aLiveRunIsAdjustedToZeroJobs() {
        CompletableFuture<Result> run = start("run", "-j1", AWAIT_THREE, ":::", "a", "b", "c");
        Wait.until("a task", () -> sandbox.file("in.a").toFile().exists());
        sandbox.salvo("adjust", "-j0").exited(0);
        run.join().exited(0);
    }

    @Test
    void statusSaysWhyNothingStarts() {
        String nearlyAll = Long.toString(MachineMemory.ofThisProcess().total() - 1);
        CompletableFuture<Result> run = start("run", "--min-free-memory", nearlyAll, "touch {}", ":::", "a");
        Wait.until("the reason", () -> sandbox.salvo("status").stdout().contains("free (--min-free-memory"));
        sandbox.salvo("stop", Records.latest(sandbox).id()).exited(0);
        assertThat(run.join().exit()).isNotZero();
        assertThat(sandbox.file("a")).doesNotExist();
        sandbox.salvo("resume", "--min-free-memory", "1M", "--max-load", "9999").exited(0);
        assertThat(sandbox.file("a")).exists();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --min-free-memory=9999T              | would never let a task start
            --max-load=-1                        | is no load
            --max-load=NaN                       | is no load
            --nice=20                            | from -20 to 19
            --backend=slurm --max-load=2         | --max-load is for a local run
            --backend=slurm --min-free-memory=1G | --min-free-memory is for a local run
            --backend=slurm --nice=-1            | cannot be negative on a cluster
            --backend=slurm -j0                  | use -j 100%
            """)
    void whatCannotWorkIsRefused(String options, String message) {
        sandbox.salvo(("run " + options + " echo ::: a").split(" ", -1))
                .exited(2)
                .said(message);
    }
}
