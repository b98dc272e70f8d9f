package dev.salvo.parameter.arrange;

import dev.salvo.parameter.CancellableRows;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.RowsContext;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The first rows. The one after them is not waited for, so the input may be endless. */
final class LimitedRows extends CancellableRows {
    private final Rows source;
    private final int limit;
    private final AtomicLong taken = new AtomicLong();

    LimitedRows(Rows source, int limit) {
        super(RowsContext.of(source));
        this.source = source;
        this.limit = limit;
        context().noteLimit(this::isFilled);
    }

    private boolean isFilled() {
        return taken.get() == limit || source.countSoFar() >= limit;
    }

    @Override
    protected @Nullable Row produce() {
        Row row = taken.get() == limit ? null : source.next();
        if (row != null) {
            taken.incrementAndGet();
        }
        return row;
    }

    @Override
    protected long jump(long n) {
        long skipped = source.skip(Math.min(n, limit - taken.get()));
        taken.addAndGet(skipped);
        return skipped;
    }

    @Override
    public OptionalLong count() {
        // Read first, since the input may end at any moment, with more rows than the limit.
        OptionalLong all = source.count();
        return isFilled() ? OptionalLong.of(limit) : all;
    }
}
