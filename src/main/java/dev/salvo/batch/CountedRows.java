package dev.salvo.batch;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.expand.Inputs;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A run's rows, whose number is known at the latest when the last has been read. */
public final class CountedRows implements Rows {
    private final Rows rows;
    private final Inputs inputs;
    private long read;
    private volatile long total = -1;
    private volatile boolean cancelled;

    public CountedRows(Rows rows, Inputs inputs) {
        this.rows = rows;
        this.inputs = inputs;
    }

    @Override
    public @Nullable Row next() {
        Row row = rows.next();
        if (row != null) {
            read++;
        } else if (!cancelled) {
            total = read;
        }
        return row;
    }

    @Override
    public long skip(long n) {
        long skipped = rows.skip(n);
        read += skipped;
        return skipped;
    }

    /** The position of the latest row, from 1. */
    long position() {
        return read;
    }

    @Override
    public OptionalLong count() {
        return total >= 0 ? OptionalLong.of(total) : rows.count();
    }

    /** Ends the rows early, even while the reader waits for stdin. */
    public void cancel() {
        cancelled = true;
        inputs.cancel();
    }
}
