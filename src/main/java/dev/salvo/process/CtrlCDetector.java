package dev.salvo.process;

import dev.salvo.process.os.Child;
import dev.salvo.process.os.Spawner;
import dev.salvo.system.Console;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Threads;
import dev.salvo.task.Signal;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Tells whether Ctrl+C has been pressed, though the JVM may not have run its handler yet. A task on the terminal gets
 * the SIGINT together with salvo, and may exit first, even with status 0. So an idle {@code cat} runs in the same
 * process group, and is sent a byte: if it echoes the byte, there has been no SIGINT.
 */
final class CtrlCDetector implements AutoCloseable {
    private static final List<String> CAT = List.of("/usr/bin/env", "cat");
    private static final long CONTINUE_INTERVAL_MILLIS = 100;

    private final Spawner spawner;
    private final Child cat;
    private final OutputStream catStdin;

    /** A permit for each echo, and one for the exit. */
    private final Semaphore responses = new Semaphore(0);

    private volatile boolean hasEnded;
    private volatile boolean gotSigint;

    private CtrlCDetector(Spawner spawner) throws IOException {
        this.spawner = spawner;
        Map<String, String> path = Map.of("PATH", Launcher.DEFAULT_PATH);
        this.cat = spawner.spawn(new Spawner.Request(CAT.get(0), CAT, "/", path, Spawner.Input.PIPE, false, false));
        this.catStdin = cat.stdin();
    }

    /** Empty if no process can be started, which the first task will report. */
    static Optional<CtrlCDetector> start(Spawner spawner) {
        CompletableFuture<Optional<CtrlCDetector>> started = new CompletableFuture<>();
        Runnable body = () -> {
            try {
                CtrlCDetector detector = new CtrlCDetector(spawner);
                started.complete(Optional.of(detector));
                detector.listen();
            } catch (IOException e) {
                // Completed below.
            } finally {
                started.complete(Optional.empty());
            }
        };
        Threads.daemon("ctrl-c-detector", body).start();
        return started.join();
    }

    private void listen() {
        try {
            Child.Exit exit = cat.await(new Child.Receiver() {
                @Override
                public void output(int stream, byte[] bytes, int length) {
                    responses.release(stream == Console.STDOUT ? length : 0);
                }

                @Override
                public void stoppedForTerminal() {}
            });
            gotSigint = exit.outcome().shellStatus() == ExitStatus.afterSignal(Signal.INT.number());
        } finally {
            hasEnded = true;
            responses.release();
        }
    }

    /** Whether Ctrl+C was pressed at any time before this call. */
    synchronized boolean wasPressed() {
        if (!hasEnded) {
            sendProbe();
            try {
                while (!responses.tryAcquire(CONTINUE_INTERVAL_MILLIS, TimeUnit.MILLISECONDS)) {
                    // cat may have been stopped with the process group, and only salvo continued.
                    spawner.signal(cat.pid(), Signal.CONT);
                }
            } catch (InterruptedException e) {
                throw SalvoException.systemError("interrupted while looking for Ctrl+C", e);
            }
        }
        return gotSigint;
    }

    private void sendProbe() {
        try {
            catStdin.write('\n');
            catStdin.flush();
        } catch (IOException exited) {
            // cat has exited, and its status tells whether SIGINT killed it.
        }
    }

    @Override
    public synchronized void close() {
        hasEnded = true;
        PrivateFiles.closeQuietly(catStdin);
    }
}
