package dev.salvo.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.history.ledger.LedgerEntries;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Outcome;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SnapshotTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private List<String> entries(String checkpoint) {
        List<String> heard = new ArrayList<>();
        try (Snapshot snapshot = Snapshot.ofCheckpoint(sandbox.file(checkpoint), sandbox.caller())) {
            for (String runId : snapshot.runIds()) {
                assertThat(snapshot.plan(runId).directory()).isEqualTo(sandbox.work.toString());
                snapshot.replay(runId, new LedgerEntries.Reader() {
                    @Override
                    public void stillRunning(AttemptStarted start) {
                        heard.add(start.values() + " running");
                    }

                    @Override
                    public void ended(long task, Outcome.Status status, Supplier<AttemptEnded> attempt) {
                        List<String> values = attempt.get().start().values();
                        heard.remove(values + " running");
                        heard.add(values + " " + status.label());
                    }
                });
            }
        }
        return heard;
    }

    @Test
    void aCheckpointShowsAllItsRunsAndStaysAsItIs() throws IOException {
        sandbox.salvo("run", "-j1", "--checkpoint", "c", "test a =", ":::", "a", "b");
        sandbox.salvo("run", "-j1", "--checkpoint", "c", "test a =", ":::", "a", "c");
        byte[] before = Files.readAllBytes(sandbox.file("c"));
        assertThat(entries("c")).containsExactly("[a] succeeded", "[b] failed", "[c] failed");
        assertThat(sandbox.file("c")).hasBinaryContent(before);
        assertThat(sandbox.root.resolve("tmp")).isEmptyDirectory();
    }

    @Test
    void anEmptyFileHasNoRunsAndOthersAreRefused() {
        sandbox.write("empty", "");
        sandbox.write("text", "hello");
        assertThat(entries("empty")).isEmpty();
        assertThatThrownBy(() -> entries("text")).hasMessageContaining("not a salvo checkpoint");
        assertThatThrownBy(() -> entries("missing")).hasMessageContaining("No such file");
    }

    @Test
    void readingALiveCheckpointInItsOwnJvmKeepsItsLock() throws IOException {
        String script = "test {} = a || until [ -e go ]; do sleep 0.01; done";
        CompletableFuture<Result> run = CompletableFuture.supplyAsync(
                () -> sandbox.salvo("run", "-j1", "--checkpoint", "c", script, ":::", "a", "b"));
        Records.awaitSuccesses(sandbox, 1);
        Wait.until("b in the ledger", () -> entries("c").equals(List.of("[a] succeeded", "[b] running")));
        String inode = ":" + Files.getAttribute(sandbox.file("c"), "unix:ino") + " ";
        assertThat(Files.readString(Path.of("/proc/locks"))).contains(inode);
        sandbox.write("go", "");
        run.join().exited(0);
    }
}
