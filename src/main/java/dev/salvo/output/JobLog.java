package dev.salvo.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.salvo.system.FileNames;
import dev.salvo.system.Json;
import dev.salvo.system.SalvoException;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.ParameterNames;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A JSON line per attempt, written as it ends. */
final class JobLog implements AutoCloseable {
    private final Path path;
    private final ParameterNames names;
    private final OutputStream file;

    /** @param continues whether to append to an earlier invocation's log rather than replace it */
    JobLog(Path path, ParameterNames names, boolean continues) {
        this.names = names;
        this.path = path;
        try {
            file = continues
                    ? Files.newOutputStream(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND)
                    : Files.newOutputStream(path);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    void add(AttemptEnded attempt) {
        byte[] line = (Json.write(attempt.fields(names)) + "\n").getBytes(US_ASCII);
        try {
            synchronized (file) {
                file.write(line);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private SalvoException failure(IOException cause) {
        return SalvoException.systemError("cannot write the job log " + FileNames.text(path), cause);
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }
}
