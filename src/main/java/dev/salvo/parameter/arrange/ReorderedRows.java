package dev.salvo.parameter.arrange;

import dev.salvo.parameter.CancellableRows;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.RowsContext;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** All the rows, in another order. */
final class ReorderedRows extends CancellableRows {
    private final Rows source;
    private final String option;
    private final IntFunction<IntUnaryOperator> orderForCount;
    private IntUnaryOperator order = IntUnaryOperator.identity();
    private @Nullable RowStore store;
    private int place;

    /** An order maps each place in the result to the index of the row that goes there. */
    ReorderedRows(Rows source, String option, IntFunction<IntUnaryOperator> orderForCount) {
        super(RowsContext.of(source));
        this.source = source;
        this.option = option;
        this.orderForCount = orderForCount;
    }

    @Override
    protected @Nullable Row produce() {
        if (store == null) {
            store = RowStore.drain(source, context(), option, row -> {});
            if (store == null) {
                return null;
            }
            order = orderForCount.apply(store.count());
        }
        return place < store.count() ? store.get(order.applyAsInt(place++)) : null;
    }

    @Override
    public OptionalLong count() {
        return source.count();
    }
}
