package dev.salvo.process;

import dev.salvo.system.PrivateFiles;
import dev.salvo.task.AttemptStarted;
import dev.salvo.task.TaskListener;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Records each slot's latest process, for {@link OrphanedTasks}. The file is never synced, because the processes do not
 * outlive a crash of the machine.
 */
public final class SlotPidFile implements TaskListener, AutoCloseable {
    private static final int ENTRY_BYTES = 3 * Long.BYTES;

    /** Process ids are reused, so a process matches an entry only if it started at about the recorded time. */
    private static final long START_TOLERANCE_MILLIS = 3000;

    private final Optional<Path> path;
    private @Nullable FileChannel file;

    public SlotPidFile(Optional<Path> path) {
        this.path = path;
    }

    @Override
    public void spawned(AttemptStarted start, long pid) {
        ByteBuffer entry = ByteBuffer.allocate(ENTRY_BYTES);
        entry.putLong(pid).putLong(start.task()).putLong(System.currentTimeMillis());
        try {
            if (path.isPresent()) {
                opened(path.get()).write(entry.flip(), (start.slot() - 1L) * ENTRY_BYTES);
            }
        } catch (IOException e) {
            // The task can still be found by its environment, and the ledger reports a full disk.
        }
    }

    /** Opened at the first spawn, because the previous invocation's entries must be read before they are erased. */
    private synchronized FileChannel opened(Path location) throws IOException {
        if (file == null) {
            file = PrivateFiles.open(
                    location,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.TRUNCATE_EXISTING);
        }
        return file;
    }

    @Override
    public synchronized void close() {
        if (file != null) {
            PrivateFiles.closeQuietly(file);
            path.ifPresent(PrivateFiles::deleteQuietly);
        }
    }

    /** The task number of each recorded process that still exists, by process id. */
    static Map<Long, Long> read(Path file) {
        Map<Long, Long> taskByProcess = new HashMap<>();
        try {
            ByteBuffer entries = ByteBuffer.wrap(Files.readAllBytes(file));
            while (entries.remaining() >= ENTRY_BYTES) {
                long pid = entries.getLong();
                long task = entries.getLong();
                long startMillis = entries.getLong();
                ProcessHandle.of(pid)
                        .flatMap(process -> process.info().startInstant())
                        .filter(start -> Math.abs(start.toEpochMilli() - startMillis) < START_TOLERANCE_MILLIS)
                        .ifPresent(start -> taskByProcess.put(pid, task));
            }
        } catch (IOException e) {
            // No file: the run was killed before its first task.
        }
        return taskByProcess;
    }
}
