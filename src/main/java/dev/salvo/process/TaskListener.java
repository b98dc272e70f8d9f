package dev.salvo.process;

import java.util.List;

/** Hears of every attempt, on the thread of its slot. An exception from here ends the run. */
public interface TaskListener {
    /** Before the process starts. */
    default void started(Start start) {}

    /** The process is there, and leads its own process group. */
    default void spawned(Start start, long pid) {}

    /** After the attempt's output has been delivered or safely held. */
    default void ended(Attempt attempt) {}

    static TaskListener all(List<TaskListener> listeners) {
        TaskListener[] each = listeners.toArray(new TaskListener[0]);
        return new TaskListener() {
            @Override
            public void started(Start start) {
                for (TaskListener listener : each) {
                    listener.started(start);
                }
            }

            @Override
            public void spawned(Start start, long pid) {
                for (TaskListener listener : each) {
                    listener.spawned(start, pid);
                }
            }

            @Override
            public void ended(Attempt attempt) {
                for (TaskListener listener : each) {
                    listener.ended(attempt);
                }
            }
        };
    }
}
