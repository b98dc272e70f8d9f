package dev.salvo.shell;

import dev.salvo.cli.Cli;
import dev.salvo.process.program.ForegroundScript;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.SalvoException;
import dev.salvo.system.Threads;
import dev.salvo.task.Signal;
import java.io.IOError;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One shell from start to exit: its directory and variables, its last status, its signals and when it ends. Commands
 * are read on a thread of their own, so that a signal can end the session while that thread waits for input.
 */
final class ShellSession {
    private static final int INTERRUPTED = ExitStatus.afterSignal(Signal.INT.number());
    private static final List<Signal> FATAL = List.of(Signal.TERM, Signal.HUP);

    private final Cli cli;
    private final boolean isInteractive;
    private final BackgroundJobs background = new BackgroundJobs();
    private final List<BuiltinCommands.Builtin> builtins;
    private final CommandInput input;
    private final CompletableFuture<Integer> end = new CompletableFuture<>();
    private final Set<BackgroundJobs.Job> awaited = new HashSet<>();
    private volatile Caller caller;
    private volatile @Nullable CommandThread foreground;
    private volatile @Nullable ForegroundScript script;
    private volatile Runnable onInterrupt = () -> {};
    private int status;
    private String unread = "";
    private int linesRead;
    private int commandLineNumber;
    private int commands;
    private int warnedAtCommand = -1;

    ShellSession(Cli cli, Caller caller) {
        this.cli = cli;
        this.caller = caller;
        Console console = caller.console();
        isInteractive = console.isTerminal(Console.STDIN)
                && (console.isTerminal(Console.STDERR) || console.isTerminal(Console.STDOUT));
        builtins = new BuiltinCommands(this, cli, background).all();
        input = isInteractive ? new TerminalInput(this, new Suggester(cli, builtins)) : new PipedInput(caller);
    }

    int run() {
        List<Runnable> restorers = new ArrayList<>();
        if (caller.console().isProcessOwn()) {
            // A run in the foreground takes these over while it lasts.
            restorers.add(Signal.INT.handle(this::interrupt));
            FATAL.forEach(signal -> restorers.add(signal.handle(() -> endBy(signal))));
        }
        try (input) {
            Threads.daemon("shell", this::loop).start();
            int exit = end.join();
            ForegroundScript lastScript = script;
            if (lastScript != null) {
                lastScript.hangUp();
            }
            CommandThread thread = foreground;
            if (thread != null) {
                thread.stop();
            }
            background.stopAll();
            if (thread != null) {
                thread.status().join();
            }
            return exit;
        } finally {
            restorers.forEach(Runnable::run);
        }
    }

    private void loop() {
        try {
            CommandLoop.of(this, cli, builtins).run(new String[0]);
        } catch (Exception | Error e) {
            failed(e);
        } finally {
            end.complete(status);
        }
    }

    void interrupt() {
        if (isInteractive) {
            onInterrupt.run();
        } else {
            endBy(Signal.INT);
        }
    }

    private void endBy(Signal signal) {
        end.complete(ExitStatus.afterSignal(signal.number()));
    }

    /** The next command that has any words, or null once the session is over. */
    @Nullable
    String nextCommand() {
        while (!end.isDone()) {
            if (unread.isEmpty()) {
                String text;
                try {
                    text = input.read();
                } catch (RuntimeException | IOError e) {
                    failed(e);
                    return null;
                }
                unread = text == null ? "exit" : text;
            }
            ParsedCommand line = ParsedCommand.firstOf(unread);
            String command = unread.substring(0, line.end());
            unread = unread.substring(line.end());
            commandLineNumber = linesRead + 1;
            linesRead += (int) command.lines().count();
            if (!line.words().isEmpty() || line.refusal() != null) {
                commands++;
                // The leading space keeps Spring Shell from handling "exit" itself.
                return " " + command;
            }
        }
        return null;
    }

    /** Runs one of salvo's commands. */
    int execute(List<String> words, boolean inBackground) {
        if (inBackground) {
            background.start(cli, words, caller, input, isInteractive);
            return ExitStatus.SUCCESS;
        }
        CommandThread thread = new CommandThread(caller.console());
        foreground = thread;
        onInterrupt = thread::stop;
        thread.start(cli, words, caller, caller.stdout(), caller.stderr());
        int exit = thread.status().join();
        foreground = null;
        FATAL.stream().filter(Signal::wasReceived).forEach(this::endBy);
        return thread.wasStopped() ? INTERRUPTED : exit;
    }

    /** Runs the text after a {@code !}. It cannot have a stdin that holds the shell's own commands. */
    int runScript(String text) {
        ForegroundScript started = new ForegroundScript(caller);
        script = started;
        // The terminal sends Ctrl+C to the script too, which may answer it and go on.
        CompletableFuture<Boolean> interrupt = new CompletableFuture<>();
        onInterrupt = () -> interrupt.complete(true);
        int exit = started.run(text, isInteractive);
        if (isInteractive && exit == INTERRUPTED) {
            // If the JVM handled the same Ctrl+C only after the next prompt, it would drop the keys typed so far.
            // The wait has a limit, since a script can also exit with this status by itself.
            interrupt.completeOnTimeout(false, 2, TimeUnit.SECONDS).join();
        }
        return exit;
    }

    /** Ctrl+C ends the wait, and not the commands. */
    int await(List<BackgroundJobs.Job> jobs) {
        CompletableFuture<Integer> done = BackgroundJobs.endOf(jobs);
        onInterrupt = () -> done.complete(INTERRUPTED);
        int exit = done.join();
        jobs.stream().filter(job -> job.status().isDone()).forEach(awaited::add);
        return exit;
    }

    /** The background commands that nobody has waited for yet, except those that the user has stopped. */
    List<BackgroundJobs.Job> unawaited() {
        return background.all().stream()
                .filter(job -> !awaited.contains(job) && !job.thread().wasStopped())
                .toList();
    }

    /** A script waits for its background commands. A user at a terminal is warned, and a second exit stops them. */
    int leave(int exit) {
        int running = background.running().size();
        if (isInteractive && running > 0 && warnedAtCommand != commands - 1) {
            warnedAtCommand = commands;
            caller.tell(running + (running == 1 ? " command is" : " commands are") + " still running in the background."
                    + " `wait` waits; leaving again stops, and `salvo resume` goes on later.");
            return status;
        }
        end.complete(isInteractive || exit != ExitStatus.SUCCESS ? exit : await(unawaited()));
        return exit;
    }

    void ended(int exit) {
        status = exit;
        if (exit == INTERRUPTED) {
            // Ctrl+C also discards the rest of a pasted text.
            unread = "";
        }
        if (exit != ExitStatus.SUCCESS && !isInteractive && !end.isDone()) {
            if (exit != ExitStatus.STDOUT_CLOSED && commands > 0) {
                caller.tell("the shell ends at line " + commandLineNumber + " of its commands, with status " + exit);
            }
            end.complete(exit);
        }
    }

    void failed(Throwable cause) {
        SalvoException failure = SalvoException.explained(cause);
        if (!failure.getMessage().isEmpty() && !end.isDone()) {
            caller.tell(failure.getMessage());
        }
        ended(failure.exitStatus());
    }

    Caller caller() {
        return caller;
    }

    void moveTo(Caller moved) {
        caller = moved;
    }

    int status() {
        return status;
    }

    void clearScreen() {
        input.clearScreen();
    }

    List<String> history() {
        return input.history();
    }
}
