package dev.salvo.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.task.Counts;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HistoryTest {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    @Test
    void theRecordIsPrivateAndHoldsNoEnvironment() throws IOException {
        sandbox.environment.put("TOKEN", "hunter2hunter2");
        sandbox.salvo("run", "test -z $TOKEN{}", ":::", "a").exited(1);
        try (Stream<Path> files = Files.walk(sandbox.home.resolve("salvo"))) {
            for (Path file : files.toList()) {
                assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                        .endsWith("------");
                assertThat(Files.isDirectory(file) ? "" : Files.readString(file, ISO_8859_1))
                        .doesNotContain("hunter2");
            }
        }
    }

    @Test
    void withoutHistoryNothingIsWritten() {
        Result result = sandbox.salvo("run", "--no-history", "-k", "echo {}; false", ":::", "a", "b");
        assertThat(result.exited(1).printed("a\nb\n").stderr()).doesNotContain("resume");
        assertThat(sandbox.home).isEmptyDirectory();
        assertThat(sandbox.root.resolve("tmp")).isEmptyDirectory();
    }

    @Test
    void anUnwritableHistoryIsAWarning() {
        sandbox.write("file", "");
        sandbox.environment.put("XDG_STATE_HOME", sandbox.file("file").toString());
        sandbox.salvo("run", "echo", ":::", "a").exited(0).printed("a\n").said("warning", "out of the history");
    }

    /** The id ends in the number. Run 0 has failed, and the others have succeeded. */
    private static void addRun(History history, int number, Origin origin) throws IOException {
        String id = "20260101-000000-%07x".formatted(number);
        RunFolder folder = history.folder(id);
        folder.create().close();
        RunSummary.State state = number == 0 ? RunSummary.State.FAILED : RunSummary.State.SUCCEEDED;
        folder.writeSummary(new RunSummary(
                id,
                "/",
                "x",
                null,
                null,
                Instant.EPOCH,
                Instant.EPOCH,
                state,
                Counts.NONE,
                0,
                0,
                0,
                null,
                origin,
                List.of(),
                null));
    }

    @Test
    void pruningSparesTheLatestRunsOfEachJob() throws IOException {
        History history = new History(sandbox.caller());
        for (int i = 0; i < 225; i++) {
            Origin origin = new Origin(i == 0 ? "a\"yearly" : i <= 12 ? "a\"monthly" : "often", null);
            addRun(history, i, origin);
        }
        history.pruner().keepWithinLimits(Instant.now().plus(Duration.ofDays(400)));
        assertThat(history.runs().map(run -> Integer.parseInt(run.id().substring(16), 16)))
                .hasSize(211)
                .endsWith(25, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 0);
    }

    @Test
    void pruningKeepsTheNewestFinishedRunsAndUnfinishedOnesForAMonth() throws IOException {
        History history = new History(sandbox.caller());
        for (int i = 0; i < 205; i++) {
            addRun(history, i, null);
        }
        history.pruner().keepWithinLimits(Instant.now().plus(Duration.ofDays(29)));
        assertThat(history.runs().map(run -> Integer.parseInt(run.id().substring(16), 16)))
                .hasSize(201)
                .endsWith(6, 5, 0);
        history.pruner().keepWithinLimits(Instant.now().plus(Duration.ofDays(31)));
        assertThat(history.runs()).hasSize(200).allMatch(run -> run.state() == RunSummary.State.SUCCEEDED);
    }
}
