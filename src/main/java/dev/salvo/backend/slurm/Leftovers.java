package dev.salvo.backend.slurm;

import dev.salvo.task.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What the workers that had a chunk before left of it, by their result files. */
final class Leftovers {
    /** Elements that ended with nothing else finished: the task needs more time or memory than an element has. */
    private static final int MOST_LOSSES_FROM_THE_OUTSET = 2;

    /** A task that starts late in an element's time is lost through no fault of its own, so it gets more chances. */
    private static final int MOST_LOSSES = 8;

    static final Outcome GIVEN_UP = Outcome.of(
            Outcome.Status.FAILED,
            "its Slurm element ended under it again and again; it may need more --time or --mem (--slurm-arg)");

    private final Map<Long, Chunk.Item> items = new TreeMap<>();
    private final Map<Long, List<Worker.End>> losses = new HashMap<>();

    Leftovers(Spool spool, Chunk chunk, List<Worker> predecessors) {
        chunk.items().forEach(item -> items.put(item.place(), item));
        predecessors.forEach(worker -> subtract(spool, worker));
    }

    private void subtract(Spool spool, Worker worker) {
        Worker.End end = worker.end(spool).orElse(new Worker.End(Long.MAX_VALUE, true));
        Set<Long> begun = new HashSet<>();
        worker.readEvents(spool, 0, end.length(), event -> {
            if (event instanceof Event.Began began
                    && items.containsKey(began.start().place())) {
                begun.add(began.start().place());
            } else if (event instanceof Event.Ended ended && ended.isLastWord()) {
                items.remove(ended.place());
            }
            return true;
        });
        if (begun.isEmpty()) {
            // A task can kill its element before its start is written.
            items.keySet().stream().findFirst().ifPresent(begun::add);
        }
        begun.forEach(
                place -> losses.computeIfAbsent(place, any -> new ArrayList<>()).add(end));
    }

    /** In order. */
    List<Chunk.Item> items() {
        return List.copyOf(items.values());
    }

    /** Whether the task is to fail rather than take yet another element with it. */
    boolean isHopeless(Chunk.Item item) {
        List<Worker.End> ends = losses.getOrDefault(item.place(), List.of());
        return ends.size() >= MOST_LOSSES
                || ends.stream().filter(end -> !end.wasOfUse()).count() >= MOST_LOSSES_FROM_THE_OUTSET;
    }

    static boolean isGivenUp(Outcome outcome) {
        return outcome.equals(GIVEN_UP);
    }
}
