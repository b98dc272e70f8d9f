package dev.salvo.parameter.expand;

import dev.salvo.parameter.Source;
import java.util.ArrayList;
import java.util.List;

/** A {@link Source} whose inputs are at hand. It owns some of a row's columns, and can be walked many times. */
interface SourceNode {
    long UNKNOWN = -1;

    /** The indexes of its columns. */
    List<Integer> columns();

    /** The number of rows, or {@link #UNKNOWN}. Past the limit on rows it is only certain to be past it. */
    long count();

    /** A pass that starts at the row with index {@code first}. That must be 0, or at most a {@link #count} that is known. */
    RowCursor open(long first);

    static List<Integer> columnsOf(List<SourceNode> nodes) {
        List<Integer> columns = new ArrayList<>();
        for (SourceNode node : nodes) {
            columns.addAll(node.columns());
        }
        return columns;
    }
}
