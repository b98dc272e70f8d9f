package dev.salvo.parameter;

import dev.salvo.parameter.recording.ByteLog;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The state that a chain of {@link Rows} shares with its inputs: why the rows ended, and their temporary files. */
public final class RowsContext {
    private final Path temporaryFolder;
    private final List<ByteLog> logs = new CopyOnWriteArrayList<>();
    private volatile boolean isCancelled;
    private volatile boolean isCutOff;
    private volatile @Nullable BooleanSupplier isLimitFilled;

    public RowsContext(Path temporaryFolder) {
        this.temporaryFolder = temporaryFolder;
    }

    /** The context behind {@code rows}, which must be unwrapped {@link CancellableRows}. */
    public static RowsContext of(Rows rows) {
        return ((CancellableRows) rows).context();
    }

    public ByteLog newLog() {
        ByteLog log = new ByteLog(temporaryFolder);
        logs.add(log);
        return log;
    }

    public void cancel() {
        isCancelled = true;
    }

    boolean isCancelled() {
        return isCancelled;
    }

    public void noteCutOff() {
        isCutOff = true;
    }

    /** Whether the rows ended before their input did. */
    public boolean endedEarly() {
        return isCancelled || isCutOff;
    }

    /** Notes that the rows end at a limit, and how to tell that the input so far is enough to reach it. */
    public void noteLimit(BooleanSupplier isFilled) {
        isLimitFilled = isFilled;
    }

    public boolean isLimitFilled() {
        BooleanSupplier isFilled = isLimitFilled;
        return isFilled != null && isFilled.getAsBoolean();
    }

    public void close() {
        cancel();
        logs.forEach(ByteLog::close);
    }
}
