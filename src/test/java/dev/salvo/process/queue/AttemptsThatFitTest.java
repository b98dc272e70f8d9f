package dev.salvo.process.queue;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.task.Task;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AttemptsThatFitTest {
    private static final int SLOTS = 4;
    private static final int MEMORY = 10;

    private final QueueDriver run = new QueueDriver(SLOTS, MEMORY, false);

    @Test
    void smallTasksPassALargeOneOnlyInRoomThatItWillNotNeed() {
        run.submit("first", 1, 6);
        run.submit("large", 1, 7);
        run.submit("x", 1, 2);
        run.submit("y", 1, 2);
        run.submit("z", 1, 1);
        assertThat(run.startAll()).containsExactly("first", "x", "z");
        assertThat(run.end("x", true)).containsExactly("y");
        assertThat(run.end("first", true)).containsExactly("large");
    }

    @Test
    void aTaskAboveATotalRunsAlone() {
        run.submit("a", 1, 0);
        run.submit("wide", 9, 0);
        run.submit("deep", 1, 11);
        run.submit("b", 1, 0);
        assertThat(run.startAll()).containsExactly("a");
        assertThat(run.end("a", true)).containsExactly("wide");
        run.queue.resize(6, List.of());
        assertThat(run.startAll()).isEmpty();
        assertThat(run.end("wide", true)).containsExactly("deep");
        assertThat(run.end("deep", true)).containsExactly("b");
    }

    @Test
    void waitingTasksFollowAChangeOfSlots() {
        List.of("a", "b", "c").forEach(name -> run.submit(name, 3, 0));
        assertThat(run.startAll()).containsExactly("a");
        run.queue.resize(6, List.of());
        assertThat(run.startAll()).containsExactly("b");
        run.queue.resize(2, List.of());
        assertThat(run.end("a", true)).isEmpty();
        assertThat(run.end("b", true)).containsExactly("c");
        assertThat(requireNonNull(run.running.get("c")).otherSlots()).containsExactly(2);
    }

    @Test
    void aTaskGetsTheValuesOfAllItsSlotsAlsoAfterTheyChange() {
        run.queue.resize(3, List.of("g0", "g1", "g2"));
        List.of("a", "b").forEach(name -> run.submit(name, 2, 0));
        run.startAll();
        run.queue.resize(4, List.of("g2", "g3", "g1", "g0"));
        run.startAll();
        assertThat(run.running.values()).extracting(Assignment::slotLabel).containsExactly("g0,g1", "g2,g3");
    }

    /** Random tasks end, fail and are retried in random order, beside a plain list of those that wait. */
    @Property(seed = "18", tries = 300)
    void orderAndTotalsHoldAndNoTaskWaitsWithoutNeed(@ForAll long seed, @ForAll boolean isChained) {
        Random random = new Random(seed);
        QueueDriver run = new QueueDriver(SLOTS, MEMORY, isChained);
        List<Task> unfinished = new ArrayList<>();
        for (int row = 0; row < 40; row++) {
            boolean isLarge = random.nextInt(4) == 0;
            String name = (char) ('a' + random.nextInt(8)) + "" + row;
            unfinished.add(run.reserve(name, 1 + random.nextInt(isLarge ? 5 : 1), random.nextInt(isLarge ? 13 : 4)));
        }
        unfinished.forEach(run::submit);
        run.startAll();
        List<String> expectedBlocked = new ArrayList<>();
        Task awaited = null;
        List<Task> aheadOfAwaited = new ArrayList<>();
        while (!unfinished.isEmpty()) {
            List<Task> running =
                    run.running.values().stream().map(Assignment::task).toList();
            List<Task> ready = new ArrayList<>(isChained ? firstOfEachChain(unfinished) : unfinished);
            assertThat(ready).as("only the first of a chain runs").containsAll(running);
            ready.removeAll(running);
            assertThat(running.size() == 1 || fit(running))
                    .as("within the totals")
                    .isTrue();
            assertNothingCanStart(ready, running);

            Task earliest = ready.isEmpty() ? null : ready.get(0);
            if (earliest != null && earliest.equals(awaited)) {
                assertThat(aheadOfAwaited)
                        .as("waits only for what ran when its turn came")
                        .isNotEmpty();
            } else {
                aheadOfAwaited = new ArrayList<>(running);
            }
            awaited = earliest;

            Task ended = running.get(random.nextInt(running.size()));
            String name = QueueDriver.nameOf(ended);
            int fate = random.nextInt(12);
            if (fate < 2) {
                run.retry(name, Duration.ZERO);
                continue;
            }
            aheadOfAwaited.remove(ended);
            unfinished.remove(ended);
            if (fate == 2 && isChained) {
                List<Task> rest = unfinished.stream()
                        .filter(task -> chainOf(task).equals(chainOf(ended)))
                        .toList();
                rest.forEach(task -> expectedBlocked.add(QueueDriver.nameOf(task)));
                unfinished.removeAll(rest);
            }
            for (String started : run.end(name, fate != 2)) {
                Task task = requireNonNull(run.running.get(started)).task();
                // The next step of an earlier chain rightly comes first.
                if (awaited != null && task.place() < awaited.place()) {
                    aheadOfAwaited.add(task);
                }
            }
        }
        assertThat(run.blocked).isEqualTo(expectedBlocked);
        run.queue.awaitIdle();
    }

    private static void assertNothingCanStart(List<Task> ready, List<Task> running) {
        for (Task task : ready) {
            List<Task> withEarliest = new ArrayList<>(List.of(ready.get(0)));
            running.stream()
                    .filter(other -> other.place() > ready.get(0).place())
                    .forEach(withEarliest::add);
            boolean leavesRoom = task.equals(ready.get(0)) || fit(plus(withEarliest, task));
            assertThat(leavesRoom && fit(plus(running, task)))
                    .as("task %d could run", task.number())
                    .isFalse();
        }
    }

    private static List<Task> firstOfEachChain(List<Task> tasks) {
        Set<String> seen = new HashSet<>();
        return tasks.stream().filter(task -> seen.add(chainOf(task))).toList();
    }

    private static String chainOf(Task task) {
        return requireNonNull(task.link()).chain();
    }

    private static List<Task> plus(List<Task> tasks, Task task) {
        List<Task> all = new ArrayList<>(tasks);
        all.add(task);
        return all;
    }

    private static boolean fit(Collection<Task> tasks) {
        return tasks.stream().mapToInt(task -> task.demand().slots()).sum() <= SLOTS
                && tasks.stream().mapToLong(task -> task.demand().memory()).sum() <= MEMORY;
    }
}
