package dev.salvo.parameter.expand;

import dev.salvo.parameter.Item;
import dev.salvo.parameter.RowLimit;
import dev.salvo.parameter.Value;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Values and ranges from the command line. */
final class ListNode implements SourceNode {
    private final List<Item> items;
    private final int column;
    private final long count;

    ListNode(List<Item> items, int column) {
        this.items = items;
        this.column = column;
        long total = 0;
        for (Item item : items) {
            if (item.count() > RowLimit.MAX_ROWS - total) {
                throw RowLimit.tooManyRows("parameter " + (column + 1) + " makes");
            }
            total += item.count();
        }
        this.count = total;
    }

    @Override
    public List<Integer> columns() {
        return List.of(column);
    }

    @Override
    public long count() {
        return count;
    }

    @Override
    public RowCursor open() {
        return new RowCursor() {
            private final Iterator<Item> remaining = items.iterator();
            private @Nullable LongFunction<String> values;
            private long index;
            private long end;

            @Override
            public Step advance(Value[] row) {
                while (values == null || index >= end) {
                    if (!remaining.hasNext()) {
                        return Step.END;
                    }
                    Item item = remaining.next();
                    if (item instanceof Item.Words list) {
                        row[column] = new Value.Many(list.words());
                        return Step.ROW;
                    }
                    values = item.values();
                    index = 0;
                    end = item.count();
                }
                row[column] = new Value.One(values.apply(index++));
                return Step.ROW;
            }
        };
    }
}
