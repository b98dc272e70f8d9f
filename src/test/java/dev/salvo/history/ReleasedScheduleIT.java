package dev.salvo.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.testing.Result;
import dev.salvo.testing.Running;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Wait;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * A scheduler goes on from the state that a release left. The sample's job fires every second: two times are over, the
 * run of the third was interrupted, and three more are queued.
 */
class ReleasedScheduleIT {
    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    /** Returns the time whose run was interrupted. */
    Instant loadSample() {
        ReleasedSamples.unpack("schedule-1.tar.gz", sandbox);
        return Instant.parse("2025-01-01T00:00:17Z");
    }

    @Test
    void claimedTimesFireOnceAndHandledTimesNeverAgain() {
        Instant interrupted = loadSample();
        assertThat(sandbox.salvo("runs", "--json").exited(0).stdout())
                .contains("\"job\":\"tick\"")
                .contains("\"fire_time\":\"" + interrupted.minusSeconds(1))
                .contains("\"fire_time\":\"" + interrupted);
        sandbox.write("config/jobs/tick.yaml", """
                command: echo "$SALVO_FIRE_TIME new"
                schedule: "* * * * * *"
                timezone: UTC
                overlap: queue
                """);

        Running scheduler = sandbox.start("exec salvo schedule --config config");
        Wait.until(
                () -> "five firings, after: " + scheduler.stderr(),
                () -> scheduler.stdout().lines().count() >= 5);
        Result result = scheduler.signal("TERM").finish().exited(143);

        // The resumed run keeps its stored command, and the queued times get the job file's.
        assertThat(result.lines())
                .startsWith(
                        "[tick] " + interrupted + " again",
                        "[tick] " + interrupted.plusSeconds(1) + " new",
                        "[tick] " + interrupted.plusSeconds(2) + " new",
                        "[tick] " + interrupted.plusSeconds(3) + " new")
                .filteredOn(line -> line.contains("2025-01-01"))
                .hasSize(4);
        // Only the stored intervals can tell the scheduler where the missed times begin.
        result.said("resuming " + interrupted, "missed " + interrupted.plusSeconds(4) + " to ");
    }
}
