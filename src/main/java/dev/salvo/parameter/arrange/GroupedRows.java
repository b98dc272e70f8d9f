package dev.salvo.parameter.arrange;

import dev.salvo.parameter.CancellableRows;
import dev.salvo.parameter.Row;
import dev.salvo.parameter.Rows;
import dev.salvo.parameter.RowsContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Rows merged by key, in order of first appearance. Memory holds the keys and one index for each row. */
final class GroupedRows extends CancellableRows {
    private static final String OPTION = "--group-by";
    /** Roughly what an entry of the map takes, beside the key's characters. */
    private static final int KEY_BYTES = 104;

    private final Rows source;
    private final Function<Row, String> key;
    private final Set<Integer> keyColumns;
    private final BitSet firstRows = new BitSet();
    /** For each row, the index of the next row of its group, or 0 if it is the group's last. */
    private int[] nextInGroup = new int[64];

    private @Nullable RowStore store;
    private int linked;
    private long keyMemory;
    private int nextFirstRow;
    private volatile OptionalLong count = OptionalLong.empty();

    GroupedRows(Rows source, Function<Row, String> key, Set<Integer> keyColumns) {
        super(RowsContext.of(source));
        this.source = source;
        this.key = key;
        this.keyColumns = Set.copyOf(keyColumns);
    }

    @Override
    protected @Nullable Row produce() {
        if (store == null) {
            Map<String, Integer> lastRows = new HashMap<>();
            store = RowStore.drain(source, context(), OPTION, row -> link(key.apply(row), lastRows));
            if (store == null) {
                return null;
            }
            count = OptionalLong.of(lastRows.size());
        }
        int member = firstRows.nextSetBit(nextFirstRow);
        if (member < 0) {
            return null;
        }
        nextFirstRow = member + 1;
        RowMerger merger = new RowMerger(OPTION, (long) Integer.BYTES * nextInGroup.length);
        do {
            merger.add(store.get(member));
            member = nextInGroup[member];
        } while (member != 0);
        return merger.merged(keyColumns);
    }

    private void link(String rowKey, Map<String, Integer> lastRows) {
        if (linked == nextInGroup.length) {
            ArrangeLimits.requireMemory(keyMemory + 3L * Integer.BYTES * linked, OPTION);
            nextInGroup = Arrays.copyOf(nextInGroup, 2 * linked);
        }
        Integer previous = lastRows.put(rowKey, linked);
        if (previous == null) {
            firstRows.set(linked);
            keyMemory += KEY_BYTES + 2L * rowKey.length();
            ArrangeLimits.requireMemory(keyMemory + (long) Integer.BYTES * nextInGroup.length, OPTION);
        } else {
            nextInGroup[previous] = linked;
        }
        linked++;
    }

    @Override
    public OptionalLong count() {
        return count;
    }
}
