package dev.salvo.parameter.arrange;

import dev.salvo.parameter.Row;
import dev.salvo.parameter.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Gathers rows into one whose columns are lists. */
final class RowMerger {
    /** Roughly what a string and its place in a list take, beside the characters. */
    private static final int ITEM_BYTES = 64;

    private final List<List<String>> columns = new ArrayList<>();
    private final String option;
    private long memory;
    private int rows;

    /** {@code memoryInUse} is the number of bytes that the caller already holds. */
    RowMerger(String option, long memoryInUse) {
        this.option = option;
        this.memory = memoryInUse;
    }

    int rows() {
        return rows;
    }

    void add(Row row) {
        for (int i = 0; i < row.values().size(); i++) {
            if (i == columns.size()) {
                columns.add(new ArrayList<>());
            }
            for (String item : row.values().get(i).items()) {
                columns.get(i).add(item);
                memory += ITEM_BYTES + 2L * item.length();
            }
        }
        if (++rows % 64 == 0) {
            ArrangeLimits.requireMemory(memory, option);
        }
    }

    /** The merged row, in which each of {@code keyColumns} stays one value if all its items agree. */
    Row merged(Set<Integer> keyColumns) {
        List<Value> values = new ArrayList<>(columns.size());
        for (List<String> items : columns) {
            boolean isOne = keyColumns.contains(values.size())
                    && !items.isEmpty()
                    && Collections.frequency(items, items.get(0)) == items.size();
            values.add(isOne ? new Value.One(items.get(0)) : new Value.Many(items));
        }
        return new Row(values);
    }
}
