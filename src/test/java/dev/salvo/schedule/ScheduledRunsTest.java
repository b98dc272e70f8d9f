package dev.salvo.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.cli.PreparedRun;
import dev.salvo.config.JobFolder;
import dev.salvo.history.History;
import dev.salvo.history.Origin;
import dev.salvo.history.RunSummary;
import dev.salvo.run.Runner;
import dev.salvo.system.Bytes;
import dev.salvo.system.RecordJson;
import dev.salvo.system.SalvoException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of a time once it is claimed. */
class ScheduledRunsTest {
    @RegisterExtension
    SchedulerFixture rig = new SchedulerFixture();

    private List<RunSummary> runs() {
        return new History(rig.caller()).runs().toList();
    }

    /** Leaves the book as a scheduler does that is killed with 01:00 in hand. */
    private void dieHolding(String runId) {
        HandledIntervals covered =
                HandledIntervals.NONE.with(SchedulerFixture.time("00:10"), SchedulerFixture.time("01:00"));
        JobState state = new JobState("job", covered, List.of(SchedulerFixture.time("01:00")), 7L, runId);
        rig.sandbox.write(
                "../home/salvo/schedule/book.json", RecordJson.write(new ScheduleState.Contents(1, List.of(state))));
        rig.setClock("01:30");
    }

    private void fireAtOne(String job) {
        rig.hourly(job);
        rig.start();
        rig.passTo("01:00");
    }

    @Test
    void outputIsLabelledAndTheLogAndTheHistoryNameTheJob() {
        fireAtOne("command: cat; echo \"$SALVO_JOB in $PWD\"; echo oops >&2; printf end\n");
        rig.settle();
        String id = runs().get(0).id();
        assertThat(rig.stdout()).isEqualTo("[job] job in " + rig.sandbox.work + "\n[job] end\n");
        assertThat(rig.log()).isEqualTo("""
                2026-06-01T00:10:00Z [job] scheduled: @hourly, next at 2026-06-01T01:00:00Z
                2026-06-01T01:00:00Z [job] fired 2026-06-01T01:00:00Z as run ID
                [job] oops
                2026-06-01T01:00:00Z [job] succeeded 2026-06-01T01:00:00Z as run ID: 1 succeeded, 0 failed
                """.replace("ID", id));
        assertThat(rig.sandbox.salvo("runs").stdout()).contains("JOB", " job ");
        assertThat(rig.sandbox.salvo("status").stdout()).contains("job         job, fired for ");
        assertThat(rig.sandbox.salvo("status", "--json").stdout()).contains("\"fire_time\"", "2026-06-01T01:00:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            command: exit 7                            | failed    | 1
            'command: echo {f}\\nparams: {f: "files:*.no"}' | failed    | 0
            command: exit 7\\ndry-run: true            | succeeded | 0
            command: exit 0\\nno-history: true         | succeeded | 0
            command: exit 0\\ncheckpoint: done         | succeeded | 1
            """)
    void everyFiringHasOneOutcome(String job, String outcome, int runsEach) {
        fireAtOne(job.replace("\\n", "\n") + "\n");
        rig.settle();
        rig.passTo("02:00").settle();
        assertThat(rig.log())
                .containsOnlyOnce("[job] " + outcome + " 2026-06-01T01:00:00Z")
                .containsOnlyOnce("[job] " + outcome + " 2026-06-01T02:00:00Z");
        assertThat(runs()).hasSize(2 * runsEach);
    }

    @Test
    void anInterruptedRunAndItsQueueGoOnAtTheNextStart() {
        fireAtOne(SchedulerFixture.WAITS + "overlap: queue\n");
        rig.sandbox.awaitLines("fired", 1);
        rig.passTo("02:00").stop();
        assertThat(rig.log()).contains("[job] interrupted 2026-06-01T01:00:00Z");
        rig.sandbox.write("go", "");
        rig.passTo("05:30").start();
        rig.assertFired("01:00", "01:00", "02:00");
        assertThat(runs())
                .extracting(RunSummary::state)
                .containsExactly(RunSummary.State.SUCCEEDED, RunSummary.State.SUCCEEDED);
    }

    @Test
    void aRunThatIsStoppedByHandStaysStoppedAndKeepsItsFireTime() {
        fireAtOne(SchedulerFixture.WAITS);
        rig.sandbox.awaitLines("fired", 1);
        rig.sandbox.salvo("stop", runs().get(0).id()).exited(0);
        rig.assertFired("01:00");
        assertThat(rig.log()).contains("[job] stopped ");
        rig.sandbox.write("go", "");
        rig.sandbox.salvo("resume").exited(0);
        rig.assertFired("01:00", "01:00");
    }

    @Test
    void salvosOwnTroubleIsRetriedAfterAPause() throws IOException {
        rig.sandbox.write("done", "not a checkpoint");
        fireAtOne(SchedulerFixture.NOTES + "checkpoint: done\n");
        rig.assertFired();
        assertThat(rig.log()).containsOnlyOnce("[job] will retry ");
        Files.delete(rig.sandbox.file("done"));
        rig.passTo("01:01").assertFired("01:00");
    }

    @Test
    void aDeathRightAfterTheClaimLosesNothing() {
        rig.hourly(SchedulerFixture.NOTES);
        dieHolding(null);
        rig.start();
        rig.assertFired("01:00");
    }

    @Test
    void aRunThatDidNotGetThroughTheGateStartsNoTaskAndIsAdopted() {
        rig.hourly(SchedulerFixture.NOTES);
        Runner runner = new Runner(rig.caller(), false, new Origin("job", SchedulerFixture.time("01:00")));
        runner.beforeFirstTask(id -> {
            throw SalvoException.trouble("killed");
        });
        try (PreparedRun run = PreparedRun.of(new JobFolder(rig.caller()).read("job"), rig.caller())
                .orElseThrow()) {
            assertThatThrownBy(() -> runner.start(run.plan(), run.inputs(), null, true))
                    .hasMessage("killed");
        }
        rig.assertFired();
        dieHolding(null);
        rig.start();
        rig.assertFired("01:00");
        assertThat(runs()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDeathRightAfterTheRunRepeatsNothing(boolean isPruned) {
        fireAtOne("command: echo $SALVO_FIRE_TIME >> fired; exit 1\n");
        rig.settle();
        rig.stop();
        dieHolding(runs().get(0).id());
        if (isPruned) {
            rig.sandbox.salvo("prune", "--all").said("deleted 1 run");
        }
        rig.start();
        rig.settle();
        rig.passTo("02:00").assertFired("01:00", "02:00");
    }

    @Test
    void theShellCanStopAScheduler() {
        rig.job("job", SchedulerFixture.WAITS + "schedule: '* * * * * *'\n");
        String commands = "schedule &\nrun 'until [ -s fired ]; do sleep 0.01; done'\nkill 1\nwait 1\n";
        rig.sandbox.salvoReading(commands, "shell").said("[job] interrupted ");
        assertThat(runs()).noneMatch(run -> run.state() == RunSummary.State.RUNNING);
    }

    @Test
    void anEndlessLineIsBrokenAndNothingOfItLost() throws IOException {
        ByteArrayOutputStream shared = new ByteArrayOutputStream();
        String longest = "x".repeat(JobOutputStream.LONGEST_LINE);
        try (JobOutputStream lines = new JobOutputStream("j", shared)) {
            for (String piece : List.of("a", "b\n\n" + longest, "\n" + longest, "yz")) {
                lines.write(Bytes.encode(piece));
            }
            lines.endLastLine();
        }
        assertThat(shared.toString(UTF_8).replace(longest, "X")).isEqualTo("[j] ab\n[j] \n[j] X\n[j] X\n[j] yz\n");
    }
}
