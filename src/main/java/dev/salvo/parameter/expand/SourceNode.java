package dev.salvo.parameter.expand;

import dev.salvo.parameter.Source;
import java.util.ArrayList;
import java.util.List;

/** A part of a {@link Source} with its inputs loaded. It fills some of a row's columns, and can be read many times. */
interface SourceNode {
    long UNKNOWN = -1;

    /** The indexes of its columns. */
    List<Integer> columns();

    /** The number of rows, or {@link #UNKNOWN}. A number above the limit on rows is not exact. */
    long count();

    /**
     * A pass that starts at the row with index {@code first}. That must be 0, or at most a {@link #count} that is
     * known.
     */
    RowCursor open(long first);

    /** How many rows, from the first, a pass can make without more input. It may say too few. */
    default long countSoFar() {
        return Math.max(0, count());
    }

    /** The nodes whose product this is, outermost first. */
    default List<SourceNode> factors() {
        return List.of(this);
    }

    static List<Integer> columnsOf(List<SourceNode> nodes) {
        List<Integer> columns = new ArrayList<>();
        for (SourceNode node : nodes) {
            columns.addAll(node.columns());
        }
        return columns;
    }
}
