package dev.salvo.process.queue;

import dev.salvo.task.ChainLink;
import dev.salvo.task.Task;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;

/**
 * Stands before a {@link TaskQueue}, and gives it one task of each chain at a time. It has a lock of its own, since it
 * looks at files and its listener may print, and neither may keep a signal from halting the queue.
 */
public final class Chains {
    /** Is told of the tasks that never start. */
    public interface Listener {
        /** The task turned out to be done already, and its chain goes on. */
        void skipped(Task task);

        /** An earlier task of its chain has failed. */
        void blocked(Task task);
    }

    private final TaskQueue queue;
    private final Listener listener;
    private final PlaceOrder arrivals = new PlaceOrder();

    /** For each chain that has a task in the queue or running, the tasks that wait behind that one. */
    private final Map<String, Queue<Task>> waiting = new HashMap<>();

    /** Kept for the whole invocation, as a chain's next row may come any distance later. */
    private final Set<String> failed = new HashSet<>();

    /** @param queue one that {@linkplain TaskQueue#startWhatFits expects chains} */
    public Chains(TaskQueue queue, Listener listener) {
        this.queue = queue;
        this.listener = listener;
    }

    /** Takes the place of {@link TaskQueue#submit}. */
    public synchronized void submit(Task task) {
        arrivals.add(task, this::admit);
    }

    private void admit(Task task) {
        ChainLink link = task.link();
        if (link == null) {
            queue.submit(task);
        } else if (failed.contains(link.chain())) {
            block(task);
        } else {
            boolean isIdle = !waiting.containsKey(link.chain());
            Queue<Task> tasks = waiting.computeIfAbsent(link.chain(), chain -> new ArrayDeque<>(2));
            tasks.add(task);
            if (isIdle) {
                advance(link.chain(), tasks);
            }
        }
    }

    /**
     * The task has had its last attempt. To be called before {@link TaskQueue#finish}, so that the freed slot may go to
     * the chain's next task, and so that the listener has heard everything when the queue becomes idle.
     */
    public synchronized void ended(Task task, boolean succeeded) {
        ChainLink link = task.link();
        Queue<Task> tasks = link == null ? null : waiting.get(link.chain());
        if (link == null || tasks == null || queue.isHalted()) {
            return;
        }
        if (succeeded) {
            advance(link.chain(), tasks);
        } else {
            failed.add(link.chain());
            waiting.remove(link.chain());
            tasks.forEach(this::block);
        }
    }

    /** Queues the chain's first task that is not done. Once the run is halted, a file may be half-written, so none is. */
    private void advance(String chain, Queue<Task> tasks) {
        for (Task next = tasks.poll(); next != null; next = tasks.poll()) {
            ChainLink link = next.link();
            if (link == null || queue.isHalted() || !link.isDone().getAsBoolean()) {
                queue.submit(next);
                return;
            }
            listener.skipped(next);
            queue.withdrawPlace();
        }
        waiting.remove(chain);
    }

    private void block(Task task) {
        listener.blocked(task);
        queue.withdrawPlace();
    }
}
