package dev.salvo.parameter;

import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** All the rows, in another order. */
final class ReorderedRows extends SuppliedRows {
    private final Rows source;
    private final String option;
    private final IntFunction<IntUnaryOperator> orderForCount;
    private IntUnaryOperator order = IntUnaryOperator.identity();
    private @Nullable RowStore store;
    private int place;

    /** An order maps each place in the result to the index of the row that goes there. */
    ReorderedRows(Rows source, String option, IntFunction<IntUnaryOperator> orderForCount) {
        super(Supply.of(source));
        this.source = source;
        this.option = option;
        this.orderForCount = orderForCount;
    }

    @Override
    @Nullable
    Row produce() {
        if (store == null) {
            store = RowStore.drain(source, supply(), option, row -> {});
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
