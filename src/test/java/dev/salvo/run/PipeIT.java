package dev.salvo.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.Records;
import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --pipe} with real pipes, signals and a limit on memory. */
class PipeIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @ParameterizedTest
    @ValueSource(strings = {"--pipe=f", "--pipe=<(cat f)"})
    void aKilledRunResumesAtItsUnfinishedBlock(String pipe) {
        sandbox.write("f", "1\n2\n3\n4\n5\n6\n7\n8\n");
        Running run = sandbox.start("exec salvo run -j1 -n1 " + pipe
                + " 'read n; echo $n >>started; test $n != 3 || until [ -e go ]; do sleep 0.01; done'");
        sandbox.awaitLines("started", 3);
        Records.awaitSuccesses(sandbox, 2);
        run.signal("KILL").finish();
        sandbox.write("go", "");
        sandbox.bash("cat f | salvo resume").exited(0);
        assertThat(sandbox.lines("started")).containsExactly("1", "2", "3", "3", "4", "5", "6", "7", "8");
    }

    @Test
    void theEndOfAStreamIsNotTrustedAfterASignal() {
        Running run = sandbox.start("exec salvo run -k --pipe -n2"
                + " 'cat; echo >>started; until [ -e go ]; do sleep 0.01; done' < <(printf '1\\n2')");
        sandbox.awaitLines("started", 1);
        run.signal("INT").awaitStderr("salvo:");
        sandbox.write("go", "");
        run.finish().exited(130).said("PRODUCER | salvo resume");
        sandbox.bash("salvo resume </dev/null").exited(2);
        sandbox.bash("printf '1\\n23\\n4\\n' | salvo resume").exited(0).printed("1\n23\n4\n");
    }

    @Test
    void blocksThatWaitForASlotOrARetryDoNotFillTheHeap() {
        sandbox.bash("""
                        yes 123456789 | head -c 200000000 | SALVO_JAVA_OPTS=-Xmx80m \
                            salvo run -j2 --pipe --block 5000000 --retries 1 --retry-delay 50ms \
                            'test $SALVO_ATTEMPT = 2 && wc -c' | uniq -c | xargs
                        """).printed("40 5000000\n");
    }

    @Test
    void theShellCutsAFileAndHasNoStream() {
        sandbox.write("f", "1\n2\n");
        sandbox.bash("printf '%s\\n' 'run --pipe=f wc -l' 'run --pipe wc -l' | salvo shell")
                .printed("2\n")
                .said("nothing is piped");
    }
}
