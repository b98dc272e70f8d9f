package dev.salvo.shell;

import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a session's commands come from. */
interface CommandInput extends AutoCloseable {
    /** One or more whole commands, or null at the end. A command is only cut short by the end of a pipe. */
    @Nullable
    String read();

    /** Where a background command's stdout or stderr goes. On a terminal, each line starts with {@code label}. */
    OutputStream backgroundOutput(int descriptor, String label);

    /** The lines entered so far, the oldest first. */
    List<String> history();

    /** Does nothing without a terminal. */
    default void clearScreen() {}

    @Override
    void close();
}
