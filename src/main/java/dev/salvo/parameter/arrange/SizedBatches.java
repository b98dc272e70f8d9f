package dev.salvo.parameter.arrange;

import dev.salvo.parameter.CancellableRows;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.RowsContext;
import dev.salvo.parameter.Value;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Neighbouring rows merged up to a {@link CommandLimit}. A full batch does not wait for the row after it. */
final class SizedBatches extends CancellableRows {
    /** The system counts a pointer for each argument, beside its text. */
    private static final int POINTER_BYTES = 8;

    private final Rows source;
    private final int maxRows;
    private final CommandLimit limit;
    private final long systemBytes;
    private final CommandSize size;
    private @Nullable Row pendingRow;
    private @Nullable UsageException fault;
    private long rowsMerged;
    private long batches;
    private volatile OptionalLong count = OptionalLong.empty();

    SizedBatches(Rows source, int maxRows, CommandLimit limit, long systemBytes, CommandSize size) {
        super(RowsContext.of(source));
        this.source = source;
        this.maxRows = maxRows;
        this.limit = limit;
        this.systemBytes = systemBytes;
        this.size = size;
    }

    @Override
    protected @Nullable Row produce() {
        RowMerger batch = new RowMerger("a batch", 0);
        if (fault == null) {
            try {
                fill(batch);
            } catch (UsageException e) {
                fault = e;
            }
        }
        if (fault != null && (batch.rows() == 0 || limit.isStrict())) {
            throw fault;
        }
        boolean isEmptyRun = batch.rows() == 0
                && batches == 0
                && limit.runsWithoutRows()
                && !context().endedEarly();
        rowsMerged += batch.rows();
        batches += batch.rows() > 0 || isEmptyRun ? 1 : 0;
        if (source.count().orElse(-1) == rowsMerged) {
            count = OptionalLong.of(batches);
        }
        if (isEmptyRun) {
            return new Row(List.of(new Value.Many(List.of())));
        }
        return batch.rows() == 0 ? null : batch.merged(Set.of());
    }

    private void fill(RowMerger batch) {
        long bytes = 0;
        long pointers = 0;
        Row row;
        while (batch.rows() < maxRows && (row = take()) != null) {
            bytes += batch.rows() == 0 ? size.alone(row) : size.added(row);
            pointers += (long) POINTER_BYTES * row.texts().size();
            if (bytes > limit.bytes() || (bytes + pointers > systemBytes && batch.rows() > 0)) {
                checkCanWait(row, batch.rows());
                pendingRow = row;
                return;
            }
            batch.add(row);
        }
    }

    /** Throws unless a row that its batch has no room for may start the next batch. */
    private void checkCanWait(Row row, int rowsBefore) {
        String values = Excerpt.quoted(String.join(" ", row.texts()));
        long alone = size.alone(row);
        if (alone > limit.bytes()) {
            throw new UsageException("the command for " + values + " takes " + alone + " bytes, and the limit is "
                    + limit.bytes() + ". Raise the limit with -s, or check what separates the values.");
        } else if (limit.isStrict() && maxRows != CommandLimit.ANY_ROWS) {
            throw new UsageException("task " + (batches + 1) + " has no room for " + values + " within "
                    + limit.bytes() + " bytes. Raise the limit with -s, or give each task " + rowsBefore
                    + " at most, and not " + maxRows + ".");
        }
    }

    private @Nullable Row take() {
        Row row = pendingRow;
        pendingRow = null;
        return row != null ? row : source.next();
    }

    /** The limit can end any batch early, so the count is usually unknown until the last batch. */
    @Override
    public OptionalLong count() {
        OptionalLong rows = source.count();
        return maxRows == 1 && rows.orElse(0) > 0 ? rows : count;
    }
}
