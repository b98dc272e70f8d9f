package dev.salvo.process.queue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.task.Task;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ChainsTest {
    private final QueueDriver run = new QueueDriver(2, 0, true);

    @Test
    void aFreeSlotGoesToTheEarliestRowThatCanRun() {
        run.submit("a1", "a2", "a3", "b1", "b2", "c1");
        assertThat(run.startAll()).containsExactly("a1", "b1");
        assertThat(run.end("b1", true)).containsExactly("b2");
        assertThat(run.end("b2", true)).containsExactly("c1");
        assertThat(run.end("c1", true)).isEmpty();
        assertThat(run.end("a1", true)).containsExactly("a2");
    }

    @Test
    void aChainKeepsRowOrderHoweverItsTasksArrive() {
        Task first = run.reserve("a1", 1, 0);
        run.submit("a2");
        assertThat(run.startAll()).isEmpty();
        run.submit(first);
        assertThat(run.startAll()).containsExactly("a1");
    }

    @Test
    void aFailureBlocksTheRowsThatWaitAndThoseThatComeLater() {
        run.submit("a1", "a2", "b1");
        run.startAll();
        assertThat(run.end("a1", false)).isEmpty();
        run.submit("a3", "b2");
        assertThat(run.end("b1", true)).containsExactly("b2");
        assertThat(run.blocked).containsExactly("a2", "a3");
        run.end("b2", true);
        run.queue.awaitIdle();
    }

    @Test
    void aChainWaitsForItsRetryWithoutHoldingASlot() {
        run.submit("a1", "a2", "b1", "c1");
        run.startAll();
        assertThat(run.retry("a1", Duration.ofSeconds(5))).containsExactly("c1");
        assertThat(run.end("b1", true)).isEmpty();
        assertThat(run.lastWait).isEqualTo(Duration.ofSeconds(5).toNanos());
        run.clock.advance(Duration.ofSeconds(5));
        assertThat(run.startAll()).containsExactly("a1");
        assertThat(run.end("a1", true)).containsExactly("a2");
    }

    @Test
    void aRowIsJudgedOnlyWhenItsTurnHasCome() {
        run.done.add("a3");
        run.submit("a1", "a2", "a3");
        run.startAll();
        run.done.clear();
        run.done.add("a2");
        assertThat(run.end("a1", true)).containsExactly("a3");
        assertThat(run.skipped).containsExactly("a2");
    }

    @Test
    void afterAHaltNoRowIsSkippedOrBlocked() {
        run.submit("a1", "a2", "b1", "b2");
        run.startAll();
        run.done.add("a2");
        run.queue.halt();
        run.end("a1", true);
        run.end("b1", false);
        assertThat(run.skipped).isEmpty();
        assertThat(run.blocked).isEmpty();
    }

    @Test
    void theLastRowOfTheLookAheadIsNotHeldUp() {
        for (int step = 1; step < TaskQueue.CHAIN_LOOK_AHEAD; step++) {
            run.submit("a" + step);
        }
        run.submit("b1");
        assertThat(run.startAll()).containsExactly("a1", "b1");
    }
}
