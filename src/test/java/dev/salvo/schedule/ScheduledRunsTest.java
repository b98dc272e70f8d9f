package dev.salvo.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.salvo.cli.planning.PreparedRun;
import dev.salvo.config.JobFolder;
import dev.salvo.history.History;
import dev.salvo.history.Origin;
import dev.salvo.history.RunSummary;
import dev.salvo.run.Runner;
import dev.salvo.system.Bytes;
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
    SchedulerFixture fixture = new SchedulerFixture();

    private List<RunSummary> runs() {
        return new History(fixture.caller()).runs().toList();
    }

    /** Writes the state that a scheduler leaves when it is killed after claiming 01:00. */
    private void dieHolding(String runId) {
        HandledIntervals handled =
                HandledIntervals.NONE.with(SchedulerFixture.time("00:10"), SchedulerFixture.time("01:00"));
        JobState state = new JobState("job", handled, List.of(SchedulerFixture.time("01:00")), 7L, runId);
        fixture.sandbox.write(
                "../home/salvo/schedule/book.json",
                ScheduleState.FORMAT.write(new ScheduleState.Contents(List.of(state))));
        fixture.setClock("01:30");
    }

    private void fireAtOne(String job) {
        fixture.hourly(job);
        fixture.start();
        fixture.passTo("01:00");
    }

    @Test
    void aFiringThatCannotStartRunsItsFailureHook() {
        fireAtOne("command: echo {a}\ntable: gone.csv\non-failure: echo $SALVO_JOB $SALVO_EXIT\n");
        fixture.settle();
        assertThat(fixture.stdout()).isEqualTo("[job] job 2\n");
    }

    @Test
    void aRunThatTheSchedulerInterruptsHasItsHookWhenItIsFinished() {
        fireAtOne("command: echo >>up; test -e go || sleep 1000; false\non-failure: echo $SALVO_EXIT >>hook\n");
        fixture.sandbox.awaitLines("up", 1);
        fixture.stop();
        fixture.sandbox.write("go", "");
        fixture.start();
        fixture.settle();
        assertThat(fixture.sandbox.lines("hook")).containsExactly("1");
    }

    @Test
    void outputIsLabelledAndTheLogAndTheHistoryNameTheJob() {
        fireAtOne("command: cat; echo \"$SALVO_JOB in $PWD\"; echo oops >&2; printf end\n");
        fixture.settle();
        String id = runs().get(0).id();
        assertThat(fixture.stdout()).isEqualTo("[job] job in " + fixture.sandbox.work + "\n[job] end\n");
        assertThat(fixture.log()).isEqualTo("""
                2026-06-01T00:10:00Z [job] scheduled: @hourly, next at 2026-06-01T01:00:00Z
                2026-06-01T01:00:00Z [job] fired 2026-06-01T01:00:00Z as run ID
                [job] oops
                2026-06-01T01:00:00Z [job] succeeded 2026-06-01T01:00:00Z as run ID: 1 succeeded, 0 failed
                """.replace("ID", id));
        assertThat(fixture.sandbox.salvo("runs").stdout()).contains("JOB", " job ");
        assertThat(fixture.sandbox.salvo("status").stdout()).contains("job         job, fired for ");
        assertThat(fixture.sandbox.salvo("status", "--json").stdout())
                .contains("\"fire_time\"", "2026-06-01T01:00:00Z");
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
        fixture.settle();
        fixture.passTo("02:00").settle();
        assertThat(fixture.log())
                .containsOnlyOnce("[job] " + outcome + " 2026-06-01T01:00:00Z")
                .containsOnlyOnce("[job] " + outcome + " 2026-06-01T02:00:00Z");
        assertThat(runs()).hasSize(2 * runsEach);
    }

    @Test
    void anInterruptedRunAndItsQueueGoOnAtTheNextStart() {
        fireAtOne(SchedulerFixture.WAITS + "overlap: queue\n");
        fixture.sandbox.awaitLines("fired", 1);
        fixture.passTo("02:00").stop();
        assertThat(fixture.log()).contains("[job] interrupted 2026-06-01T01:00:00Z");
        fixture.sandbox.write("go", "");
        fixture.passTo("05:30").start();
        fixture.assertFired("01:00", "01:00", "02:00");
        assertThat(runs())
                .extracting(RunSummary::state)
                .containsExactly(RunSummary.State.SUCCEEDED, RunSummary.State.SUCCEEDED);
    }

    @Test
    void aRunThatIsStoppedByHandStaysStoppedAndKeepsItsFireTime() {
        fireAtOne(SchedulerFixture.WAITS);
        fixture.sandbox.awaitLines("fired", 1);
        fixture.sandbox.salvo("stop", runs().get(0).id()).exited(0);
        fixture.assertFired("01:00");
        assertThat(fixture.log()).contains("[job] stopped ");
        fixture.sandbox.write("go", "");
        fixture.sandbox.salvo("resume").exited(0);
        fixture.assertFired("01:00", "01:00");
    }

    @Test
    void aSystemErrorIsRetriedAfterAPause() throws IOException {
        fixture.sandbox.write("done", "not a checkpoint");
        fireAtOne(SchedulerFixture.NOTES + "checkpoint: done\n");
        fixture.assertFired();
        assertThat(fixture.log()).containsOnlyOnce("[job] will retry ");
        Files.delete(fixture.sandbox.file("done"));
        fixture.passTo("01:01").assertFired("01:00");
    }

    @Test
    void aDeathRightAfterTheClaimLosesNothing() {
        fixture.hourly(SchedulerFixture.NOTES);
        dieHolding(null);
        fixture.start();
        fixture.assertFired("01:00");
    }

    @Test
    void aRunThatDidNotGetThroughTheGateStartsNoTaskAndIsAdopted() {
        fixture.hourly(SchedulerFixture.NOTES);
        Runner runner = new Runner(fixture.caller(), false, new Origin("job", SchedulerFixture.time("01:00")));
        runner.beforeFirstTask(id -> {
            throw SalvoException.systemError("killed");
        });
        try (PreparedRun run = PreparedRun.of(new JobFolder(fixture.caller()).read("job"), fixture.caller())
                .orElseThrow()) {
            assertThatThrownBy(() -> runner.start(run.plan(), run.inputs(), null, true))
                    .hasMessage("killed");
        }
        fixture.assertFired();
        dieHolding(null);
        fixture.start();
        fixture.assertFired("01:00");
        assertThat(runs()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDeathRightAfterTheRunRepeatsNothing(boolean isPruned) {
        fireAtOne("command: echo $SALVO_FIRE_TIME >> fired; exit 1\n");
        fixture.settle();
        fixture.stop();
        dieHolding(runs().get(0).id());
        if (isPruned) {
            fixture.sandbox.salvo("prune", "--all").said("deleted 1 run");
        }
        fixture.start();
        fixture.settle();
        fixture.passTo("02:00").assertFired("01:00", "02:00");
    }

    @Test
    void theShellCanStopAScheduler() {
        fixture.job("job", SchedulerFixture.WAITS + "schedule: '* * * * * *'\n");
        String commands = "schedule &\nrun 'until [ -s fired ]; do sleep 0.01; done'\nkill 1\nwait 1\n";
        fixture.sandbox.salvoReading(commands, "shell").said("[job] interrupted ");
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
