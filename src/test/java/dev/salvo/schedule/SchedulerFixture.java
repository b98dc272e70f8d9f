package dev.salvo.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.zone.LocalZone;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Wait;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A machine whose clocks the test sets, and on which it ticks a scheduler by hand. Runs and tasks are real. */
final class SchedulerFixture implements SchedulerClock, AfterEachCallback {
    /** Notes its fire time in {@code fired}. */
    static final String NOTES = "command: echo $SALVO_FIRE_TIME >> fired\n";
    /** The same, and then waits for the file {@code go}. */
    static final String WAITS = "command: echo $SALVO_FIRE_TIME >> fired; until [ -e go ]; do sleep 0.01; done\n";

    final Sandbox sandbox = new Sandbox();
    private final ByteArrayOutputStream stdout = new ByteArrayOutputStream();
    private final ByteArrayOutputStream stderr = new ByteArrayOutputStream();
    private final List<Scheduler> schedulers = new ArrayList<>();
    private volatile Instant now = time("00:10");
    private volatile Duration uptime = Duration.ZERO;

    SchedulerFixture() {
        sandbox.environment.put("SALVO_CONFIG", sandbox.work.toString());
    }

    /** A whole instant, or hours and minutes of one day in June. */
    static Instant time(String text) {
        return Instant.parse(text.contains("T") ? text : "2026-06-01T" + text + ":00Z");
    }

    @Override
    public Instant now() {
        return now;
    }

    @Override
    public Duration uptime() {
        return uptime;
    }

    @Override
    public LocalZone zone() {
        return new LocalZone(ZoneId.of("UTC"), Optional.empty());
    }

    Caller caller() {
        return sandbox.caller(new byte[0], stdout, stderr);
    }

    void job(String name, String text) {
        sandbox.write("jobs/" + name + ".yaml", text);
    }

    void hourly(String text) {
        job("job", text + "schedule: '@hourly'\n");
    }

    Scheduler start() {
        Scheduler scheduler = new Scheduler(caller(), this);
        schedulers.add(scheduler);
        scheduler.tick();
        return scheduler;
    }

    void stop() {
        schedulers.forEach(Scheduler::close);
        schedulers.clear();
    }

    void tick() {
        schedulers.forEach(Scheduler::tick);
    }

    /** Lets time pass. */
    SchedulerFixture passTo(String text) {
        pass(text);
        tick();
        return this;
    }

    /** The same, but one scheduler is the first to see it. */
    void passFirstFor(Scheduler first, String text) {
        pass(text);
        first.tick();
        tick();
    }

    private void pass(String text) {
        uptime = uptime.plus(Duration.between(now, time(text)));
        now = time(text);
    }

    SchedulerFixture setClock(String text) {
        now = time(text);
        tick();
        return this;
    }

    /** Ticks until no run is going on, and none starts. */
    void settle() {
        String logBefore;
        do {
            Wait.until(() -> "the runs to end, after: " + log(), this::isIdle);
            logBefore = log();
            tick();
            // A run that the tick has started may be over already, and then only the log shows it.
        } while (!isIdle() || !log().equals(logBefore));
    }

    private boolean isIdle() {
        return schedulers.stream().allMatch(Scheduler::isIdle);
    }

    void assertFired(String... times) {
        settle();
        assertThat(sandbox.lines("fired").stream().map(Instant::parse))
                .as(log())
                .containsExactlyElementsOf(
                        Stream.of(times).map(SchedulerFixture::time).toList());
    }

    String stdout() {
        return Bytes.decode(stdout.toByteArray());
    }

    String log() {
        return Bytes.decode(stderr.toByteArray());
    }

    @Override
    public void afterEach(ExtensionContext context) {
        stop();
        sandbox.close();
        assertThat(log()).doesNotContain("a fault in salvo itself");
    }
}
