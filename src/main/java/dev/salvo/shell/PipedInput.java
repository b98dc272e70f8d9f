package dev.salvo.shell;

import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.Console;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Commands from a pipe or a file, each run as soon as it has arrived. */
final class PipedInput implements CommandInput {
    private static final int LONGEST_COMMAND = 16 << 20;

    private final Caller caller;
    private final InputStream in;

    PipedInput(Caller caller) {
        this.caller = caller;
        this.in = new BufferedInputStream(caller.stdin());
    }

    @Override
    public @Nullable String read() {
        StringBuilder command = new StringBuilder();
        char open = 0;
        for (String line = readLine(); !line.isEmpty(); line = readLine()) {
            command.append(line);
            checkLength(command.length());
            // Only a line with the closing quote can end a quoted text, which spares splitting it again at each line.
            if (open == 0 || open == '\\' || line.indexOf(open) >= 0) {
                open = ParsedCommand.firstOf(command.toString()).openQuote();
            }
            if (open == 0) {
                break;
            }
        }
        return command.isEmpty() ? null : command.toString();
    }

    /** With its line break; empty at the end. */
    private String readLine() {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try {
            for (int b = in.read(); b >= 0; b = b == '\n' ? -1 : in.read()) {
                if (b == 0) {
                    throw new UsageException("the commands hold a NUL byte. If they are UTF-16, save them as UTF-8.");
                }
                line.write(b);
                checkLength(line.size());
            }
        } catch (IOException e) {
            throw SalvoException.systemError("cannot read commands from stdin", e);
        }
        return Bytes.decodeDocument(line.toByteArray());
    }

    private static void checkLength(int length) {
        if (length > LONGEST_COMMAND) {
            throw new UsageException("a command is longer than 16 MiB. Put its values in a file, after ::::.");
        }
    }

    @Override
    public OutputStream backgroundOutput(int descriptor, String label) {
        return descriptor == Console.STDOUT ? caller.stdout() : caller.stderr();
    }

    @Override
    public List<String> history() {
        return List.of();
    }

    @Override
    public void close() {
        // Stdin is the caller's.
    }
}
