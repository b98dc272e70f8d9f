package dev.salvo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.Records;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Wait;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class HistoryCommandsTest {
    private static final String WAITS_AT_C =
            "test {} != b || { echo oops >&2; exit 7; }; test {} != c || until [ -e go ]; do sleep 0.01; done";

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private JsonNode json(String... words) {
        return JsonMapper.shared().readTree(sandbox.salvo(words).exited(0).stdout());
    }

    private String run(String... words) {
        sandbox.salvo(Stream.concat(Stream.of("run", "-j1"), Stream.of(words)).toArray(String[]::new));
        return Records.latest(sandbox).id();
    }

    private Path summaryFile(String id) {
        return sandbox.home.resolve("salvo/runs/" + id + "/run.json");
    }

    @Test
    void anEmptyHistoryIsNoErrorUntilARunIsNeeded() {
        sandbox.salvo("runs").exited(0).printed("");
        sandbox.salvo("runs", "--json").exited(0).printed("[]\n");
        sandbox.salvo("prune", "--all").exited(0).printed("");
        sandbox.salvo("status").exited(2).said("no run was started in this directory");
        sandbox.salvo("report", "abc").exited(2).said("there is no run 'abc'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            runs -n -1               | whole number from 0
            status --failures -1     | whole number from 0
            stop                     | name the run
            prune --all abc          | only one of
            prune --older-than 7     | 7d
            prune --older-than soon  | not a length of time
            report -o report.txt     | give --format
            report --format pdf      | html, csv, json
            """)
    void badUsageNamesTheRemedy(String words, String message) {
        sandbox.salvo(words.split(" ", -1)).exited(2).printed("").said(message);
    }

    @Test
    void runsAreListedNewestFirstInAStableShape() {
        String older = run("true", ":::", "a");
        String newer = run("test a =", ":::", "a", "b");
        assertThat(sandbox.salvo("runs").lines())
                .satisfiesExactly(
                        line -> assertThat(line).matches("RUN +STARTED +STATE +OK +FAILED +ETA +DIRECTORY +COMMAND"),
                        line -> assertThat(line).matches(newer + " .* failed +1/2 +1 +- +\\. +test a =.*"),
                        line -> assertThat(line).startsWith(older).contains("succeeded"));
        JsonNode runs = json("runs", "--json", "-n1");
        assertThat(runs).hasSize(1);
        assertThat(String.join(" ", runs.get(0).propertyNames()))
                .isEqualTo("id state command directory started updated total succeeded failed skipped running"
                        + " eta_seconds exit checkpoint parent job fire_time earlier_commands"
                        + " slots slot_values slurm_elements hold_reason blocked");
    }

    @Test
    void aLiveRunIsShownKeptFromPruningStoppedAndResumed() {
        CompletableFuture<Result> live =
                CompletableFuture.supplyAsync(() -> sandbox.salvo("run", "-j1", WAITS_AT_C, ":::", "a", "b", "c", "d"));
        Records.awaitSuccesses(sandbox, 1);
        Wait.until("c to show", () -> sandbox.salvo("status").stdout().contains("task 3 (slot 1, for"));
        String id = Records.latest(sandbox).id();
        assertThat(sandbox.salvo("status").stdout())
                .contains("4: 1 succeeded, 1 failed, 1 running, 1 left", "ETA", "task 2 (exit 7)", "    | oops\n");
        JsonNode status = json("status", "--json", id.substring(16));
        assertThat(status.at("/state").asString()).isEqualTo("running");
        assertThat(status.at("/running_tasks/0/values/0").asString()).isEqualTo("c");
        assertThat(status.at("/failed_tasks/0/stderr").asString()).isEqualTo("oops\n");
        assertThat(sandbox.salvo("report").exited(0).stdout()).contains("still running");

        sandbox.salvo("prune", "--all").exited(0).printed("");
        sandbox.salvo("prune", id).exited(3).said("is live");
        sandbox.salvo("stop").exited(2).said("salvo stop " + id);
        sandbox.salvo("stop", id).exited(0).said("salvo resume " + id);
        assertThat(json("status", "--json").at("/state").asString()).isEqualTo("interrupted");
        live.join().exited(143);
        sandbox.salvo("stop", id).exited(0).said("is not running");
        sandbox.write("go", "");
        sandbox.salvo("resume").exited(1).said("3 succeeded, 1 failed");
    }

    @Test
    void statusListsOnlyEachTasksLastWord() {
        run("--retries=1", "--retry-delay=0", "test -e {} || { cat why >&2; false; }", ":::", "a", "b", "c");
        sandbox.write("a", "");
        sandbox.write("why", "second time");
        sandbox.salvo("resume").exited(1);
        assertThat(sandbox.salvo("status", "--failures", "1").stdout())
                .contains("3: 1 succeeded, 2 failed\n", "task 2 (exit 1, attempt 2)", "| second time", "and 1 more")
                .doesNotContain("task 1", "No such file");
    }

    @Test
    void taskTextCannotSteerTheTerminal() {
        run("echo {} >&2; false # \u001b[2J\n:", ":::", "x");
        run("echo {} >&2; false", ":::", "\u001b]0;title\u0007\udcff");
        assertThat(sandbox.salvo("runs").stdout()).contains("\\x1b[2J\\n:").doesNotContain("\u001b");
        assertThat(sandbox.salvo("status").stdout())
                .contains("| \\x1b]0;title\\x07\\xff")
                .doesNotContain("\u001b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "{}", "{\"format\":1,\"id\":"})
    void aDamagedRunSpoilsNoOtherButIsNeverPassedOverByResume(String content) throws IOException {
        String oldest = run("false", ":::", "a");
        String sound = run("test -e {}", ":::", "made");
        String damaged = run("false", ":::", "a");
        Files.writeString(summaryFile(oldest), content);
        Files.writeString(summaryFile(damaged), content);
        assertThat(sandbox.salvo("runs").exited(0).said("warning", damaged).lines())
                .hasSize(2);
        assertThat(sandbox.salvo("status").exited(0).said("warning").stdout()).contains(sound);
        sandbox.salvo("status", damaged).exited(3).said("is damaged");
        sandbox.salvo("resume").exited(3).said("may be the latest", sound);
        sandbox.salvo("resume", sound).exited(1);
        sandbox.salvo("prune", damaged).exited(0).printed(damaged + "\n");
        sandbox.write("made", "");
        sandbox.salvo("resume").exited(0);
        assertThat(json("status", "--json", sound).at("/state").asString()).isEqualTo("succeeded");
    }

    @Test
    void aRunWhoseLedgerIsGoneStillHasItsCounts() throws IOException {
        run("--checkpoint", "c", "true", ":::", "a");
        Files.delete(sandbox.file("c"));
        assertThat(sandbox.salvo("status").exited(0).said("cannot be listed").stdout())
                .contains("1: 1 succeeded");
        run("true", ":::", "a");
        Files.write(Records.storeFile(sandbox), new byte[0]);
        assertThat(sandbox.salvo("status").exited(3).said("is damaged").stdout())
                .contains("1: 1 succeeded");
    }

    @Test
    void pruningGoesByTheLimitsOrTheOptionsAndSparesCheckpoints() throws IOException {
        String lastWeek = run("false", ":::", "a");
        String checkpointed = run("--checkpoint", "c", "echo", ":::", "a");
        String failed = run("false", ":::", "a");
        String newest = run("true", ":::", "a");
        Files.setLastModifiedTime(
                summaryFile(lastWeek).getParent(), FileTime.from(Instant.now().minus(Duration.ofDays(7))));
        sandbox.salvo("prune").exited(0).printed("");
        sandbox.salvo("prune", "--older-than", "6d", "--dry-run").printed(lastWeek + "\n");
        sandbox.salvo("prune", "--older-than", "6d").printed(lastWeek + "\n");
        Files.writeString(sandbox.home.resolve("salvo/salvo.yaml"), "history.finished-runs: 1");
        sandbox.salvo("prune").printed(checkpointed + "\n");
        sandbox.salvo("prune", "--all").printed(newest + "\n" + failed + "\n");
        assertThat(sandbox.home.resolve("salvo/runs")).isEmptyDirectory();
        sandbox.salvo("run", "--checkpoint", "c", "echo", ":::", "a", "b").printed("b\n");
    }
}
