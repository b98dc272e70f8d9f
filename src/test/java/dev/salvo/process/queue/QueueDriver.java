package dev.salvo.process.queue;

import static java.util.Objects.requireNonNull;

import dev.salvo.parameter.Row;
import dev.salvo.task.ChainLink;
import dev.salvo.task.Demand;
import dev.salvo.task.Task;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/** Plays the reader and every worker of a queue with demands or chains. A task's chain is its name's first letter. */
final class QueueDriver implements Chains.Listener {
    /** Time passes only when a test says so. */
    final FakeClock clock = new FakeClock() {
        @Override
        public void await(Condition condition, long nanos) throws InterruptedException {
            lastWait = nanos;
            throw new InterruptedException("would block");
        }
    };

    final TaskQueue queue = new TaskQueue(Duration.ZERO, clock, () -> {});
    final Map<String, Assignment> running = new LinkedHashMap<>();
    final Set<String> done = new HashSet<>();
    final List<String> skipped = new ArrayList<>();
    final List<String> blocked = new ArrayList<>();
    long lastWait;
    private final @Nullable Chains chains;

    QueueDriver(int slots, long memory, boolean isChained) {
        queue.resize(slots, List.of());
        queue.startWhatFits(memory, isChained);
        chains = isChained ? new Chains(queue, this) : null;
    }

    Task reserve(String name, int slots, long memory) {
        long place = queue.reserve().orElseThrow();
        Task task = new Task(place, place + 1, null, Row.of(name), slot -> {
            throw new AssertionError("the queue renders nothing");
        });
        return task.with(new Demand(slots, memory))
                .with(new ChainLink(name.substring(0, 1), () -> done.contains(name)));
    }

    void submit(Task task) {
        if (chains == null) {
            queue.submit(task);
        } else {
            chains.submit(task);
        }
    }

    void submit(String name, int slots, long memory) {
        submit(reserve(name, slots, memory));
    }

    void submit(String... names) {
        for (String name : names) {
            submit(name, 1, 0);
        }
    }

    List<String> startAll() {
        List<String> started = new ArrayList<>();
        try {
            for (Assignment next = queue.take(); next != null; next = queue.take()) {
                running.put(nameOf(next.task()), next);
                started.add(nameOf(next.task()));
                queue.spawned();
            }
        } catch (InterruptedException wouldBlock) {
            // Nothing more can start.
        }
        return started;
    }

    /** Ends a task's last attempt, and returns the tasks that start then. */
    List<String> end(String name, boolean succeeded) {
        Assignment ended = requireNonNull(running.remove(name));
        if (chains != null) {
            chains.ended(ended.task(), succeeded);
        }
        queue.finish(ended, null);
        return startAll();
    }

    List<String> retry(String name, Duration pause) {
        queue.finish(requireNonNull(running.remove(name)), pause);
        return startAll();
    }

    static String nameOf(Task task) {
        return task.row().texts().get(0);
    }

    @Override
    public void skipped(Task task) {
        skipped.add(nameOf(task));
    }

    @Override
    public void blocked(Task task) {
        blocked.add(nameOf(task));
    }
}
