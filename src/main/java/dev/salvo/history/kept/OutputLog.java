package dev.salvo.history.kept;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where one run's blocks of {@link OutputEntries} are stored. Reading takes no lock. Failures are {@link SalvoException}s. */
public interface OutputLog extends AutoCloseable {
    /** Returns once the blocks would survive a power cut, if {@code sync} is set. */
    void append(List<byte[]> blocks, boolean sync);

    /** The positions of the whole blocks, in order. */
    List<Long> positions();

    byte[] read(long position);

    /** Replaces the one extra block, which has what the running attempts have written so far. Null removes it. */
    void setRunning(byte @Nullable [] block);

    byte @Nullable [] running();

    /** Replaces all output with a note of why it is gone. */
    void drop(Keeping why);

    /** Where the output is, for messages. */
    String name();

    @Override
    void close();
}
