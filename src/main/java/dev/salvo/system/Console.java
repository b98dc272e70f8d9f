package dev.salvo.system;

import dev.salvo.system.terminal.FullScreen;
import java.util.Optional;
import java.util.OptionalInt;

/** What a {@link Caller}'s three streams are connected to: a terminal, a pipe, or only this JVM. */
public interface Console {
    int STDIN = 0;
    int STDOUT = 1;
    int STDERR = 2;

    /** Streams that exist only inside this JVM: no terminal, no signals, nothing for a task to inherit. */
    Console NONE = new Console() {};

    /** Whether the streams are this process's descriptors 0 to 2, and its signals are the command's to handle. */
    default boolean isProcessOwn() {
        return false;
    }

    /**
     * Registers what to do on a request to stop, which stands in for SIGTERM when a command has no signals of its own,
     * as in the shell's background. If the request has come already, {@code stop} runs at once.
     */
    default void whenAskedToStop(Runnable stop) {}

    default boolean isTerminal(int descriptor) {
        return false;
    }

    /** Whether output looks the same if salvo relays it: neither stream is a terminal, and the two are not merged. */
    default boolean canBeRelayedUnnoticed() {
        return false;
    }

    /** The terminal's width at this moment. */
    default OptionalInt columns(int descriptor) {
        return OptionalInt.empty();
    }

    /** None unless stdout is this process's terminal. */
    default Optional<FullScreen> fullScreen() {
        return Optional.empty();
    }

    /** False while salvo is a background job of its terminal. */
    default boolean isInForeground() {
        return true;
    }

    /** Whether stdout is another command's stdin, which may print on the same terminal at any time. */
    default boolean feedsPipeline() {
        return false;
    }
}
