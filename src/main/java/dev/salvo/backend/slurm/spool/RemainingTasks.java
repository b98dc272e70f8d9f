package dev.salvo.backend.slurm.spool;

import dev.salvo.task.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The tasks of a chunk that earlier workers did not finish, according to their result files. */
public final class RemainingTasks {
    /** If elements die on a task without finishing any other, it needs more time or memory than an element has. */
    private static final int MAX_LOSSES_WITHOUT_PROGRESS = 2;

    /** A task that starts late in an element's time is lost through no fault of its own, so it gets more chances. */
    private static final int MAX_LOSSES = 8;

    /** Preemptions are no losses. They have a limit only because a task can be what brings its node down. */
    private static final int MAX_PREEMPTIONS = 100;

    /** Result files store this reason, and {@link #isGivenUp} recognizes it by its text, so it must not change. */
    public static final Outcome GIVEN_UP = Outcome.of(
            Outcome.Status.FAILED,
            "its Slurm element ended under it again and again; it may need more --time or --mem (--slurm-arg)");

    private final Map<Long, Chunk.Item> items = new TreeMap<>();
    private final Map<Long, List<Worker.End>> losses = new HashMap<>();
    private final Map<Long, Integer> preemptions = new HashMap<>();

    public RemainingTasks(Spool spool, Chunk chunk, List<Worker> predecessors) {
        chunk.items().forEach(item -> items.put(item.place(), item));
        predecessors.forEach(worker -> subtract(spool, worker));
    }

    private void subtract(Spool spool, Worker worker) {
        Worker.End end = worker.end(spool).orElse(new Worker.End(Long.MAX_VALUE, true));
        Set<Long> begun = new HashSet<>();
        worker.readEvents(spool, 0, end.length(), event -> {
            if (event instanceof ResultEvent.Started started
                    && items.containsKey(started.start().place())) {
                begun.add(started.start().place());
            } else if (event instanceof ResultEvent.Ended ended && ended.isFinal()) {
                items.remove(ended.place());
            }
            return true;
        });
        if (begun.isEmpty()) {
            // A task can kill its element before its start is written.
            items.keySet().stream().findFirst().ifPresent(begun::add);
        }
        if (worker.wasPreempted(spool)) {
            begun.forEach(place -> preemptions.merge(place, 1, Integer::sum));
        } else {
            begun.forEach(place ->
                    losses.computeIfAbsent(place, any -> new ArrayList<>()).add(end));
        }
    }

    /** In the order of their places. */
    public List<Chunk.Item> items() {
        return List.copyOf(items.values());
    }

    /** Whether so many elements died during this task that it should fail without another try. */
    public boolean shouldGiveUp(Chunk.Item item) {
        List<Worker.End> ends = losses.getOrDefault(item.place(), List.of());
        return ends.size() >= MAX_LOSSES
                || preemptions.getOrDefault(item.place(), 0) >= MAX_PREEMPTIONS
                || ends.stream().filter(end -> !end.madeProgress()).count() >= MAX_LOSSES_WITHOUT_PROGRESS;
    }

    static boolean isGivenUp(Outcome outcome) {
        return outcome.equals(GIVEN_UP);
    }
}
