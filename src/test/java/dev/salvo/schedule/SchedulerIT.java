package dev.salvo.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.History;
import dev.salvo.history.RunSummary;
import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Wait;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Real schedulers on the real clock, with the default store. */
class SchedulerIT {
    private static final String EVERY_SECOND = "schedule: '* * * * * *'\n";

    @RegisterExtension
    SchedulerFixture fixture = new SchedulerFixture();

    final Sandbox sandbox = fixture.sandbox;

    Running startScheduler() {
        return sandbox.start("exec salvo schedule").awaitStderr("scheduled: ");
    }

    @Test
    void eachSchedulersStartFiresRebootUnlessItsRunIsGoingOn() {
        fixture.job("job", SchedulerFixture.WAITS + "schedule: '@reboot'\n");
        Running first = startScheduler();
        sandbox.awaitLines("fired", 1);
        Running second = startScheduler().awaitStderr("an earlier run is not over");
        sandbox.write("go", "");
        first.awaitStderr("succeeded").signal("TERM").finish().exited(143);
        Running third = startScheduler().awaitStderr("succeeded");
        List.of(second, third)
                .forEach(scheduler -> scheduler.signal("TERM").finish().exited(143));
        assertThat(sandbox.lines("fired")).hasSize(2).doesNotHaveDuplicates();
    }

    /** One task at a time; b waits for the file {@code go}. */
    void writeGatedJob() {
        fixture.job("job", EVERY_SECOND + """
                command: echo $SALVO_FIRE_TIME {n} >> log; test {n} = a || until [ -e go ]; do sleep 0.01; done; echo $SALVO_FIRE_TIME {n} >> ended
                params: {n: [a, b, c]}
                jobs: 1
                """);
    }

    /** Returns the run once a is on record and b is running. */
    RunSummary awaitGate() {
        sandbox.awaitLines("log", 2);
        History history = new History(sandbox.caller());
        Wait.until(
                "a success", () -> history.runs().anyMatch(run -> run.counts().succeeded() == 1));
        return history.runs().findFirst().orElseThrow();
    }

    void assertFinishedBy(Running scheduler, RunSummary run) {
        scheduler.awaitStderr(run.id() + ": 3 succeeded");
        String time = run.origin().fireTime().toString();
        assertThat(sandbox.lines("ended"))
                .filteredOn(line -> line.startsWith(time))
                .containsExactly(time + " a", time + " b", time + " c");
    }

    void writeQueueingJob() {
        fixture.job("job", SchedulerFixture.NOTES + EVERY_SECOND + "overlap: queue\n");
    }

    void assertEachSecondFiredOnceUntil(Instant time) {
        Wait.until(
                "a firing after " + time,
                () -> sandbox.lines("fired").stream()
                        .anyMatch(line -> Instant.parse(line).isAfter(time)));
        List<Instant> fired =
                sandbox.lines("fired").stream().map(Instant::parse).toList();
        assertThat(fired)
                .containsExactlyElementsOf(Stream.iterate(fired.get(0), last -> last.plusSeconds(1))
                        .limit(fired.size())
                        .toList());
    }

    @Test
    void twoSchedulersFireEachTimeOnce() {
        writeQueueingJob();
        List<Running> both = List.of(startScheduler(), startScheduler());
        assertEachSecondFiredOnceUntil(Instant.now().plusSeconds(3));
        both.forEach(scheduler -> scheduler.signal("TERM").finish().exited(143));
    }

    @Test
    void afterAKillTheNextSchedulerFinishesTheRun() {
        writeGatedJob();
        Running first = startScheduler();
        RunSummary run = awaitGate();
        first.signal("KILL").finish();
        Running second = startScheduler().awaitStderr("ended 1 task still running from before");
        sandbox.write("go", "");
        assertFinishedBy(second, run);
    }

    @Test
    void aSchedulerThatIsRunningTakesOverFromOneThatDies() {
        writeGatedJob();
        Running first = startScheduler();
        RunSummary run = awaitGate();
        Running second = startScheduler();
        first.signal("KILL").finish();
        second.awaitStderr("ended 1 task still running from before");
        sandbox.write("go", "");
        assertFinishedBy(second, run);
    }
}
