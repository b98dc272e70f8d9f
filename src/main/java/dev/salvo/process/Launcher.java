package dev.salvo.process;

import dev.salvo.process.os.Child;
import dev.salvo.process.os.Niceness;
import dev.salvo.process.os.Spawner;
import dev.salvo.process.os.ThisProcess;
import dev.salvo.system.Caller;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.Launch;
import dev.salvo.task.Outcome;
import dev.salvo.template.shell.Command;
import dev.salvo.template.shell.ShellFamily;
import dev.salvo.template.shell.ShellWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a {@link Launch} into a process: its directory, its environment, and the program found on its PATH. */
final class Launcher {
    static final String DEFAULT_PATH = "/usr/local/bin:/usr/bin:/bin";

    /** posix_spawn cannot make a child ignore a signal, so a shell does it. The program that it runs inherits that. */
    private static final List<String> IGNORING_CTRL_C = List.of("/bin/sh", "-c", "trap '' INT; exec \"$@\"", "salvo");

    private final Spawner spawner;
    private final Caller caller;
    private final AtomicBoolean hasWarned = new AtomicBoolean();
    private final String runId;
    private final String runDirectory;
    private final boolean direct;
    private final boolean createsDirectories;
    private final boolean ownsTerminal;
    private final boolean ignoresCtrlC;
    private final Spawner.Input stdin;
    private final @Nullable Niceness niceness;
    private final boolean inheritedPwdIsRight;
    private final boolean hasBashEnv;
    private final Map<String, String> programCache = new ConcurrentHashMap<>();

    Launcher(Spawner spawner, Caller caller, String runId, Supervision rules, boolean direct) {
        this.spawner = spawner;
        this.caller = caller;
        this.runId = runId;
        this.runDirectory = FileNames.text(caller.directory());
        this.direct = direct;
        this.createsDirectories = rules.createsDirectories();
        this.ownsTerminal = rules.stdin() != Supervision.Stdin.EMPTY
                && caller.console().isProcessOwn()
                && ThisProcess.hasTerminal();
        boolean inherits =
                rules.stdin() == Supervision.Stdin.INHERITED && caller.console().isProcessOwn();
        this.ignoresCtrlC = inherits && ownsTerminal && rules.interruptSteps().get(0) == Supervision.Step.START_NO_MORE;
        boolean readsTerminal = ownsTerminal && rules.stdin() == Supervision.Stdin.TERMINAL;
        this.stdin = inherits ? Spawner.Input.INHERITED : readsTerminal ? Spawner.Input.TERMINAL : Spawner.Input.EMPTY;
        int nice = rules.fitting().nice();
        this.niceness = nice == 0 ? null : new Niceness(nice, spawner);
        this.hasBashEnv = caller.variable("BASH_ENV").isPresent();
        this.inheritedPwdIsRight =
                caller.variable("PWD").map(this::isRunDirectory).orElse(true);
    }

    private boolean isRunDirectory(String name) {
        try {
            return Files.isSameFile(caller.file(name), caller.directory());
        } catch (IOException e) {
            return false;
        }
    }

    /** Whether tasks stay in the terminal's foreground with salvo, and so get its keys and signals directly. */
    boolean ownsTerminal() {
        return ownsTerminal;
    }

    /** Whether the tasks get Ctrl+C straight from the terminal. */
    boolean tasksReceiveCtrlC() {
        return ownsTerminal && !ignoresCtrlC;
    }

    /** The exception's message says what could not be done, and why. */
    Child launch(Launch launch, AttemptStarted start, String slotLabel, boolean pipedStdin) throws IOException {
        Map<String, String> environment = new LinkedHashMap<>();
        String directory = runDirectory;
        if (launch.directory() != null) {
            directory = existingDirectory(launch.directory());
        }
        if (launch.directory() != null || !inheritedPwdIsRight) {
            environment.put("PWD", directory);
        }
        environment.put(Supervisor.RUN_VARIABLE, runId);
        environment.put(Supervisor.TASK_VARIABLE, Long.toString(start.task()));
        environment.put("SALVO_SLOT", slotLabel);
        environment.put("SALVO_ATTEMPT", Integer.toString(start.attempt()));
        environment.putAll(launch.environment());

        Command command = launch.command();
        if (command.warning() != null && !hasWarned.getAndSet(true)) {
            caller.tell("warning: " + command.warning() + ".");
        }
        if (!command.plainWords().isEmpty() && !ignoresCtrlC && !readsStartupFile(command)) {
            try {
                return spawn(command.plainWords(), directory, environment, pipedStdin);
            } catch (IOException e) {
                if (RoomWait.isNoRoom(e)) {
                    throw e;
                }
                // Fall back to the shell, which gives the error message and exit status that users expect.
            }
        }
        try {
            return spawn(command.argv(), directory, environment, pipedStdin);
        } catch (IOException e) {
            throw new IOException(
                    "cannot run " + ShellWords.quote(command.argv().get(0)) + ": " + e.getMessage(), e);
        }
    }

    /** The file that BASH_ENV names may define a function or a PATH for the command, so bash has to run. */
    private boolean readsStartupFile(Command command) {
        return hasBashEnv && ShellFamily.of(command.argv().get(0)) == ShellFamily.BASH;
    }

    private String existingDirectory(String name) throws IOException {
        try {
            if (createsDirectories && !Files.exists(caller.file(name))) {
                Files.createDirectories(caller.file(name));
            }
            Path directory = caller.file(name).toRealPath();
            if (name.isEmpty() || !Files.isDirectory(directory)) {
                throw new NotDirectoryException(name);
            }
            return FileNames.text(directory);
        } catch (IOException e) {
            throw new IOException("cannot change to " + ShellWords.quote(name) + ": " + SalvoException.reason(e), e);
        }
    }

    private Child spawn(List<String> argv, String directory, Map<String, String> environment, boolean pipedStdin)
            throws IOException {
        for (String word : argv) {
            if (word.indexOf('\0') >= 0) {
                throw new IOException("an argument holds a NUL byte");
            }
        }
        String name = argv.get(0);
        String program = name.indexOf('/') >= 0 ? name : find(name, directory, environment.get("PATH"));
        Spawner.Request request = new Spawner.Request(
                program, argv, directory, environment, pipedStdin ? Spawner.Input.PIPE : stdin, direct, !ownsTerminal);
        if (niceness != null) {
            request = niceness.applyTo(request);
        }
        try {
            return spawner.spawn(ignoresCtrlC ? request.through(IGNORING_CTRL_C) : request);
        } catch (IOException e) {
            programCache.remove(name);
            throw e;
        }
    }

    /** Remembers what it finds, as a shell does, unless the answer depends on the task. */
    private String find(String name, String directory, @Nullable String taskPath) throws IOException {
        boolean sameForAll = taskPath == null;
        String known = sameForAll ? programCache.get(name) : null;
        if (known != null) {
            return known;
        }
        String path = taskPath != null ? taskPath : caller.environment().getOrDefault("PATH", DEFAULT_PATH);
        for (String folder : path.split(":", -1)) {
            sameForAll &= folder.startsWith("/");
            String candidate = (folder.isEmpty() ? "." : folder) + "/" + name;
            Path file = FileNames.resolve(FileNames.path(directory), candidate);
            if (Files.isExecutable(file) && Files.isRegularFile(file)) {
                if (sameForAll) {
                    programCache.put(name, candidate);
                }
                return candidate;
            }
        }
        throw new IOException(isOnPath(name, path, directory) ? "Permission denied" : Outcome.NOT_ON_PATH);
    }

    private static boolean isOnPath(String name, String path, String directory) {
        return Stream.of(path.split(":", -1))
                .map(folder ->
                        FileNames.resolve(FileNames.path(directory), (folder.isEmpty() ? "." : folder) + "/" + name))
                .anyMatch(Files::isRegularFile);
    }
}
