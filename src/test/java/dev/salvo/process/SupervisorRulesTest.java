package dev.salvo.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.parameter.Row;
import dev.salvo.process.Supervision.Halt;
import dev.salvo.process.Supervision.Halting;
import dev.salvo.process.Supervision.Retries;
import dev.salvo.process.queue.FakeClock;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Launch;
import dev.salvo.task.Outcome;
import dev.salvo.task.OutputSink;
import dev.salvo.task.Task;
import dev.salvo.task.TaskListener;
import dev.salvo.template.shell.Command;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Slots, retries and halting with a fake spawner and clock. {@link SupervisorTest} has the real processes. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SupervisorRulesTest {
    private final FakeSpawner spawner = new FakeSpawner();
    private final FakeClock clock = new FakeClock();
    private final Recorder recorder = new Recorder();

    private Supervisor supervisor(Supervision rules) {
        OutputStream discard = OutputStream.nullOutputStream();
        Caller caller =
                new Caller(Path.of("/"), Map.of(), InputStream.nullInputStream(), discard, discard, new Console() {});
        return new Supervisor(rules, spawner, caller, "run", recorder, recorder, clock);
    }

    private Supervisor start(Supervision rules, String... names) {
        Supervisor supervisor = supervisor(rules);
        for (String name : names) {
            submit(supervisor, "/fake", name);
        }
        return supervisor;
    }

    private static void submit(Supervisor supervisor, String program, String name) {
        long place = supervisor.reserve().orElseThrow();
        Launch launch = new Launch(Command.ofWords(List.of(program, name)), null, Map.of(), "");
        supervisor.submit(new Task(place, place + 1, null, Row.of(name), slot -> launch));
    }

    private static void awaitHalt(Supervisor supervisor) {
        CompletableFuture<Boolean> halted = new CompletableFuture<>();
        supervisor.whenHalted(() -> halted.complete(true));
        halted.join();
    }

    private void exit(int status, String... children) {
        for (String name : children) {
            spawner.child(name).exit(status);
        }
    }

    /** Waits for the end of the run, and describes its attempts. */
    private List<String> results(Supervisor supervisor) {
        supervisor.awaitIdle();
        assertThat(supervisor.fatalError()).isEmpty();
        return recorder.attempts.stream()
                .map(ended -> ended.start().values().get(0) + ended.start().attempt() + " "
                        + ended.outcome().describe())
                .toList();
    }

    @Test
    void aFreedSlotPassesItsValueToTheNextTask() {
        Supervision rules = Supervision.ofSlots(2).with(new Supervision.Slots(2, List.of("x", "y")));
        try (Supervisor supervisor = start(rules, "a", "b", "c", "d")) {
            exit(0, "b1", "c1", "d1", "a1");
            assertThat(results(supervisor)).hasSize(4);
            assertThat(spawner.started).containsExactly("a1", "b1", "c1", "d1");
            assertThat(spawner.started)
                    .extracting(name -> spawner.child(name).slot)
                    .containsExactly("x", "y", "y", "y");
        }
    }

    @Test
    void aLowOpenFileLimitMakesFewerSlots() {
        spawner.openFileLimit = 1;
        try (Supervisor supervisor = start(Supervision.ofSlots(3), "a", "b")) {
            exit(0, "a1", "b1");
            assertThat(results(supervisor)).containsExactly("a1 exit 0", "b1 exit 0");
            assertThat(spawner.child("b1").slot).isEqualTo("1");
            assertThat(recorder.notices).singleElement().asString().contains("running 1 task at once, not 3");
        }
    }

    @Test
    void thePauseDoublesUpToADayUntilTheRetriesAreUsedUp() {
        try (Supervisor supervisor = start(Supervision.ofSlots(1).with(new Retries(3, Duration.ofHours(10))), "a")) {
            exit(1, "a1", "a2", "a3", "a4");
            assertThat(results(supervisor)).hasSize(4);
            assertThat(recorder.attempts)
                    .extracting(ended -> ended.start().time().getEpochSecond() / 3600)
                    .containsExactly(0L, 10L, 30L, 54L);
            assertThat(recorder.attempts).extracting(AttemptEnded::willRetry).containsExactly(true, true, true, false);
        }
    }

    @Test
    void aTaskThatSucceedsOnARetryHaltsNothing() {
        Supervision rules =
                Supervision.ofSlots(1).with(Retries.NONE.withCount(5)).with(Halt.NOW);
        try (Supervisor supervisor = start(rules, "a", "b")) {
            exit(1, "a1");
            exit(0, "b1", "a2");
            assertThat(results(supervisor)).containsExactly("a1 exit 1", "b1 exit 0", "a2 exit 0");
            assertThat(supervisor.isHalted()).isFalse();
        }
    }

    @Test
    void aProgramThatCannotStartIsRetried() {
        try (Supervisor supervisor = supervisor(Supervision.ofSlots(1).with(Retries.NONE.withCount(1)))) {
            submit(supervisor, FakeSpawner.MISSING_PROGRAM, "a");
            assertThat(results(supervisor)).hasSize(2);
            assertThat(recorder.attempts)
                    .extracting(ended -> ended.outcome().status())
                    .containsOnly(Outcome.Status.NOT_STARTED);
        }
    }

    @Test
    void haltSoonLetsTheRunningTasksFinish() {
        try (Supervisor supervisor = start(Supervision.ofSlots(2).with(Halt.SOON), "a", "b", "c")) {
            exit(1, "b1");
            awaitHalt(supervisor);
            exit(0, "a1");
            assertThat(results(supervisor)).containsExactlyInAnyOrder("a1 exit 0", "b1 exit 1");
        }
    }

    @Test
    void haltNowTerminatesTheRunningTasks() {
        try (Supervisor supervisor = start(Supervision.ofSlots(2).with(Halt.NOW), "a", "b", "c")) {
            exit(1, "b1");
            assertThat(results(supervisor))
                    .containsExactlyInAnyOrder("a1 ended after another task failed", "b1 exit 1");
            assertThat(recorder.attempts)
                    .extracting(ended -> ended.outcome().signal())
                    .containsExactlyInAnyOrder(0, 15);
        }
    }

    @Test
    void haltingWaitsForTheGivenNumberOfFailures() {
        try (Supervisor supervisor =
                start(Supervision.ofSlots(1).with(new Halting(Halt.SOON, 2)), "a", "b", "c", "d")) {
            exit(1, "a1");
            exit(0, "b1");
            exit(1, "c1");
            assertThat(results(supervisor)).containsExactly("a1 exit 1", "b1 exit 0", "c1 exit 1");
        }
    }

    @Test
    void haltingOnSuccessesTellsWhichAttemptReachedTheLimit() {
        Halting secondSuccess = new Halting(Halt.SOON, 2, Supervision.Counted.SUCCEEDED, 0);
        try (Supervisor supervisor = start(Supervision.ofSlots(1).with(secondSuccess), "a", "b", "c", "d")) {
            exit(0, "a1");
            exit(1, "b1");
            exit(0, "c1");
            assertThat(results(supervisor)).containsExactly("a1 exit 0", "b1 exit 1", "c1 exit 0");
            assertThat(supervisor.haltCause()).hasValueSatisfying(cause -> {
                assertThat(cause.attempt().start().values()).containsExactly("c");
                assertThat(cause.failures()).isEqualTo(1);
            });
        }
    }

    @Test
    void haltingAtAShareWaitsUntilTheTotalIsKnown() {
        Halting quarter = new Halting(Halt.SOON, 1, Supervision.Counted.ENDED, 25);
        try (Supervisor supervisor = start(Supervision.ofSlots(1).with(quarter), "a", "b", "c", "d")) {
            exit(1, "a1");
            spawner.child("b1");
            supervisor.useTotal(() -> OptionalLong.of(4));
            exit(0, "b1");
            assertThat(results(supervisor)).containsExactly("a1 exit 1", "b1 exit 0");
        }
    }

    @Test
    void anInterruptedTaskIsNotRetried() {
        try (Supervisor supervisor = start(Supervision.ofSlots(1).with(Retries.NONE.withCount(5)), "a", "b")) {
            spawner.child("a1");
            supervisor.stop(Supervision.Step.INTERRUPT, "interrupted");
            assertThat(results(supervisor)).containsExactly("a1 interrupted");
            assertThat(recorder.attempts).extracting(AttemptEnded::willRetry).containsExactly(false);
        }
    }

    private static final class Recorder implements OutputSink, OutputSink.Writer, TaskListener {
        final List<AttemptEnded> attempts = new CopyOnWriteArrayList<>();
        final List<String> notices = new CopyOnWriteArrayList<>();

        @Override
        public void ended(AttemptEnded attempt) {
            attempts.add(attempt);
        }

        @Override
        public void notice(String message) {
            notices.add(message);
        }

        @Override
        public boolean isDirect() {
            return false;
        }

        @Override
        public Writer open(AttemptStarted start) {
            return this;
        }

        @Override
        public void write(int stream, byte[] bytes, int length) {}

        @Override
        public void close(AttemptEnded attempt) {}
    }
}
