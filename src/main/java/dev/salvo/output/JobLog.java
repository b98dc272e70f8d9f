package dev.salvo.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.salvo.output.records.RecordFile;
import dev.salvo.system.Json;
import dev.salvo.task.AttemptEnded;
import dev.salvo.task.ParameterNames;
import java.nio.file.Path;

/** A JSON line per attempt, written as it ends. */
final class JobLog implements AutoCloseable {
    private final ParameterNames names;
    private final RecordFile file;

    /** @param continues whether to append to an earlier invocation's log rather than replace it */
    JobLog(Path path, ParameterNames names, boolean continues) {
        this.names = names;
        file = new RecordFile("the job log", path, continues);
    }

    void add(AttemptEnded attempt) {
        byte[] line = (Json.write(attempt.fields(names)) + "\n").getBytes(US_ASCII);
        synchronized (file) {
            file.write(line, 0, line.length);
        }
    }

    @Override
    public void close() {
        file.close();
    }
}
