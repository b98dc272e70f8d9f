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
 * the key together with salvo, and may be quicker to exit, even with 0. So an idle {@code cat} stands in the same
 * process group: once the kernel has sent it the signal, it echoes nothing more.
 */
final class CtrlCDetector implements AutoCloseable {
    private static final List<String> CAT = List.of("/usr/bin/env", "cat");
    private static final long NUDGE_MILLIS = 100;

    private final Spawner spawner;
    private final Child cat;
    private final OutputStream questions;

    /** A permit for each echo, and one for the exit. */
    private final Semaphore answers = new Semaphore(0);

    private volatile boolean isGone;
    private volatile boolean feltKey;

    private CtrlCDetector(Spawner spawner) throws IOException {
        this.spawner = spawner;
        Map<String, String> path = Map.of("PATH", Launcher.DEFAULT_PATH);
        this.cat = spawner.spawn(new Spawner.Request(CAT.get(0), CAT, "/", path, Spawner.Input.PIPE, false, false));
        this.questions = cat.stdin();
    }

    /** None if no process can be started, which the first task will report. */
    static Optional<CtrlCDetector> start(Spawner spawner) {
        CompletableFuture<Optional<CtrlCDetector>> started = new CompletableFuture<>();
        Runnable life = () -> {
            try {
                CtrlCDetector witness = new CtrlCDetector(spawner);
                started.complete(Optional.of(witness));
                witness.listen();
            } catch (IOException e) {
                // Completed below.
            } finally {
                started.complete(Optional.empty());
            }
        };
        Threads.daemon("key-witness", life).start();
        return started.join();
    }

    private void listen() {
        try {
            Child.Exit exit = cat.await(new Child.Receiver() {
                @Override
                public void output(int stream, byte[] bytes, int length) {
                    answers.release(stream == Console.STDOUT ? length : 0);
                }

                @Override
                public void stoppedForTerminal() {}
            });
            feltKey = exit.outcome().shellStatus() == ExitStatus.afterSignal(Signal.INT.number());
        } finally {
            isGone = true;
            answers.release();
        }
    }

    /** Whether the key was pressed at any time before this call. */
    synchronized boolean hasSeenKey() {
        if (!isGone) {
            ask();
            try {
                while (!answers.tryAcquire(NUDGE_MILLIS, TimeUnit.MILLISECONDS)) {
                    // It may have been stopped with the group, and salvo alone continued.
                    spawner.signal(cat.pid(), Signal.CONT);
                }
            } catch (InterruptedException e) {
                throw SalvoException.trouble("interrupted while looking for Ctrl+C", e);
            }
        }
        return feltKey;
    }

    private void ask() {
        try {
            questions.write('\n');
            questions.flush();
        } catch (IOException exited) {
            // Its exit is the answer.
        }
    }

    @Override
    public synchronized void close() {
        isGone = true;
        PrivateFiles.closeQuietly(questions);
    }
}
