package dev.salvo.parameter;

import org.jspecify.annotations.Nullable;

/** Rows that stay ended once they have ended, and that end when their inputs are cancelled. */
public abstract class CancellableRows implements Rows {
    private final RowsContext context;
    private boolean hasEnded;

    protected CancellableRows(RowsContext context) {
        this.context = context;
    }

    protected abstract @Nullable Row produce();

    protected final RowsContext context() {
        return context;
    }

    @Override
    public final @Nullable Row next() {
        Row row = hasEnded || context.isCancelled() ? null : produce();
        // A row that was merged while the cancel came may lack members, and must not pass for the whole one.
        hasEnded = row == null || context.isCancelled();
        return hasEnded ? null : row;
    }
}
