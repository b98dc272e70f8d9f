package dev.salvo.output;

import dev.salvo.system.Bytes;
import dev.salvo.system.Console;
import dev.salvo.system.SalvoException;
import java.nio.file.Path;

/** Lines to print at the end of the run. There may be one for every task, so they spill to disk. */
final class DeferredLines implements AutoCloseable {
    private final OutputBuffer lines;

    DeferredLines(Path temporaryFolder) {
        lines = new OutputBuffer(temporaryFolder);
    }

    synchronized void add(String line) {
        byte[] bytes = Bytes.encode(line + "\n");
        lines.write(Console.STDERR, bytes, 0, bytes.length);
    }

    synchronized void printTo(Printer printer) {
        try {
            printer.print(lines::drainTo);
        } catch (SalvoException e) {
            // stderr has failed, so the failure cannot be reported.
        }
    }

    @Override
    public synchronized void close() {
        lines.close();
    }
}
