package dev.salvo.parameter.arrange;

import dev.salvo.parameter.CancellableRows;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.RowsContext;
import dev.salvo.system.UsageException;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Neighbouring rows merged. A full batch is returned without waiting for the row after it. */
final class BatchedRows extends CancellableRows {
    private final Rows source;
    private final int size;
    private final ToLongFunction<Row> bytesOfRow;
    private final long byteBudget;
    private final Consumer<String> notices;
    private boolean hasShrunk;
    private @Nullable Row pendingRow;
    private @Nullable UsageException fault;
    private long rowsMerged;
    private long batches;
    private volatile OptionalLong count = OptionalLong.empty();

    BatchedRows(Rows source, int size, ToLongFunction<Row> bytesOfRow, long byteBudget, Consumer<String> notices) {
        super(RowsContext.of(source));
        if (size < 1) {
            throw new IllegalArgumentException("a batch holds one row at least");
        }
        this.source = source;
        this.size = size;
        this.bytesOfRow = bytesOfRow;
        this.byteBudget = byteBudget;
        this.notices = notices;
    }

    @Override
    protected @Nullable Row produce() {
        RowMerger batch = new RowMerger("--batch", 0);
        long bytes = 0;
        Row row;
        while (batch.rows() < size && (row = take()) != null) {
            bytes += bytesOfRow.applyAsLong(row);
            if (bytes > byteBudget && batch.rows() > 0) {
                pendingRow = row;
                noteShrunk(batch.rows());
                break;
            }
            batch.add(row);
        }
        if (batch.rows() == 0 && fault != null) {
            throw fault;
        }
        rowsMerged += batch.rows();
        batches += Math.min(1, batch.rows());
        if (source.count().orElse(-1) == rowsMerged) {
            count = OptionalLong.of(batches);
        }
        return batch.rows() == 0 ? null : batch.merged(Set.of());
    }

    private void noteShrunk(long rows) {
        if (!hasShrunk) {
            hasShrunk = true;
            notices.accept("warning: task " + (batches + 1) + " gets " + rows + (rows == 1 ? " row" : " rows")
                    + ", not the " + size + " of -n: the system's limit on arguments allows no more."
                    + " The rest go to later tasks.");
        }
    }

    /** The next row. An input error is deferred until the rows before it have been returned. */
    private @Nullable Row take() {
        Row row = pendingRow;
        pendingRow = null;
        try {
            return row != null || fault != null ? row : source.next();
        } catch (UsageException e) {
            fault = e;
            return null;
        }
    }

    /** The byte budget can end any batch early, so the count is usually unknown until the last batch. */
    @Override
    public OptionalLong count() {
        OptionalLong rows = source.count();
        return size == 1 || rows.orElse(2) <= 1 ? rows : count;
    }
}
