package dev.salvo.output;

import dev.salvo.system.Bytes;
import dev.salvo.system.Console;
import dev.salvo.system.SalvoException;
import java.nio.file.Path;

/** Lines for the end of the run, of which there may be one for every task; so beyond a few they wait on disk. */
final class ClosingLines implements AutoCloseable {
    private final Backlog lines;

    ClosingLines(Path temporaryFolder) {
        lines = new Backlog(temporaryFolder);
    }

    synchronized void add(String line) {
        byte[] bytes = Bytes.encode(line + "\n");
        lines.write(Console.STDERR, bytes, 0, bytes.length);
    }

    synchronized void printTo(Screen screen) {
        try {
            screen.print(lines::drainTo);
        } catch (SalvoException e) {
            // With stderr gone there is nobody left to tell.
        }
    }

    @Override
    public synchronized void close() {
        lines.close();
    }
}
