package dev.salvo.process.program;

import dev.salvo.process.os.Child;
import dev.salvo.process.os.Spawner;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.Excerpt;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Threads;
import dev.salvo.system.UsageException;
import dev.salvo.task.Signal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A program that runs beside salvo, and answers each request on its stdin with one reply on its stdout. Both are a line
 * of fields in hexadecimal with commas between them, so a field may hold any bytes. Its stderr is salvo's.
 */
final class Coprocess implements AutoCloseable {
    /** How long the program may take to reply, or to end, once the run no longer needs it. */
    private static final long GRACE_MILLIS = 2000;

    private final String name;
    private final Caller caller;
    private final Spawner spawner;
    private final boolean ownGroup;
    private final Child child;
    private final OutputStream requests;
    private final CompletableFuture<Child.Exit> exit = new CompletableFuture<>();

    /** Gives the awaited reply, or null if the program has ended. */
    private volatile CompletableFuture<@Nullable String> reply = new CompletableFuture<>();

    private volatile boolean isStopping;

    /** Starts the program, which is found on the caller's PATH. */
    Coprocess(String name, List<String> arguments, Caller caller, boolean ownGroup) {
        this.name = name;
        this.caller = caller;
        this.spawner = Spawner.forCaller(caller);
        this.ownGroup = ownGroup && spawner.makesGroups();
        List<String> argv = new ArrayList<>(List.of("/usr/bin/env", name));
        argv.addAll(arguments);
        Spawner.Request request = new Spawner.Request(
                argv.get(0), argv, FileNames.text(caller.directory()), Map.of(), Spawner.Input.PIPE, false, ownGroup);
        CompletableFuture<Child> started = new CompletableFuture<>();
        Threads.daemon(name, () -> run(request, started)).start();
        try {
            child = started.join();
        } catch (CompletionException e) {
            throw SalvoException.systemError("cannot run " + name, e.getCause() == null ? e : e.getCause());
        }
        requests = child.stdin();
    }

    /** A child must be awaited on the thread that started it. */
    private void run(Spawner.Request request, CompletableFuture<Child> started) {
        try {
            Child spawned = spawner.spawn(request);
            started.complete(spawned);
            exit.complete(spawned.await(new Replies(spawned)));
        } catch (IOException | RuntimeException e) {
            started.completeExceptionally(e);
            exit.completeExceptionally(e);
        } finally {
            reply.complete(null);
        }
    }

    /** To be called by one thread at a time. Throws a {@link UsageException} if the program ends without a reply. */
    List<String> ask(List<String> fields) {
        CompletableFuture<@Nullable String> awaited = new CompletableFuture<>();
        reply = awaited;
        if (isStopping) {
            killUnlessDone(awaited);
        }
        String line = !exit.isDone() && send(fields) ? awaited.join() : null;
        if (line == null) {
            Child.Exit end = exit.join();
            throw new UsageException(name + " ended before it gave an answer, "
                    + (end.signal() == 0 ? "with exit status " + end.status() : "by signal " + end.signal()));
        }
        try {
            return Arrays.stream(line.split(",", -1))
                    .map(field -> Bytes.decode(HexFormat.of().parseHex(field)))
                    .toList();
        } catch (IllegalArgumentException e) {
            throw new UsageException(name + " printed " + Excerpt.quoted(line) + " instead of an answer", e);
        }
    }

    private boolean send(List<String> fields) {
        List<String> encoded = fields.stream()
                .map(field -> HexFormat.of().formatHex(Bytes.encode(field)))
                .toList();
        try {
            requests.write(Bytes.encode(String.join(",", encoded) + "\n"));
            requests.flush();
            return true;
        } catch (IOException hasEnded) {
            return false;
        }
    }

    /** From now on a slow reply ends the program, so that an endless loop cannot keep a halted run alive. */
    void stopWaiting() {
        isStopping = true;
        killUnlessDone(reply);
    }

    private void killUnlessDone(CompletableFuture<?> awaited) {
        CompletableFuture.delayedExecutor(GRACE_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
                .execute(() -> {
                    if (!awaited.isDone() && !exit.isDone()) {
                        spawner.signal(ownGroup ? -child.pid() : child.pid(), Signal.KILL);
                    }
                });
    }

    /** The end of its stdin tells the program to end. */
    @Override
    public void close() {
        try {
            requests.close();
        } catch (IOException hasEnded) {
            // Nothing is left to tell it.
        }
        killUnlessDone(exit);
        exit.join();
    }

    private final class Replies implements Child.Receiver {
        private final Child source;
        private final ByteArrayOutputStream line = new ByteArrayOutputStream();

        Replies(Child source) {
            this.source = source;
        }

        @Override
        public void output(int stream, byte[] bytes, int length) {
            if (stream != Console.STDOUT) {
                passOn(bytes, length);
                return;
            }
            for (int i = 0; i < length; i++) {
                if (bytes[i] == '\n') {
                    reply.complete(Bytes.decode(line.toByteArray()));
                    line.reset();
                } else {
                    line.write(bytes[i]);
                }
            }
        }

        private void passOn(byte[] bytes, int length) {
            try {
                caller.stderr().write(bytes, 0, length);
                caller.stderr().flush();
            } catch (IOException e) {
                // The replies do not depend on the program's messages.
            }
        }

        @Override
        public void stoppedForTerminal() {
            caller.tell(name + " cannot use the terminal");
            spawner.signal(source.pid(), Signal.KILL);
        }
    }
}
