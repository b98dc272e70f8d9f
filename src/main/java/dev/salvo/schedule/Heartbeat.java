package dev.salvo.schedule;

import dev.salvo.system.Bytes;
import dev.salvo.system.Caller;
import dev.salvo.system.PrivateFiles;
import dev.salvo.system.SalvoException;
import dev.salvo.system.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;

/** A file that is touched every second, so that a health check can test its age without starting a JVM. */
final class Heartbeat implements AutoCloseable {
    private final Path file;

    /** Refuses a file that is not empty, because the file is deleted at the end. */
    Heartbeat(String name, Caller caller) {
        file = caller.file(name);
        try {
            if (Files.exists(file) && !(Files.isRegularFile(file) && Files.size(file) == 0)) {
                throw new UsageException(
                        "--heartbeat '" + Bytes.printable(name) + "' exists and is not an empty file. Name a new one.");
            }
            touch();
        } catch (IOException e) {
            throw new UsageException(
                    "cannot write to --heartbeat '" + Bytes.printable(name) + "': " + SalvoException.reason(e), e);
        }
    }

    private void touch() throws IOException {
        Files.write(file, new byte[0], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
    }

    void beat() {
        try {
            touch();
        } catch (IOException e) {
            // The health check will see that the file is stale.
        }
    }

    @Override
    public void close() {
        PrivateFiles.deleteQuietly(file);
    }
}
