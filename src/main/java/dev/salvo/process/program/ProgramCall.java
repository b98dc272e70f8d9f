package dev.salvo.process.program;

import dev.salvo.process.os.Child;
import dev.salvo.process.os.Spawner;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.task.Signal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * The result of calling a program that salvo itself needs, such as {@code sbatch}.
 *
 * @param status its exit status, or {@link #NO_ANSWER} if it timed out or was killed
 */
public record ProgramCall(int status, String stdout, String stderr) {
    public static final int NO_ANSWER = -1;
    public static final int NOT_FOUND = 127;

    /** Finds the program on the caller's PATH, and kills it when {@code timeout} runs out. */
    public static ProgramCall call(List<String> words, Caller caller, Duration timeout) {
        List<String> argv = new ArrayList<>(List.of("/usr/bin/env"));
        argv.addAll(words);
        Spawner spawner = Spawner.forCaller(caller);
        Child child;
        try {
            child = spawner.spawn(new Spawner.Request(
                    argv.get(0), argv, FileNames.text(caller.directory()), Map.of(), Spawner.Input.EMPTY, false, true));
        } catch (IOException e) {
            throw SalvoException.systemError("cannot run " + words.get(0), e);
        }
        CompletableFuture<?> deadline = CompletableFuture.runAsync(
                () -> spawner.signal(-child.pid(), Signal.KILL),
                CompletableFuture.delayedExecutor(timeout.toMillis(), TimeUnit.MILLISECONDS, Runnable::run));
        ByteArrayOutputStream stdout = new ByteArrayOutputStream();
        ByteArrayOutputStream stderr = new ByteArrayOutputStream();
        Child.Exit exit = child.await(new Child.Receiver() {
            @Override
            public void output(int stream, byte[] bytes, int length) {
                (stream == Console.STDOUT ? stdout : stderr).write(bytes, 0, length);
            }

            @Override
            public void stoppedForTerminal() {
                spawner.signal(-child.pid(), Signal.KILL);
            }
        });
        deadline.cancel(false);
        return new ProgramCall(
                exit.signal() == 0 ? exit.status() : NO_ANSWER,
                Bytes.decode(stdout.toByteArray()),
                Bytes.decode(stderr.toByteArray()).strip());
    }
}
