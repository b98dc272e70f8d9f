package dev.salvo.process.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.parameter.Row;
import dev.salvo.task.Task;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MachineLimitsTest {
    private static final long GIB = 1L << 30;
    private static final PendingAttempt ATTEMPT = PendingAttempt.first(new Task(0, 1, null, Row.of("a"), slot -> {
        throw new AssertionError("the queue renders nothing");
    }));

    private final FakeClock clock = new FakeClock();
    private final Pause pause = new Pause();
    private final List<String> standstills = new ArrayList<>();
    private double load;
    private long freeBytes;
    private int lastSlot;
    private MachineLimits limits = within(new LoadLimit(4, () -> load, Duration.ofSeconds(1)));

    private MachineLimits within(MachineLimit limit) {
        return new MachineLimits(pause, List.of(limit), standstills::add, clock.nanoTime());
    }

    /** How many tasks start, out of many, once this time has passed. */
    private int startsAfter(long millis) {
        clock.advance(Duration.ofMillis(millis));
        int starts = 0;
        while (starts < 100 && limits.nanosToWait(ATTEMPT, clock.nanoTime()) <= 0) {
            limits.started(++lastSlot, clock.nanoTime());
            starts++;
        }
        return starts;
    }

    @Test
    void newTasksCountOnceWhetherOrNotTheyShowInTheLoad() {
        load = 1;
        assertThat(startsAfter(0)).isEqualTo(3);
        assertThat(startsAfter(100)).isZero();
        load = 4;
        assertThat(startsAfter(100)).isZero();
        assertThat(limits.holdReason()).isEqualTo("waiting: load 4 (--max-load 4)");
        limits.ended(1);
        assertThat(startsAfter(0)).isEqualTo(1);
    }

    @Test
    void tasksThatOnlyWaitStopCounting() {
        assertThat(startsAfter(0)).isEqualTo(4);
        assertThat(startsAfter(900)).isZero();
        assertThat(startsAfter(100)).isEqualTo(4);
    }

    @Test
    void aBriefDipStartsOneTask() {
        load = 50;
        assertThat(startsAfter(0)).isZero();
        load = 0;
        assertThat(startsAfter(100)).isEqualTo(1);
        load = 50;
        assertThat(startsAfter(100)).isZero();
    }

    @Test
    void memoryIsSetAsideForNewTasks() {
        limits = within(new FreeMemoryLimit(2 * GIB, () -> freeBytes));
        freeBytes = GIB;
        assertThat(startsAfter(0)).isZero();
        assertThat(limits.holdReason()).isEqualTo("waiting: 1G free (--min-free-memory 2G)");
        freeBytes = 7 * GIB;
        assertThat(startsAfter(100)).isEqualTo(3);
        assertThat(limits.holdReason()).contains("7G free, kept for new tasks");
        freeBytes = 3 * GIB;
        assertThat(startsAfter(14_900)).isZero();
        assertThat(startsAfter(100)).isEqualTo(1);
    }

    @Test
    void memoryThatNewTasksHaveTakenIsNotSetAsideAgain() {
        limits = within(new FreeMemoryLimit(2 * GIB, () -> freeBytes));
        freeBytes = 7 * GIB;
        assertThat(startsAfter(0)).isEqualTo(3);
        freeBytes = GIB;
        assertThat(startsAfter(100)).isZero();
        limits.ended(1);
        freeBytes = 3 * GIB;
        assertThat(startsAfter(100)).isEqualTo(1);
    }

    @Test
    void aPauseComesFirstAndLeavesNoOldReason() {
        load = 9;
        startsAfter(0);
        pause.set(true);
        assertThat(limits.holdReason()).isEqualTo("paused");
        startsAfter(100);
        pause.set(false);
        assertThat(limits.holdReason()).isNull();
    }

    @Test
    void aLongStandstillIsToldOnce() {
        load = 9;
        startsAfter(0);
        startsAfter(9_000);
        assertThat(standstills).isEmpty();
        startsAfter(1_000);
        startsAfter(60_000);
        assertThat(standstills).containsExactly("load 9 (--max-load 4)");
    }
}
