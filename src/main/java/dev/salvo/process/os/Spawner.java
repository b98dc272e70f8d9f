package dev.salvo.process.os;

import dev.salvo.system.Caller;
import dev.salvo.task.Signal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Starts processes and signals them. */
public interface Spawner {
    /** Forces the fallback when set to {@code portable}. */
    String CHOICE_VARIABLE = "SALVO_SPAWNER";

    /** A spawner that uses libc where that can be loaded, and {@link ProcessBuilder} elsewhere. */
    static Spawner forCaller(Caller caller) {
        boolean portable = caller.variable(CHOICE_VARIABLE).equals(Optional.of("portable")) || !Libc.isAvailable();
        return portable ? new PortableSpawner(caller.environment()) : new NativeSpawner(caller.environment());
    }

    /** What a child reads. */
    enum Input {
        EMPTY("/dev/null"),
        TERMINAL(ThisProcess.TERMINAL),
        /** salvo's own descriptor. */
        INHERITED(""),
        /** What is written to {@link Child#stdin}. */
        PIPE("");

        /** The file to open, if there is one. */
        final String file;

        Input(String file) {
            this.file = file;
        }
    }

    /**
     * What to start.
     *
     * @param program the file to execute, already looked up
     * @param directory absolute
     * @param environment added to the one that the spawner was made with
     * @param direct whether the child writes to salvo's own stdout and stderr
     * @param ownGroup false keeps it in salvo's process group, and so in the terminal's foreground
     */
    record Request(
            String program,
            List<String> argv,
            String directory,
            Map<String, String> environment,
            Input stdin,
            boolean direct,
            boolean ownGroup) {

        /** The same request, with the program and its arguments handed to another program. */
        public Request through(List<String> interpreter) {
            List<String> otherArgv = new ArrayList<>(interpreter);
            otherArgv.add(program);
            otherArgv.addAll(argv.subList(1, argv.size()));
            return new Request(otherArgv.get(0), otherArgv, directory, environment, stdin, direct, ownGroup);
        }
    }

    /** The exception's message is the system's reason. */
    Child spawn(Request request) throws IOException;

    /** As kill(2): a negative id is a process group. Returns whether there was anything to signal. */
    boolean signal(long id, Signal signal);

    boolean exists(long id);

    /** Whether {@link Request#ownGroup} is honoured. If not, a child's descendants must be signalled one by one. */
    default boolean makesGroups() {
        return true;
    }

    /** Stops this process, and returns once it has been continued. */
    void suspendSelf();

    /** Raises the open-file limit to {@code wanted} if need be and allowed, and returns the limit. */
    long openFileLimit(long wanted);

    /** Whether stdout is a pipe that has lost its reader. */
    boolean isStdoutClosed();

    /** Saves the controlling terminal's settings, and returns an action that restores them. */
    Runnable saveTerminal();
}
