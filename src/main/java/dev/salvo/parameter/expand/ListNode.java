package dev.salvo.parameter.expand;

import dev.salvo.parameter.ListItem;
import dev.salvo.parameter.RowLimit;
import dev.salvo.parameter.Value;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Values and ranges from the command line. */
final class ListNode implements SourceNode {
    private final List<ListItem> items;
    private final int column;

    /** The index of each item's first value, and then the number of all values. Empty items are left out. */
    private final long[] starts;

    ListNode(List<ListItem> items, int column) {
        this.items = items.stream().filter(item -> item.count() > 0).toList();
        this.column = column;
        starts = new long[this.items.size() + 1];
        for (int i = 0; i < this.items.size(); i++) {
            long count = this.items.get(i).count();
            if (count > RowLimit.MAX_ROWS - starts[i]) {
                throw RowLimit.tooManyRows("parameter " + (column + 1) + " makes");
            }
            starts[i + 1] = starts[i] + count;
        }
    }

    @Override
    public List<Integer> columns() {
        return List.of(column);
    }

    @Override
    public long count() {
        return starts[items.size()];
    }

    @Override
    public RowCursor open(long first) {
        return new ListCursor(first);
    }

    private final class ListCursor implements RowCursor {
        private long index;
        private int itemIndex;
        private @Nullable LongFunction<String> values;

        ListCursor(long first) {
            index = first;
            int found = Arrays.binarySearch(starts, first);
            itemIndex = found >= 0 ? found : -found - 2;
        }

        @Override
        public Step advance(Value[] row) {
            if (itemIndex == items.size()) {
                return Step.END;
            }
            ListItem item = items.get(itemIndex);
            if (item instanceof ListItem.Words list) {
                row[column] = new Value.Many(list.words());
            } else {
                values = values == null ? item.values() : values;
                row[column] = new Value.One(values.apply(index - starts[itemIndex]));
            }
            if (++index == starts[itemIndex + 1]) {
                itemIndex++;
                values = null;
            }
            return Step.ROW;
        }
    }
}
