package dev.salvo.parameter;

import dev.salvo.system.FileNames;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** What a chain of {@link Rows} shares with the {@link Inputs} behind it: why rows ended, and room on disk. */
final class Supply {
    private final Path temporaryFolder;
    private final List<ByteLog> logs = new CopyOnWriteArrayList<>();
    private volatile boolean isCancelled;
    private volatile boolean isCutOff;

    Supply(Path temporaryFolder) {
        this.temporaryFolder = temporaryFolder;
    }

    /** The supply behind {@code rows}, or a new one if they were made outside this package. */
    static Supply of(Rows rows) {
        return rows instanceof SuppliedRows supplied ? supplied.supply() : new Supply(FileNames.path("/tmp"));
    }

    ByteLog newLog() {
        ByteLog log = new ByteLog(temporaryFolder);
        logs.add(log);
        return log;
    }

    void cancel() {
        isCancelled = true;
    }

    boolean isCancelled() {
        return isCancelled;
    }

    void noteCutOff() {
        isCutOff = true;
    }

    /** Whether the rows ended before their input did. */
    boolean endedEarly() {
        return isCancelled || isCutOff;
    }

    void close() {
        cancel();
        logs.forEach(ByteLog::close);
    }
}
