package dev.salvo.process.queue;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.parameter.Row;
import dev.salvo.task.Task;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.Condition;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The test's one thread plays every worker. An attempt is written "a1@2": task a, attempt 1, slot 2. */
class TaskQueueTest {
    private final FakeClock clock = new FakeClock() {
        @Override
        void awaitSignal(Condition condition) throws InterruptedException {
            throw new InterruptedException("would block");
        }
    };

    private final Map<String, Assignment> running = new HashMap<>();
    private int workers;
    private TaskQueue queue = new TaskQueue(Duration.ZERO, clock, () -> workers++);

    private static Task task(long place, String name) {
        return new Task(place, place + 1, null, Row.of(name), slot -> {
            throw new AssertionError("the queue renders nothing");
        });
    }

    private void submit(String... names) {
        for (String name : names) {
            queue.submit(task(queue.reserve().orElseThrow(), name));
        }
    }

    /** What a worker would be given next; null if it would wait to be woken, or exit. */
    private @Nullable String take() {
        try {
            Assignment next = queue.take();
            if (next == null) {
                return null;
            }
            String name = next.task().row().texts().get(0);
            running.put(name, next);
            return name + next.attempt() + "@" + next.slotLabel();
        } catch (InterruptedException wouldBlock) {
            return null;
        }
    }

    private List<String> startAll() {
        List<String> started = new ArrayList<>();
        for (String next = take(); next != null; next = take()) {
            started.add(next);
            queue.spawned();
        }
        return started;
    }

    private void finish(String name) {
        queue.finish(requireNonNull(running.remove(name)), null);
    }

    private void retry(String name, int afterSeconds) {
        queue.finish(requireNonNull(running.remove(name)), Duration.ofSeconds(afterSeconds));
    }

    private Instant startOf(String name) {
        return requireNonNull(running.get(name)).time();
    }

    @Test
    void eachTaskTakesTheLowestFreeSlot() {
        queue.resize(3, List.of());
        submit("a", "b", "c", "d", "e", "f");
        assertThat(startAll()).containsExactly("a1@1", "b1@2", "c1@3");
        finish("c");
        finish("a");
        assertThat(startAll()).containsExactly("d1@1", "e1@3");
    }

    @Test
    void tasksStartInTheOrderOfTheirPlacesHoweverTheyArrive() {
        queue.resize(2, List.of());
        long first = queue.reserve().orElseThrow();
        submit("b");
        assertThat(startAll()).isEmpty();
        queue.submit(task(first, "a"));
        assertThat(startAll()).containsExactly("a1@1", "b1@2");
    }

    @Test
    void growingAddsWorkersForTheWaitingTasks() {
        queue.resize(1, List.of());
        submit("a", "b", "c", "d");
        assertThat(startAll()).containsExactly("a1@1");
        assertThat(workers).isEqualTo(1);
        queue.resize(3, List.of());
        assertThat(workers).isEqualTo(2);
        assertThat(startAll()).containsExactly("b1@2", "c1@3");
        assertThat(workers).isEqualTo(3);
    }

    @Test
    void aPauseHoldsBackRetriesTooAndSaysSo() {
        queue.resize(2, List.of());
        submit("a", "b", "c");
        assertThat(startAll()).hasSize(2);
        queue.setPaused(true);
        retry("a", 0);
        finish("b");
        assertThat(startAll()).isEmpty();
        assertThat(queue.pace().describe()).isEqualTo("paused, 2 slots");
        queue.setPaused(false);
        assertThat(startAll()).containsExactly("a2@1", "c1@2");
        assertThat(queue.pace().holdReason()).isNull();
    }

    @Test
    void aValueThatMovesToAnotherSlotIsNotGivenOutWhileItIsHeld() {
        queue.resize(2, List.of("x", "y"));
        submit("a", "b", "c", "d", "e");
        assertThat(startAll()).containsExactly("a1@x", "b1@y");
        queue.resize(2, List.of("y", "z"));
        finish("a");
        assertThat(startAll()).containsExactly("c1@z");
        finish("b");
        assertThat(startAll()).containsExactly("d1@y");
    }

    /** Each step ends a task, or sets 1 to 4 slots with values from 1 to 3, which may repeat. */
    @Property(seed = "17", tries = 300)
    void noValueIsEverGivenToMoreTasksThanTheListHasCopies(@ForAll long seed) {
        TaskQueueTest test = new TaskQueueTest();
        Random random = new Random(seed);
        List<String> inUse = List.of("1", "2");
        test.queue.resize(2, List.of());
        for (int step = 0, next = 0; step < 40; step++) {
            while (test.running.size() < inUse.size()) {
                String name = "t" + next++;
                test.submit(name);
                assertThat(test.startAll()).hasSize(1);
                String value = requireNonNull(test.running.get(name)).slotLabel();
                assertThat(test.running.values())
                        .filteredOn(task -> task.slotLabel().equals(value))
                        .hasSizeLessThanOrEqualTo(Collections.frequency(inUse, value));
            }
            if (random.nextBoolean()) {
                test.finish(List.copyOf(test.running.keySet()).get(random.nextInt(test.running.size())));
            } else {
                List<String> values =
                        random.ints(4, 1, 4).mapToObj(Integer::toString).toList();
                inUse = values.subList(0, 1 + random.nextInt(4));
                test.queue.resize(inUse.size(), values);
            }
        }
    }

    @Test
    void afterShrinkingNothingStartsUntilFewerRunThanTheNewSize() {
        queue.resize(4, List.of());
        submit("a", "b", "c", "d", "e", "f");
        assertThat(startAll()).hasSize(4);
        queue.resize(2, List.of());
        finish("a");
        finish("b");
        assertThat(startAll()).isEmpty();
        finish("c");
        assertThat(startAll()).containsExactly("e1@1");
        finish("d");
        assertThat(startAll()).containsExactly("f1@2");
    }

    @Test
    void underRandomResizingSlotsAreNeverSharedIdleOrAboveTheSize() {
        Random random = new Random(1);
        int submitted = 0;
        int started = 0;
        for (int round = 0; round < 500; round++) {
            int size = random.nextInt(7);
            queue.resize(size, List.of());
            while (submitted < started + 8) {
                submit("t" + submitted++ + "-");
            }
            int before = running.size();
            for (String attempt : startAll()) {
                assertThat(attempt).startsWith("t" + started++ + "-");
                assertThat(Integer.parseInt(attempt.substring(attempt.indexOf('@') + 1)))
                        .isBetween(1, size);
            }
            assertThat(running).hasSize(Math.max(before, size));
            assertThat(running.values()).extracting(Assignment::slot).doesNotHaveDuplicates();
            List.copyOf(running.keySet()).stream()
                    .filter(name -> random.nextBoolean())
                    .forEach(this::finish);
        }
    }

    @Test
    void onlyTheFirstSpawnHoldsUpTheNextStart() {
        queue.resize(3, List.of());
        submit("a", "b", "c");
        assertThat(take()).isEqualTo("a1@1");
        assertThat(take()).isNull();
        queue.spawned();
        assertThat(take()).isEqualTo("b1@2");
        assertThat(take()).isEqualTo("c1@3");
    }

    @Test
    void theDelayCountsFromTheSpawn() {
        queue = new TaskQueue(Duration.ofSeconds(5), clock, () -> {});
        queue.resize(3, List.of());
        submit("a", "b", "c");
        assertThat(take()).isEqualTo("a1@1");
        clock.advance(Duration.ofSeconds(7));
        assertThat(take()).isNull();
        queue.spawned();
        assertThat(startAll()).containsExactly("b1@2", "c1@3");
        assertThat(startOf("b")).isEqualTo(Instant.ofEpochSecond(12));
        assertThat(startOf("c")).isEqualTo(Instant.ofEpochSecond(17));
    }

    @Test
    void aPausingRetryHoldsUpNoTaskAndGoesFirstOnceItIsDue() {
        queue.resize(1, List.of());
        submit("a", "b", "c");
        assertThat(startAll()).containsExactly("a1@1");
        retry("a", 10);
        assertThat(startAll()).containsExactly("b1@1");
        clock.advance(Duration.ofSeconds(10));
        assertThat(startAll()).isEmpty();
        finish("b");
        assertThat(startAll()).containsExactly("a2@1");
    }

    @Test
    void aRetryWaitsForBothItsPauseAndTheDelay() {
        queue = new TaskQueue(Duration.ofSeconds(5), clock, () -> {});
        queue.resize(2, List.of());
        submit("a", "b");
        assertThat(startAll()).containsExactly("a1@1", "b1@2");
        retry("a", 20);
        retry("b", 1);
        assertThat(startAll()).containsExactly("b2@1", "a2@2");
        assertThat(startOf("b")).isEqualTo(Instant.ofEpochSecond(10));
        assertThat(startOf("a")).isEqualTo(Instant.ofEpochSecond(25));
    }

    @Test
    void haltingDropsWaitingTasksAndRetries() {
        queue.resize(1, List.of());
        submit("a", "b");
        assertThat(startAll()).containsExactly("a1@1");
        retry("a", 0);
        queue.halt();
        queue.resize(2, List.of());
        assertThat(startAll()).isEmpty();
        assertThat(queue.reserve()).isEmpty();
    }
}
