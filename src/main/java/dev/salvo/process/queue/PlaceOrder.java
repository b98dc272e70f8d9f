package dev.salvo.process.queue;

import dev.salvo.task.Task;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Puts tasks back in the order of their places. Several threads render them, so a later one may arrive first. */
final class PlaceOrder {
    private final Map<Long, Task> early = new HashMap<>();
    private long nextPlace;

    /** Passes on every task whose predecessors have now all arrived. */
    void add(Task task, Consumer<Task> inOrder) {
        early.put(task.place(), task);
        while (early.containsKey(nextPlace)) {
            inOrder.accept(early.remove(nextPlace++));
        }
    }
}
