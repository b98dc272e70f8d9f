package dev.salvo.task;

import java.util.List;

/** Is told of every attempt, on the thread of its slot. An exception from here ends the run. */
public interface TaskListener {
    /** Before the process starts. */
    default void started(AttemptStarted start) {}

    /** The process has started, and leads its own process group. */
    default void spawned(AttemptStarted start, long pid) {}

    /** Some of the attempt's output, with secrets masked. It must neither throw nor keep the array. */
    default void wrote(AttemptStarted start, int stream, byte[] bytes, int offset, int length) {}

    /** After the attempt's output has been delivered or safely held. */
    default void ended(AttemptEnded attempt) {}

    static TaskListener all(List<TaskListener> listeners) {
        TaskListener[] each = listeners.toArray(new TaskListener[0]);
        return new TaskListener() {
            @Override
            public void started(AttemptStarted start) {
                for (TaskListener listener : each) {
                    listener.started(start);
                }
            }

            @Override
            public void spawned(AttemptStarted start, long pid) {
                for (TaskListener listener : each) {
                    listener.spawned(start, pid);
                }
            }

            @Override
            public void wrote(AttemptStarted start, int stream, byte[] bytes, int offset, int length) {
                for (TaskListener listener : each) {
                    listener.wrote(start, stream, bytes, offset, length);
                }
            }

            @Override
            public void ended(AttemptEnded attempt) {
                for (TaskListener listener : each) {
                    listener.ended(attempt);
                }
            }
        };
    }
}
