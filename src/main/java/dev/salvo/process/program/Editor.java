package dev.salvo.process.program;

import dev.salvo.process.os.Child;
import dev.salvo.process.os.Spawner;
import dev.salvo.process.os.ThisProcess;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.Excerpt;
import dev.salvo.system.FileNames;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import dev.salvo.task.Signal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The user's text editor: {@code $VISUAL}, else {@code $EDITOR}, else vi. Either variable may hold options too. */
public final class Editor {
    private final String command;
    private final boolean hasTerminal;
    private final Caller caller;

    private Editor(String command, boolean hasTerminal, Caller caller) {
        this.command = command;
        this.hasTerminal = hasTerminal;
        this.caller = caller;
    }

    public static Editor of(Caller caller) {
        boolean hasTerminal =
                IntStream.of(Console.STDIN, Console.STDOUT, Console.STDERR).anyMatch(caller.console()::isTerminal);
        Optional<String> chosen = Stream.of("VISUAL", "EDITOR")
                .flatMap(name -> caller.variable(name).stream())
                .filter(value -> !value.isBlank())
                .findFirst();
        if (chosen.isEmpty() && !hasTerminal) {
            throw new UsageException("there is no terminal to edit on, and neither $VISUAL nor $EDITOR is set.");
        }
        return new Editor(chosen.orElse("vi"), hasTerminal, caller);
    }

    /** For messages. */
    public String name() {
        return Excerpt.quoted(command);
    }

    /** Waits for the editor, and tells whether it succeeded. */
    public boolean edit(Path file) {
        // salvo's stdout may go to a file, and is for the tasks' output alone.
        String script = command + " \"$1\"" + (hasTerminal ? " >" + ThisProcess.TERMINAL : "");
        Spawner spawner = Spawner.forCaller(caller);
        // Ctrl+C is the editor's to answer, though it reaches salvo and the shell between them too.
        Runnable restore = hasTerminal && caller.console().isProcessOwn() ? Signal.INT.handle(() -> {}) : () -> {};
        try {
            Child child = spawner.spawn(new Spawner.Request(
                    "/bin/sh",
                    List.of("sh", "-c", "trap : INT; " + script, "editor", FileNames.text(file)),
                    FileNames.text(caller.directory()),
                    Map.of(),
                    hasTerminal ? Spawner.Input.TERMINAL : Spawner.Input.EMPTY,
                    hasTerminal,
                    !hasTerminal));
            Child.Exit exit = child.await(new Messages(spawner, child));
            return exit.status() == 0 && exit.signal() == 0;
        } catch (IOException e) {
            throw SalvoException.systemError("cannot start the editor " + name(), e);
        } finally {
            restore.run();
        }
    }

    /** Passes on what an editor without a terminal prints, and ends one that turns out to need a terminal. */
    private final class Messages implements Child.Receiver {
        private final Spawner spawner;
        private final Child child;

        Messages(Spawner spawner, Child child) {
            this.spawner = spawner;
            this.child = child;
        }

        @Override
        public void output(int stream, byte[] bytes, int length) {
            try {
                caller.stderr().write(bytes, 0, length);
            } catch (IOException e) {
                // The edit does not depend on its messages.
            }
        }

        @Override
        public void stoppedForTerminal() {
            spawner.signal(-child.pid(), Signal.KILL);
        }
    }
}
