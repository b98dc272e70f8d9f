package dev.salvo.process;

import static java.util.Objects.requireNonNull;

import dev.salvo.process.os.Child;
import dev.salvo.process.os.Spawner;
import dev.salvo.task.Outcome;
import dev.salvo.task.ResourceUsage;
import dev.salvo.task.Signal;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Starts no process. A child is named by its argument and attempt, such as "a1", and runs until the test ends it. */
final class FakeSpawner implements Spawner {
    static final String MISSING_PROGRAM = "/missing";

    /** The children's names, in the order of their starts. */
    final List<String> started = new CopyOnWriteArrayList<>();

    volatile long openFileLimit = Long.MAX_VALUE;

    private final Map<String, CompletableFuture<FakeChild>> byName = new ConcurrentHashMap<>();
    private final Map<Long, FakeChild> byPid = new ConcurrentHashMap<>();
    private final AtomicLong lastPid = new AtomicLong();

    /** Waits until this child has been started. */
    FakeChild child(String name) {
        return futureChild(name).orTimeout(1, TimeUnit.MINUTES).join();
    }

    private CompletableFuture<FakeChild> futureChild(String name) {
        return byName.computeIfAbsent(name, unused -> new CompletableFuture<>());
    }

    @Override
    public Child spawn(Request request) throws IOException {
        if (request.program().equals(MISSING_PROGRAM)) {
            throw new IOException("No such file or directory");
        }
        String name = request.argv().get(1) + request.environment().get("SALVO_ATTEMPT");
        FakeChild child = new FakeChild(
                lastPid.incrementAndGet(), requireNonNull(request.environment().get("SALVO_SLOT")));
        byPid.put(child.pid, child);
        started.add(name);
        futureChild(name).complete(child);
        return child;
    }

    @Override
    public boolean signal(long id, Signal signal) {
        boolean existed = exists(id);
        if (signal != Signal.CONT) {
            withId(id).exit.complete(new Child.Exit(Outcome.NO_EXIT, signal.number(), ResourceUsage.NONE, false));
        }
        return existed;
    }

    @Override
    public boolean exists(long id) {
        return !withId(id).exit.isDone();
    }

    private FakeChild withId(long processOrGroup) {
        return requireNonNull(byPid.get(Math.abs(processOrGroup)));
    }

    @Override
    public long openFileLimit(long wanted) {
        return openFileLimit;
    }

    @Override
    public boolean isStdoutClosed() {
        return false;
    }

    @Override
    public void suspendSelf() {
        throw new UnsupportedOperationException();
    }

    @Override
    public Runnable saveTerminal() {
        throw new UnsupportedOperationException();
    }

    static final class FakeChild implements Child {
        final String slot;
        private final long pid;
        private final CompletableFuture<Exit> exit = new CompletableFuture<>();

        FakeChild(long pid, String slot) {
            this.pid = pid;
            this.slot = slot;
        }

        void exit(int status) {
            exit.complete(new Exit(status, 0, ResourceUsage.NONE, false));
        }

        @Override
        public long pid() {
            return pid;
        }

        @Override
        public OutputStream stdin() {
            return OutputStream.nullOutputStream();
        }

        @Override
        public Exit await(Receiver receiver) {
            return exit.join();
        }
    }
}
