package dev.salvo.parameter;

import org.jspecify.annotations.Nullable;

/** Rows that stay ended once they have ended, and that end when their inputs are cancelled. */
public abstract class CancellableRows implements Rows {
    private final RowsContext context;
    private boolean hasEnded;

    protected CancellableRows(RowsContext context) {
        this.context = context;
    }

    /** Makes the next row, or returns null at the end. */
    protected abstract @Nullable Row produce();

    /** Passes over as many of the next {@code n} rows as can be passed without making them, and returns how many. */
    protected long jump(long n) {
        return 0;
    }

    @Override
    public final long skip(long n) {
        long jumped = n <= 0 || hasEnded || context.isCancelled() ? 0 : jump(n);
        return jumped + Rows.super.skip(n - jumped);
    }

    protected final RowsContext context() {
        return context;
    }

    @Override
    public final @Nullable Row next() {
        Row row = hasEnded || context.isCancelled() ? null : produce();
        // A row that was being merged during the cancel may be incomplete, so it is dropped.
        hasEnded = row == null || context.isCancelled();
        return hasEnded ? null : row;
    }
}
