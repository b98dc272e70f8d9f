package dev.salvo.shell;

import dev.salvo.cli.Cli;
import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.Excerpt;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.UsageException;
import dev.salvo.template.shell.ShellWords;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The commands that were started with {@code &}. They keep their numbers for the whole session. */
final class BackgroundJobs {
    /** @param status completes once the last of its output has been shown */
    record Job(int number, String command, CommandThread thread, CompletableFuture<Integer> status) {
        String describe(@Nullable Integer exit) {
            String state;
            if (exit == null) {
                state = thread.wasStopped() ? "stopping" : "running";
            } else {
                state = exit == 0 ? "done" : thread.wasStopped() ? "stopped" : "exit " + exit;
            }
            return "[" + number + "] " + state + "  " + command + "\n";
        }
    }

    private final List<Job> jobs = new CopyOnWriteArrayList<>();

    /** @param announce whether to print a notice at its start and end, as an interactive shell does */
    void start(Cli cli, List<String> words, Caller caller, CommandInput input, boolean announce) {
        int number = jobs.size() + 1;
        OutputStream stdout = input.backgroundOutput(Console.STDOUT, "[" + number + "] ");
        OutputStream stderr = input.backgroundOutput(Console.STDERR, "[" + number + "] ");
        OutputStream notices = announce ? input.backgroundOutput(Console.STDERR, "") : OutputStream.nullOutputStream();
        CommandThread thread = new CommandThread(Console.NONE);
        Job job = new Job(number, Excerpt.of(ShellWords.join(words), 60), thread, new CompletableFuture<>());
        jobs.add(job);
        show(job.describe(null), notices);
        CompletableFuture<?> unused = thread.status().thenAccept(exit -> {
            try {
                endLastLine(stdout);
                endLastLine(stderr);
                show(job.describe(exit), notices);
            } finally {
                job.status.complete(exit);
            }
        });
        thread.start(cli, words, caller, stdout, stderr);
    }

    private static void endLastLine(OutputStream stream) {
        if (stream instanceof LabelledLineStream lines) {
            lines.close();
        }
    }

    private static void show(String notice, OutputStream stream) {
        try {
            stream.write(Bytes.encode(notice));
        } catch (IOException e) {
            // The notice is not essential: `jobs` shows the same.
        }
    }

    List<Job> all() {
        return List.copyOf(jobs);
    }

    List<Job> running() {
        return jobs.stream().filter(job -> !job.thread.status().isDone()).toList();
    }

    /** Finds a job by its number, written {@code 1} or, as in sh, {@code %1}. */
    Job find(String name) {
        return jobs.stream()
                .filter(job -> name.equals(String.valueOf(job.number)) || name.equals("%" + job.number))
                .findFirst()
                .orElseThrow(() -> new UsageException(
                        "there is no background command '" + Bytes.printable(name) + "'. `jobs` lists them."));
    }

    /** Completes when all have ended, with the status of the first that failed. */
    static CompletableFuture<Integer> endOf(List<Job> awaited) {
        CompletableFuture<Integer> end = CompletableFuture.completedFuture(ExitStatus.SUCCESS);
        for (Job job : awaited) {
            end = end.thenCombine(job.status, (earlier, exit) -> earlier == 0 ? exit : earlier);
        }
        return end;
    }

    /** Stops every job and waits for it. Their runs can be resumed. */
    void stopAll() {
        running().forEach(job -> job.thread.stop());
        endOf(all()).join();
    }
}
