package dev.salvo.process;

import dev.salvo.host.FileNames;
import dev.salvo.host.Host;
import dev.salvo.host.SalvoException;
import dev.salvo.template.Command;
import dev.salvo.template.ShellWords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Turns a {@link Launch} into a process: its directory, its environment, and the program found on its PATH. */
final class Launcher {
    private static final String DEFAULT_PATH = "/usr/local/bin:/usr/bin:/bin";

    private final Spawner spawner;
    private final Host host;
    private final String runId;
    private final String runDirectory;
    private final boolean direct;
    private final boolean ownsTerminal;
    private final boolean callerKnowsDirectory;
    private final Map<String, String> programs = new ConcurrentHashMap<>();

    Launcher(Spawner spawner, Host host, String runId, Supervision rules, boolean direct) {
        this.spawner = spawner;
        this.host = host;
        this.runId = runId;
        this.runDirectory = FileNames.text(host.directory());
        this.direct = direct;
        this.ownsTerminal = rules.stdin() == Supervision.Stdin.TERMINAL
                && host.console().isProcessOwn()
                && ThisProcess.hasTerminal();
        this.callerKnowsDirectory =
                host.variable("PWD").map(this::isRunDirectory).orElse(true);
    }

    private boolean isRunDirectory(String name) {
        try {
            return Files.isSameFile(host.file(name), host.directory());
        } catch (IOException e) {
            return false;
        }
    }

    /** Whether tasks stay in the terminal's foreground with salvo, and so get its keys and signals directly. */
    boolean ownsTerminal() {
        return ownsTerminal;
    }

    /** The exception's message says what could not be done, and why. */
    Child launch(Launch launch, Start start, String slotLabel) throws IOException {
        Map<String, String> environment = new LinkedHashMap<>();
        String directory = runDirectory;
        if (launch.directory() != null) {
            directory = existingDirectory(launch.directory());
        }
        if (launch.directory() != null || !callerKnowsDirectory) {
            environment.put("PWD", directory);
        }
        environment.put(Supervisor.RUN_VARIABLE, runId);
        environment.put(Supervisor.TASK_VARIABLE, Long.toString(start.task()));
        environment.put("SALVO_SLOT", slotLabel);
        environment.put("SALVO_ATTEMPT", Integer.toString(start.attempt()));
        environment.putAll(launch.environment());

        Command command = launch.command();
        if (!command.plainWords().isEmpty()) {
            try {
                return spawn(command.plainWords(), directory, environment);
            } catch (IOException e) {
                // The shell has the last word, and gives the message and the status that users know.
            }
        }
        try {
            return spawn(command.argv(), directory, environment);
        } catch (IOException e) {
            throw new IOException(
                    "cannot run " + ShellWords.quote(command.argv().get(0)) + ": " + e.getMessage(), e);
        }
    }

    private String existingDirectory(String name) throws IOException {
        try {
            Path directory = host.file(name).toRealPath();
            if (name.isEmpty() || !Files.isDirectory(directory)) {
                throw new NotDirectoryException(name);
            }
            return FileNames.text(directory);
        } catch (IOException e) {
            throw new IOException("cannot change to " + ShellWords.quote(name) + ": " + SalvoException.reason(e), e);
        }
    }

    private Child spawn(List<String> argv, String directory, Map<String, String> environment) throws IOException {
        for (String word : argv) {
            if (word.indexOf('\0') >= 0) {
                throw new IOException("an argument holds a NUL byte");
            }
        }
        String name = argv.get(0);
        String program = name.indexOf('/') >= 0 ? name : find(name, directory, environment.get("PATH"));
        String stdin = ownsTerminal ? ThisProcess.TERMINAL : "/dev/null";
        try {
            return spawner.spawn(
                    new Spawner.Request(program, argv, directory, environment, stdin, direct, !ownsTerminal));
        } catch (IOException e) {
            programs.remove(name);
            throw e;
        }
    }

    /** Remembers what it finds, as a shell does, unless the answer depends on the task. */
    private String find(String name, String directory, @Nullable String taskPath) throws IOException {
        boolean sameForAll = taskPath == null;
        String known = sameForAll ? programs.get(name) : null;
        if (known != null) {
            return known;
        }
        String path = taskPath != null ? taskPath : host.environment().getOrDefault("PATH", DEFAULT_PATH);
        for (String folder : path.split(":", -1)) {
            sameForAll &= folder.startsWith("/");
            String candidate = (folder.isEmpty() ? "." : folder) + "/" + name;
            Path file = FileNames.resolve(FileNames.path(directory), candidate);
            if (Files.isExecutable(file) && Files.isRegularFile(file)) {
                if (sameForAll) {
                    programs.put(name, candidate);
                }
                return candidate;
            }
        }
        throw new IOException("command not found");
    }
}
