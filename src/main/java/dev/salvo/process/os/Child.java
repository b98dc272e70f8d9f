package dev.salvo.process.os;

import dev.salvo.task.Outcome;
import dev.salvo.task.ResourceUsage;
import java.io.OutputStream;
import java.time.Duration;

/** A started process. */
public interface Child {
    /** How long output is still read after the exit, for background processes such as {@code >(tee log)}. */
    Duration LINGER = Duration.ofMillis(250);

    /** The most that a pipe can hold, and so the most that an exited process can have left unread. */
    int MAX_PIPE_BYTES = 1 << 20;

    long pid();

    /** The writing end of a {@link Spawner.Input#PIPE}, which the caller must close. */
    OutputStream stdin();

    /** To be used instead of {@link #stdin}, for large amounts. */
    default BlockPipe stdinForBlock() {
        return new BlockPipe(stdin());
    }

    /** Passes on the output until the process has exited. Called once, on the thread that started it. */
    Exit await(Receiver receiver);

    /** Never throws. */
    interface Receiver {
        void output(int stream, byte[] bytes, int length);

        /** Whether what background children write after the exit is to reach salvo's own stdout and stderr. */
        default boolean takesLateOutput() {
            return false;
        }

        /** The system has stopped the process for touching the terminal from the background. */
        void stoppedForTerminal();
    }

    /** With {@code outputStillHeld}, a background process still had the output open when reading stopped. */
    record Exit(int status, int signal, ResourceUsage usage, boolean outputStillHeld) {
        public Outcome outcome() {
            return new Outcome(status == 0 ? Outcome.Status.SUCCEEDED : Outcome.Status.FAILED, status, signal, "");
        }
    }
}
