package dev.salvo.system;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** salvo's threads. None keeps the JVM alive, and none is ever interrupted: an interrupt closes an open H2 file. */
public final class Threads {
    private Threads() {}

    public static Thread daemon(String name, Runnable body) {
        Thread thread = new Thread(body, "salvo-" + name);
        thread.setDaemon(true);
        return thread;
    }

    /** Starts the work on another thread. The supplier waits for its result, or throws what it threw. */
    public static <T> Supplier<T> inBackground(String name, Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get);
        daemon(name, task).start();
        return () -> {
            try {
                return task.get();
            } catch (ExecutionException | InterruptedException e) {
                throw e.getCause() instanceof RuntimeException cause
                        ? cause
                        : SalvoException.systemError(name + " failed", e);
            }
        };
    }
}
