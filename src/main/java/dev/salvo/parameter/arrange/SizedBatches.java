package dev.salvo.parameter.arrange;

import dev.salvo.parameter.CancellableRows;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.RowsContext;
import dev.salvo.parameter.Value;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Neighbouring rows merged up to a {@link CommandLimit}. If the limit spreads the last batch over several slots, each
 * batch waits for the row after it, which shows that it is not the last.
 */
final class SizedBatches extends CancellableRows {
    /** The system counts a pointer for each argument, beside its text. */
    private static final int POINTER_BYTES = 8;

    private final Rows source;
    private final int maxRows;
    private final CommandLimit limit;
    private final long systemBytes;
    private final CommandSize size;
    private final Queue<List<Row>> lastBatches = new ArrayDeque<>();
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
        List<Row> batch = lastBatches.isEmpty() ? nextBatch() : lastBatches.remove();
        boolean isEmptyRun = batch.isEmpty()
                && batches == 0
                && limit.runsWithoutRows()
                && !context().endedEarly();
        rowsMerged += batch.size();
        batches += !batch.isEmpty() || isEmptyRun ? 1 : 0;
        if (source.count().orElse(-1) == rowsMerged) {
            count = OptionalLong.of(batches);
        }
        if (isEmptyRun) {
            return new Row(List.of(new Value.Many(List.of())));
        }
        return batch.isEmpty() ? null : merged(batch);
    }

    private List<Row> nextBatch() {
        List<Row> batch = new ArrayList<>();
        if (fault == null) {
            try {
                fill(batch);
                if (limit.spreadOver() > 1 && batch.size() > 1 && (pendingRow = take()) == null) {
                    return spread(batch);
                }
            } catch (UsageException e) {
                fault = e;
            }
        }
        if (fault != null && (batch.isEmpty() || limit.isStrict())) {
            throw fault;
        }
        return batch;
    }

    /** Divides the last rows into equal batches, but for the final one, and returns the first. */
    private List<Row> spread(List<Row> rows) {
        int share = (rows.size() - 1) / limit.spreadOver() + 1;
        for (int start = 0; start < rows.size(); start += share) {
            lastBatches.add(rows.subList(start, Math.min(rows.size(), start + share)));
        }
        count = OptionalLong.of(batches + lastBatches.size());
        return lastBatches.remove();
    }

    private Row merged(List<Row> batch) {
        if (limit.keepsRowOrder()) {
            List<String> texts = new ArrayList<>();
            batch.forEach(row -> texts.addAll(row.texts()));
            return Row.fitted(texts, batch.get(0).values().size());
        }
        RowMerger merger = new RowMerger("a batch", 0);
        batch.forEach(merger::add);
        return merger.merged(Set.of());
    }

    private void fill(List<Row> batch) {
        long bytes = 0;
        long pointers = 0;
        Row row;
        while (batch.size() < maxRows && (row = take()) != null) {
            bytes += batch.isEmpty() ? size.alone(row) : size.added(row);
            pointers += (long) POINTER_BYTES * row.texts().size();
            if (bytes > limit.bytes() || (bytes + pointers > systemBytes && !batch.isEmpty())) {
                checkCanWait(row, batch.size());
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
