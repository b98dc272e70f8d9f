package dev.salvo.task;

import dev.salvo.system.ExitStatus;
import java.util.Locale;

/**
 * How one attempt ends. A failing command is a result, not an exception.
 *
 * @param exit the exit status, or {@link #NO_EXIT}
 * @param signal the signal that killed it, or 0. Kept apart from {@code exit}: a command may itself exit with 128 + N
 * @param reason salvo's own explanation, such as a timeout, or empty
 */
public record Outcome(Status status, int exit, int signal, String reason) {
    public static final int NO_EXIT = -1;

    /** How the reason ends if the PATH holds no such program. */
    public static final String NOT_ON_PATH = "command not found";

    private static final int NOT_FOUND = 127;
    private static final int ABORT = 255;

    public enum Status {
        SUCCEEDED,
        FAILED,
        TIMED_OUT,
        /** salvo ended it, or could not deliver its output. Neither a success nor the task's fault. */
        INTERRUPTED,
        NOT_STARTED,
        /** A value could not be put into the command as text. */
        REFUSED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static Outcome of(Status status, String reason) {
        return new Outcome(status, NO_EXIT, 0, reason);
    }

    public boolean succeeded() {
        return status == Status.SUCCEEDED;
    }

    public boolean isFailure() {
        return status != Status.SUCCEEDED && status != Status.INTERRUPTED;
    }

    /** Whether the command could not start, was killed, or exited with 255, by which it asks xargs to stop. */
    public boolean isAbort() {
        return status == Status.NOT_STARTED || (status == Status.FAILED && (signal != 0 || exit == ABORT));
    }

    /** Whether the command could not start because its program, or that program's interpreter, does not exist. */
    public boolean lacksProgram() {
        return status == Status.NOT_STARTED
                && (reason.endsWith(NOT_ON_PATH) || reason.endsWith("No such file or directory"));
    }

    public Outcome as(Status other, String otherReason) {
        return new Outcome(other, exit, signal, otherReason);
    }

    /** As a shell would put it in {@code $?}: 128 + N after a signal, and 127 for what never started. */
    public int shellStatus() {
        return signal != 0 ? ExitStatus.afterSignal(signal) : exit == NO_EXIT ? NOT_FOUND : exit;
    }

    /** A short description for messages, such as "exit 1". */
    public String describe() {
        if (!reason.isEmpty()) {
            return reason;
        }
        return signal != 0 ? "killed by " + Signal.nameOf(signal) : "exit " + exit;
    }
}
